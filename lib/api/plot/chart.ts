import { writeFileSync } from 'node:fs';
import { extname } from 'node:path';
import { inspect } from 'node:util';
import type { ActionOptions } from '../../backend/backend';
import type { Figure, Layout } from '../../display/chart/figure';
import { drawnInBrowser, page } from '../../display/chart/page';
import { hasRenderer, loadRenderer } from '../../display/chart/renderer';
import {
  VEGA_LITE_MEDIA_TYPE,
  vegaLiteSpec,
  type VegaLiteSpec,
} from '../../display/chart/vega-lite';
import { JUPYTER_DISPLAY, type MediaBundle } from '../../display/markup';
import { SparkError } from '../../errors/spark-error';
import { checkChoice } from '../arguments';
import { checkOptions } from '../dataframe/action-options';
import { checkPath } from '../files/options';

/**
 * A chart of a DataFrame. It is lazy: its queries run each time that it is shown or saved.
 *
 * @example await df.plot.hist('delay', 40).save('delays.html')
 */
export class Chart {
  readonly #kind: Figure['kind'];
  readonly #layout: Layout;
  readonly #compute: (options: ActionOptions) => Promise<Figure>;

  /** @internal */
  constructor(
    kind: Figure['kind'],
    layout: Layout,
    compute: (options: ActionOptions) => Promise<Figure>,
  ) {
    this.#kind = kind;
    this.#layout = layout;
    this.#compute = compute;
  }

  /** The chart as a Vega-Lite specification, with its data inside. */
  async toSpec(options?: ActionOptions): Promise<VegaLiteSpec> {
    return vegaLiteSpec(await this.#compute(checkOptions(options)), this.#layout);
  }

  /** The chart as an SVG image. It needs the packages `vega` and `vega-lite`. */
  async toSVG(options?: ActionOptions): Promise<string> {
    const render = await loadRenderer();
    return render(await this.toSpec(options));
  }

  /** The chart as a web page, which needs a network unless `vega` and `vega-lite` are installed. */
  async toHTML(options?: ActionOptions): Promise<string> {
    const body = hasRenderer()
      ? await this.toSVG(options)
      : drawnInBrowser(await this.toSpec(options));
    return page(this.#layout.title ?? 'Chart', body);
  }

  /** Writes a file, replacing any that is there. Its name ends in `.html`, `.svg` or `.json`. */
  async save(path: string | URL, options?: ActionOptions): Promise<void> {
    const file = checkPath(path);
    const content = await checkChoice("path's extension", extname(file), {
      '.html': () => this.toHTML(options),
      '.svg': () => this.toSVG(options),
      '.json': async () => JSON.stringify(await this.toSpec(options)),
    })();
    try {
      writeFileSync(file, content);
    } catch (cause) {
      throw new SparkError(
        'TASK_WRITE_FAILED',
        `The chart could not be saved: ${(cause as Error).message}.`,
        { cause },
      );
    }
  }

  /** The kind of chart, and how to see it. */
  toString(): string {
    return `Chart[${this.#kind}: save('chart.html') to see it]`;
  }

  /** @internal */
  [inspect.custom](): string {
    return this.toString();
  }

  /** @internal */
  async [JUPYTER_DISPLAY](): Promise<MediaBundle> {
    const spec = await this.toSpec();
    return {
      [VEGA_LITE_MEDIA_TYPE]: spec,
      ...(hasRenderer() && { 'image/svg+xml': await (await loadRenderer())(spec) }),
      'text/plain': this.toString(),
    };
  }
}
