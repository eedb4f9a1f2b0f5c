import type { Field } from '../../types/sql-type';
import { concatBatches } from '../../vector/concat';
import { flatten } from '../../vector/gather';
import { sliceFlat } from '../../vector/slice';
import { isFixed, layoutOf, WIDTHS, type Batch, type FlatVector } from '../../vector/vector';
import type { FileWriter } from '../format';

const [GROUP_ROWS, GROUP_BYTES] = [1 << 17, 1 << 26];
/** What the objects of a vector take, which matters when a partition gets a few rows at a time. */
const VECTOR_OVERHEAD = 400;

export interface Group extends Batch {
  readonly columns: readonly FlatVector[];
}

function sizeOf({ type, length, offsets, children }: FlatVector): number {
  const layout = layoutOf(type);
  if (isFixed(layout)) return length * WIDTHS[layout];
  if (layout === 'bit' || length === 0) return length;
  const [start, end] = layout === 'struct' ? [0, length] : [offsets[0], offsets[length]];
  const own = 4 * length + (layout === 'bytes' ? end - start : 0);
  return children.reduce((total, child) => total + sizeOf(sliceFlat(child, start, end)), own);
}

/** A writer that gathers rows into large groups, as columnar formats want them. */
export function groupingWriter(
  fields: readonly Field[],
  writeGroup: (group: Group) => Promise<void>,
  writeEnd: () => void,
): FileWriter {
  let [held, rows, bytes] = [[] as Batch[], 0, 0];
  const types = fields.map(({ type }) => type);
  const flush = async (): Promise<void> => {
    if (rows === 0) return;
    const group = concatBatches(types, held);
    [held, rows, bytes] = [[], 0, 0];
    await writeGroup(group);
  };
  return {
    flush,
    get heldBytes() {
      return bytes;
    },
    async write(batch) {
      const columns = batch.columns.map(flatten);
      held.push({ length: batch.length, columns });
      rows += batch.length;
      for (const column of columns) bytes += sizeOf(column) + VECTOR_OVERHEAD;
      if (rows >= GROUP_ROWS || bytes >= GROUP_BYTES) await flush();
    },
    async finish() {
      await flush();
      writeEnd();
    },
  };
}
