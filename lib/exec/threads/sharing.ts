// Copies the user's tables to shared memory, a little at a time, so that workers can read them.
import { copyAll, sharedMemory } from '../../vector/memory';
import { batchBytes } from '../../vector/size';
import { sliceFlat } from '../../vector/slice';
import {
  bytesOf,
  layoutOf,
  type FlatVector,
  type NumericArray,
  type Vector,
} from '../../vector/vector';
import type { Pipeline, Segment } from '../pipeline';
import type { Control } from './control';
import { isShared, portableVector } from './portable';

const TURN_BYTES = 1 << 22;

/** A copy is kept while its column lives, for later queries. */
const copies = new WeakMap<Vector, Vector>();

async function copyArray<T extends NumericArray>(array: T, control: Control): Promise<T> {
  const [source, target] = [bytesOf(array), sharedMemory(array.byteLength)];
  for (let at = 0; at < source.length; at += TURN_BYTES) {
    copyAll(source.subarray(at, at + TURN_BYTES), target, at);
    await control.pause();
  }
  const Class = array instanceof Uint8Array ? Uint8Array : array.constructor;
  return new (Class as new (buffer: ArrayBufferLike) => T)(target.buffer);
}

async function copyFlat(vector: FlatVector, control: Control): Promise<FlatVector> {
  const { length } = vector;
  const [layout, offsets] = [layoutOf(vector.type), await copyArray(vector.offsets, control)];
  const [first, end] = [offsets[0], offsets[length]];
  if (first > 0) for (let row = 0; row <= length; row++) offsets[row] -= first;
  const values = await copyArray(
    layout === 'bytes' ? vector.values.subarray(first, end) : vector.values,
    control,
  );
  const children: FlatVector[] = [];
  for (const child of vector.children) {
    children.push(
      await copyFlat(layout === 'list' ? sliceFlat(child, first, end) : child, control),
    );
  }
  const validity = vector.validity && (await copyArray(vector.validity, control));
  return { ...vector, validity, values, offsets, children };
}

async function copyColumn(column: Vector, control: Control): Promise<Vector> {
  await control.pause();
  if (batchBytes({ length: column.length, columns: [column] }) > TURN_BYTES) {
    if (column.encoding === 'flat') return copyFlat(column, control);
    if (column.encoding === 'dictionary' && column.dictionary.length <= column.length) {
      const dictionary = await copyFlat(column.dictionary, control);
      return { ...column, dictionary, indices: await copyArray(column.indices, control) };
    }
  }
  return portableVector([column], sharedMemory);
}

export async function shareTables(pipeline: Pipeline, control: Control): Promise<Pipeline> {
  const shared: Segment[] = [];
  for (const segment of pipeline) {
    const { source } = segment;
    if (source.kind !== 'batch' || source.batch.columns.every(isShared)) {
      shared.push(segment);
      continue;
    }
    const columns: Vector[] = [];
    for (const column of source.batch.columns) {
      if (!isShared(column) && !copies.has(column))
        copies.set(column, await copyColumn(column, control));
      columns.push(copies.get(column) ?? column);
    }
    shared.push({ ...segment, source: { ...source, batch: { ...source.batch, columns } } });
  }
  return shared;
}
