import type { ActionOptions, Result } from '../../backend/backend';
import { checkSignal } from '../../errors/cancellation';
import { pause } from '../../vector/pause';
import { splitBatch } from '../../vector/slice';
import type { WholeResult } from '../../vector/whole-result';
import { columnExporter } from './export-column';
import { rowKeys } from './row-keys';
import { rowMaker } from './row-maker';
import type { ValueOptions } from './to-javascript';

/** What the actions that give rows take. */
export interface CollectOptions extends ActionOptions, ValueOptions {}

const CHUNK_ROWS = 4096;

/** A result's rows as objects, a few thousand at a time. Other work gets a turn in between. */
export async function* exportRows(
  { fields, batches }: Result,
  options: CollectOptions,
  whole?: WholeResult,
): AsyncGenerator<object[]> {
  const exporters = fields.map(({ type }) => columnExporter(type, options));
  const makeRows = rowMaker(rowKeys(fields));
  for await (const batch of batches) {
    for (const { columns, length } of splitBatch(batch, CHUNK_ROWS)) {
      await pause();
      checkSignal(options.signal);
      whole?.add({ columns, length });
      yield makeRows(
        columns.map((column, index) => exporters[index](column)),
        length,
      );
    }
  }
}
