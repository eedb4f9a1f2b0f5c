import { sliceBits } from './bitmap';
import {
  constantVector,
  dictionaryVector,
  flatVector,
  layoutOf,
  type Batch,
  type Buffers,
  type FlatVector,
  type Vector,
} from './vector';

function sliceBuffers(vector: FlatVector, start: number, end: number): Buffers {
  const { values, offsets, children } = vector;
  switch (layoutOf(vector.type)) {
    case 'bit':
      return { values: sliceBits(values as Uint8Array, start, end - start) };
    case 'bytes':
    case 'list':
      return { values, children, offsets: offsets.subarray(start, end + 1) };
    case 'struct':
      return { children: children.map((child) => sliceFlat(child, start, end)) };
    case 'i128':
      return { values: values.subarray(2 * start, 2 * end) };
    default:
      return { values: values.subarray(start, end) };
  }
}

export function sliceFlat(vector: FlatVector, start: number, end: number): FlatVector {
  if (start === 0 && end === vector.length) return vector;
  const validity = vector.validity && sliceBits(vector.validity, start, end - start);
  return flatVector(vector.type, end - start, { ...sliceBuffers(vector, start, end), validity });
}

/** The rows from `start` up to `end`, over the same memory. */
export function sliceVector(vector: Vector, start: number, end: number): Vector {
  if (vector.encoding === 'flat') return sliceFlat(vector, start, end);
  if (vector.encoding === 'constant') return constantVector(vector.value, end - start);
  return dictionaryVector(
    vector.dictionary,
    vector.indices.subarray(start, end),
    vector.isComplete,
  );
}

export function sliceBatch(batch: Batch, start: number, end: number): Batch {
  if (start === 0 && end === batch.length) return batch;
  const columns = batch.columns.map((column) => sliceVector(column, start, end));
  return { length: end - start, columns };
}

/** A batch in pieces of at most `rows` rows. An empty batch has none. */
export function* splitBatch(batch: Batch, rows: number): Generator<Batch> {
  for (let start = 0; start < batch.length; start += rows) {
    yield sliceBatch(batch, start, Math.min(batch.length, start + rows));
  }
}
