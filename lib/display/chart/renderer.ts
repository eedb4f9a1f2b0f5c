import { createRequire } from 'node:module';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { SparkError } from '../../errors/spark-error';
import type { VegaLiteSpec } from './vega-lite';

interface Vega {
  parse(spec: unknown): unknown;
  View: new (runtime: unknown, options: object) => { toSVG(): Promise<string>; finalize(): void };
}

interface VegaLite {
  compile(spec: VegaLiteSpec): { spec: unknown };
}

const PACKAGES = ['vega', 'vega-lite'];

/** Where the packages are: beside flintframe, or else in the working folder, as under `npx`. */
function findPackages(): string[] | undefined {
  for (const from of [__filename, join(process.cwd(), 'index.js')]) {
    try {
      return PACKAGES.map((name) => createRequire(from).resolve(name));
    } catch {
      continue;
    }
  }
  return undefined;
}

export function hasRenderer(): boolean {
  return findPackages() !== undefined;
}

/** What draws a spec as SVG. Fails if the optional packages are missing. */
export async function loadRenderer(): Promise<(spec: VegaLiteSpec) => Promise<string>> {
  const paths = findPackages();
  if (!paths) {
    const message =
      'Drawing a chart as SVG needs two optional packages. Run `npm install vega vega-lite`, or save the chart as .html or .json.';
    throw new SparkError('PACKAGE_NOT_INSTALLED', message);
  }
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- loaded on first use
  const { importModule } = require('./import-module.cjs');
  const modules = paths.map((path) => importModule(pathToFileURL(path).href));
  const [vega, vegaLite] = (await Promise.all(modules)) as [Vega, VegaLite];
  return async (spec) => {
    const view = new vega.View(vega.parse(vegaLite.compile(spec).spec), { renderer: 'none' });
    try {
      return await view.toSVG();
    } finally {
      view.finalize();
    }
  };
}
