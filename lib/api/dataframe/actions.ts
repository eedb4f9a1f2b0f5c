import type { RecordBatch, Table } from 'apache-arrow';
import { arrowForCaller } from '../../arrow/module';
import type { ActionOptions } from '../../backend/backend';
import { JUPYTER_DISPLAY, type MediaBundle } from '../../display/markup';
import { checkFunction, checkInt, isRecord } from '../arguments';
import type { Collected } from '../row-types';
import { functionTerm, QUERY, valueTerm } from '../terms';
import type { CollectOptions } from '../values/export-rows';
import { checkOptions } from './action-options';
import { Frame } from './frame';
import { collectArrow, collectRows, streamArrow, streamRows } from './results';
import {
  showHtml,
  showInNotebook,
  showString,
  type HtmlArguments,
  type ShowArguments,
} from './show';

/** The part of `DataFrame` that runs its plan. */
export abstract class FrameActions<R> extends Frame {
  /**
   * All rows, as plain objects.
   *
   * @example JSON.stringify(await df.collect({ bigint: 'number' }))
   */
  async collect<Options extends CollectOptions = ActionOptions>(
    options?: Options,
  ): Promise<Collected<R, Options>[]> {
    return (await collectRows(this.backend, this[QUERY], checkOptions(options))) as never;
  }

  /** The first `num` rows. */
  async take<Options extends CollectOptions = ActionOptions>(
    num: number,
    options?: Options,
  ): Promise<Collected<R, Options>[]> {
    return this.derive({ kind: 'limit', count: valueTerm(checkInt('num', num)) }).collect(options);
  }

  /** The last `num` rows. */
  async tail<Options extends CollectOptions = ActionOptions>(
    num: number,
    options?: Options,
  ): Promise<Collected<R, Options>[]> {
    return this.derive({ kind: 'tail', count: valueTerm(checkInt('num', num)) }).collect(options);
  }

  /** The first row, or null if there is none. */
  async first<Options extends CollectOptions = ActionOptions>(
    options?: Options,
  ): Promise<Collected<R, Options> | null> {
    return (await this.take(1, options))[0] ?? null;
  }

  /** `take` when given a number, and otherwise `first`. */
  head<Options extends CollectOptions = ActionOptions>(
    n: number,
    options?: Options,
  ): Promise<Collected<R, Options>[]>;
  head<Options extends CollectOptions = ActionOptions>(
    options?: Options,
  ): Promise<Collected<R, Options> | null>;
  head(n?: number | CollectOptions, options?: CollectOptions): Promise<unknown> {
    return n === undefined || isRecord(n)
      ? this.first(n ?? options)
      : this.take(n as number, options);
  }

  /** The number of rows. */
  async count(options?: ActionOptions): Promise<number> {
    const aggregates = [functionTerm('count', valueTerm(1))];
    const [row] = await this.derive({
      kind: 'aggregate',
      grouping: 'groupBy',
      keys: [],
      aggregates,
    }).collect(options);
    return Number(Object.values(row)[0]);
  }

  /** Whether there are no rows. It stops at the first one. */
  async isEmpty(options?: ActionOptions): Promise<boolean> {
    return (
      (await this.derive({ kind: 'project', columns: [valueTerm(1)] }).first(options)) === null
    );
  }

  /**
   * The rows one by one, computed as they are needed. Leaving the loop stops the query.
   *
   * @example for await (const row of df.toLocalIterator()) console.log(row);
   */
  toLocalIterator<Options extends CollectOptions = ActionOptions>(
    options?: Options,
  ): AsyncIterableIterator<Collected<R, Options>> {
    return streamRows(this.backend, this[QUERY], checkOptions(options)) as never;
  }

  /** Calls `f` with each row in turn, and waits for it if it is async. */
  async foreach(f: (row: R) => unknown, options?: ActionOptions): Promise<void> {
    checkFunction('f', f);
    for await (const row of this.toLocalIterator(options)) await f(row as R);
  }

  /** Calls `f` once, with all rows as the one partition. */
  async foreachPartition(
    f: (rows: AsyncIterable<R>) => unknown,
    options?: ActionOptions,
  ): Promise<void> {
    const rows = this.toLocalIterator(options);
    try {
      await checkFunction('f', f)(rows as AsyncIterable<R>);
    } finally {
      await rows.return?.();
    }
  }

  /** All rows as an Arrow table. It may share memory with cached data, so do not write to it. */
  async toArrow(options?: ActionOptions): Promise<Table> {
    return collectArrow(this.backend, this[QUERY], checkOptions(options), arrowForCaller());
  }

  /** The rows as Arrow record batches, computed as they are needed. */
  toArrowBatches(options?: ActionOptions): AsyncIterableIterator<RecordBatch> {
    return streamArrow(this.backend, this[QUERY], checkOptions(options), arrowForCaller());
  }

  /**
   * Prints the first rows as a table.
   *
   * @example await df.show(5, { truncate: false })
   */
  async show(...args: ShowArguments): Promise<void> {
    console.log(await this.showString(...args));
  }

  /** What `show` prints, without its last line break. */
  showString(...args: ShowArguments): Promise<string> {
    return showString(this.backend, this[QUERY], args);
  }

  /**
   * The first rows as an HTML table, as a notebook shows them. `truncate` is 100 by default.
   *
   * @example response.end(await df.toHTML(50, { truncate: false }))
   */
  toHTML(...args: HtmlArguments): Promise<string> {
    return showHtml(this.backend, this[QUERY], args);
  }

  /** @internal */
  [JUPYTER_DISPLAY](): Promise<MediaBundle> {
    return showInNotebook(this.backend, this[QUERY]);
  }
}
