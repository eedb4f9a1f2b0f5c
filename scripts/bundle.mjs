// Bundles lib/ into dist/. One file loads several times faster than hundreds of modules.
import { copyFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { build } from 'esbuild';

// The ESM entry reaches this hook, which is not an export, through a symbol.
const HOOK = "Symbol.for('flintframe.setArrowLoader')";

// The Spark Connect client is a bundle of its own, which reaches the error classes in the same way.
const ERRORS = "Symbol.for('flintframe.errors')";

const ENTRY = `
import * as api from './lib';
import * as errors from './lib/errors/spark-error';
import { setArrowLoader } from './lib/arrow/module';
module.exports = Object.defineProperties({ ...api }, {
  __esModule: { value: true },
  [${HOOK}]: { value: setArrowLoader },
  [${ERRORS}]: { value: errors },
});`;

// The same objects as the CommonJS entry, so `instanceof` holds across both, but Arrow's ESM copy.
// The variables have a prefix because `typeof` is a reserved word.
const esmEntry = (names) => `import { createRequire } from 'node:module';
const api = createRequire(import.meta.url)('./index.js');
api[${HOOK}](() => import('apache-arrow'));
const { ${names.map((name) => `${name}: _${name}`).join(', ')} } = api;
export { ${names.map((name) => `_${name} as ${name}`).join(', ')} };
`;

const lazyConnect = {
  name: 'lazy-connect',
  setup: ({ onResolve }) =>
    onResolve({ filter: /\.\/connect$/ }, () => ({ path: './connect.js', external: true })),
};

const sharedErrors = {
  name: 'shared-errors',
  setup: ({ onLoad }) =>
    onLoad({ filter: /errors.spark-error\.ts$/ }, () => ({
      contents: `module.exports = require('./index.js')[${ERRORS}];`,
    })),
};

const common = {
  bundle: true,
  packages: 'external',
  platform: 'node',
  target: 'node20',
  minifyWhitespace: true,
  lineLimit: 120,
  logLevel: 'warning',
};

// The shell loads the package as any program does, so it shares the code cache and the classes.
const sharePackage = {
  name: 'share-package',
  setup: ({ onResolve }) =>
    onResolve({ filter: /^\.\.\/index$/ }, () => ({ path: './index.js', external: true })),
};

const IMPORTER = 'import-module.cjs';

await Promise.all([
  build({
    ...common,
    stdin: { contents: ENTRY, resolveDir: '.' },
    outfile: 'dist/bundle.js',
    plugins: [lazyConnect],
    external: [`*/${IMPORTER}`],
  }),
  build({
    ...common,
    entryPoints: ['lib/connect/index.ts'],
    outfile: 'dist/connect.js',
    plugins: [sharedErrors],
    external: ['./index.js'],
  }),
  build({
    ...common,
    entryPoints: ['lib/shell/cli.ts'],
    outfile: 'dist/cli.js',
    plugins: [sharePackage],
  }),
  build({ ...common, entryPoints: ['lib/exec/worker.ts'], outfile: 'dist/worker.js' }),
]);

// V8 checks only the length of the source, so an older cache must never stay.
rmSync('dist/bundle.js.cache', { force: true });
copyFileSync('scripts/loader.cjs', 'dist/index.js');
copyFileSync(`lib/display/chart/${IMPORTER}`, `dist/${IMPORTER}`);

const api = createRequire(import.meta.url)('../dist/index.js');
writeFileSync('dist/index.mjs', esmEntry(Object.keys(api)));
writeFileSync('dist/index.d.mts', "export * from './types/index.js';\n");
