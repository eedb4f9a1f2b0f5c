import { childTypes, type SqlType } from '../types/sql-type';
import { newBitmap } from '../vector/bitmap';
import { concatVectors } from '../vector/concat';
import { flatten, gather } from '../vector/gather';
import { select } from '../vector/select';
import { sliceFlat } from '../vector/slice';
import {
  bytesOf,
  dictionaryVector,
  flatVector,
  hasNulls,
  layoutOf,
  viewValues,
  WIDTHS,
  type Buffers,
  type FlatVector,
  type Vector,
} from '../vector/vector';
import {
  evenOffsets,
  importBits,
  importOffsets,
  importPositions,
  importValidity,
  invalidData,
  isPresent,
  view,
} from './import-buffers';
import { importFixed } from './import-fixed';
import { importByteViews, importListViews, importRuns } from './import-views';
import { TypeId, type ArrowData } from './structure';

function importChild(data: ArrowData, type: SqlType, length = data.length): FlatVector {
  if (data.length < length) throw invalidData('a nested column is too short for its rows');
  return sliceFlat(flatten(importVector(data, type)), 0, length);
}

function importBytes(data: ArrowData, validity: Uint8Array | null): Buffers {
  const { typeId, byteWidth = 0 } = data.type;
  if (typeId === TypeId.Utf8View || typeId === TypeId.BinaryView) {
    return importByteViews(data, validity);
  }
  if (typeId === TypeId.FixedSizeBinary) {
    const values = view(Uint8Array, data.values, data.length * byteWidth);
    return { values, offsets: evenOffsets(data.length, byteWidth) };
  }
  const values = bytesOf(data.values ?? new Uint8Array(0));
  const large = typeId === TypeId.LargeUtf8 || typeId === TypeId.LargeBinary;
  return { values, offsets: importOffsets(data, large ? 64 : 32, values.length) };
}

function importList(data: ArrowData, type: SqlType, validity: Uint8Array | null): Buffers {
  const { typeId, listSize = 0 } = data.type;
  const [child] = data.children;
  const types = childTypes(type);
  if (typeId === TypeId.FixedSizeList) {
    const children = [importChild(child, types[0], data.length * listSize)];
    return { children, offsets: evenOffsets(data.length, listSize) };
  }
  if (typeId === TypeId.ListView || typeId === TypeId.LargeListView) {
    const { offsets, elements } = importListViews(data, validity);
    return { offsets, children: [gather(importChild(child, types[0]), elements)] };
  }
  const offsets = importOffsets(data, typeId === TypeId.LargeList ? 64 : 32, child.length);
  const parts = typeId === TypeId.Map ? child.children : [child];
  const children = types.map((each, index) => importChild(parts[index], each, child.length));
  if (typeId === TypeId.Map && hasNulls(children[0])) throw invalidData('a map has a null key');
  return { offsets, children };
}

function importBuffers(data: ArrowData, type: SqlType, validity: Uint8Array | null): Buffers {
  const layout = layoutOf(type);
  const { length } = data;
  switch (layout) {
    case 'bit':
      return { values: importBits(data.values, data) };
    case 'bytes':
      return importBytes(data, validity);
    case 'list':
      return importList(data, type, validity);
    case 'struct':
      return {
        children: childTypes(type).map((each, at) => importChild(data.children[at], each, length)),
      };
    default: {
      const bytes = bytesOf(importFixed(data, type, validity));
      const aligned = bytes.byteOffset % Math.min(8, WIDTHS[layout]) ? bytes.slice() : bytes;
      return { values: viewValues(layout, aligned, length) };
    }
  }
}

// The batches of a table share a dictionary, and what is worked out for one is kept by identity.
const dictionaries = new WeakMap<object, FlatVector>();

function importDictionary(data: ArrowData, type: SqlType): Vector {
  const { length, dictionary: source = { data: [] } } = data;
  let dictionary = dictionaries.get(source);
  if (!dictionary) {
    const parts = source.data.map((part) => importChild(part, type));
    dictionaries.set(
      source,
      (dictionary = parts.length === 1 ? parts[0] : concatVectors(type, parts)),
    );
  }
  const validity = importValidity(data);
  const stored = importPositions(data.values, length, data.type.indices ?? {});
  const indices = validity ? stored.slice() : stored;
  for (let row = 0; row < length; row++) {
    if (!isPresent(validity, row)) indices[row] = -1;
    else if (indices[row] >>> 0 >= dictionary.length) {
      throw invalidData('an index is outside its dictionary');
    }
  }
  return dictionaryVector(dictionary, indices);
}

/** An Arrow column as a vector of `type`, which is what `importType` gives for it. */
export function importVector(data: ArrowData, type: SqlType): Vector {
  const { length } = data;
  switch (data.type.typeId) {
    case TypeId.Dictionary:
      return importDictionary(data, type);
    case TypeId.RunEndEncoded:
      return select(importVector(data.children[1], type), importRuns(data));
    case TypeId.Null: {
      const clear = newBitmap(length);
      return flatVector(type, length, { validity: clear, values: clear });
    }
    default: {
      const validity = importValidity(data);
      return flatVector(type, length, { ...importBuffers(data, type, validity), validity });
    }
  }
}
