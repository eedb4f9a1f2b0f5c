import { isFixed, layoutOf, WIDTHS, type Batch, type FlatVector, type Vector } from './vector';

function flatBytes({ type, length, offsets, children }: FlatVector): number {
  const layout = layoutOf(type);
  if (isFixed(layout)) return length * WIDTHS[layout];
  if (layout === 'bit') return length / 8;
  const inside = children.reduce((bytes, child) => bytes + flatBytes(child), 0);
  if (layout === 'struct') return inside;
  const span = offsets[length] - offsets[0];
  return 4 * length + (layout === 'bytes' ? span : (inside * span) / (children[0].length || 1));
}

function vectorBytes(vector: Vector): number {
  if (vector.length === 0) return 0;
  if (vector.encoding === 'flat') return flatBytes(vector);
  const source = vector.encoding === 'constant' ? vector.value : vector.dictionary;
  return source.length && (flatBytes(source) * vector.length) / source.length;
}

/** About how many bytes a batch takes when it is flat. */
export function batchBytes({ columns }: Batch): number {
  return columns.reduce((bytes, column) => bytes + vectorBytes(column), 0);
}

/** What a batch counts for in a result: at least a byte a row, so that rows with no columns add up too. */
export function resultBytes(batch: Batch): number {
  return Math.max(batch.length, batchBytes(batch));
}
