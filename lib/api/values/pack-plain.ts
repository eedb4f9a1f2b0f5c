// The commonest columns, packed with no call and no allocation per row. Each loop gives up at the
// first value that is not plainly of its type, and the general importer converts or reports it.
import type { SqlType } from '../../types/sql-type';
import { asValidity, bitmapBytes } from '../../vector/bitmap';
import {
  dictionaryVector,
  flatVector,
  type Buffers,
  type DictionaryVector,
  type FlatVector,
} from '../../vector/vector';

type Packer = (
  values: ArrayLike<unknown>,
  length: number,
  validity: Uint8Array,
) => Buffers | undefined;

/** Whether `value` is NULL. If so, it is marked. */
function markNull(value: unknown, validity: Uint8Array, row: number): boolean {
  if (value !== null && value !== undefined) return false;
  validity[row >>> 3] &= ~(1 << (row & 7));
  return true;
}

const packBooleans: Packer = (values, length, validity) => {
  const bits = new Uint8Array(bitmapBytes(length));
  for (let row = 0; row < length; row++) {
    const value = values[row];
    if (typeof value === 'boolean') bits[row >>> 3] |= (value ? 1 : 0) << (row & 7);
    else if (!markNull(value, validity, row)) return undefined;
  }
  return { values: bits };
};

const packInts: Packer = (values, length, validity) => {
  const ints = new Int32Array(length);
  for (let row = 0; row < length; row++) {
    const value = values[row];
    if (typeof value === 'number' && (value | 0) === value) ints[row] = value;
    else if (!markNull(value, validity, row)) return undefined;
  }
  return { values: ints };
};

const packDoubles: Packer = (values, length, validity) => {
  const doubles = new Float64Array(length);
  for (let row = 0; row < length; row++) {
    const value = values[row];
    if (typeof value === 'number') doubles[row] = value;
    else if (!markNull(value, validity, row)) return undefined;
  }
  return { values: doubles };
};

function setSafeInteger(halves: Int32Array, row: number, value: number): void {
  halves[2 * row] = value;
  halves[2 * row + 1] = Math.floor(value / 2 ** 32);
}

const packLongs: Packer = (values, length, validity) => {
  const longs = new BigInt64Array(length);
  const halves = new Int32Array(longs.buffer);
  for (let row = 0; row < length; row++) {
    const value = values[row];
    if (typeof value === 'bigint' && BigInt.asIntN(64, value) === value) longs[row] = value;
    else if (Number.isSafeInteger(value)) setSafeInteger(halves, row, value as number);
    else if (!markNull(value, validity, row)) return undefined;
  }
  return { values: longs };
};

const packTimestamps: Packer = (values, length, validity) => {
  const halves = new Int32Array(2 * length);
  for (let row = 0; row < length; row++) {
    const value = values[row];
    const micros = value instanceof Date ? value.getTime() * 1000 : NaN;
    if (Number.isSafeInteger(micros)) setSafeInteger(halves, row, micros);
    else if (!markNull(value, validity, row)) return undefined;
  }
  return { values: new BigInt64Array(halves.buffer) };
};

// Past this average, the runtime's encoder beats a loop over characters.
const MAX_AVERAGE_LENGTH = 32;

const packAscii: Packer = (values, length, validity) => {
  const offsets = new Int32Array(length + 1);
  let size = 0;
  for (let row = 0; row < length; row++) {
    const value = values[row];
    if (typeof value === 'string') size += value.length;
    else if (!markNull(value, validity, row)) return undefined;
    offsets[row + 1] = size;
  }
  if (size > MAX_AVERAGE_LENGTH * length) return undefined;
  const bytes = new Uint8Array(size);
  for (let row = 0, at = 0; row < length; row++) {
    const value = values[row];
    if (typeof value !== 'string') continue;
    for (let index = 0; index < value.length; index++) {
      const unit = value.charCodeAt(index);
      if (unit > 0x7f) return undefined;
      bytes[at++] = unit;
    }
  }
  return { offsets, values: bytes };
};

const PACKERS: Partial<Record<SqlType['kind'], Packer>> = {
  boolean: packBooleans,
  int: packInts,
  bigint: packLongs,
  double: packDoubles,
  timestamp: packTimestamps,
  string: packAscii,
};

function packFlat(values: ArrayLike<unknown>, type: SqlType): FlatVector | undefined {
  const { length } = values;
  const validity = new Uint8Array(bitmapBytes(length)).fill(0xff);
  const buffers = PACKERS[type.kind]?.(values, length, validity);
  return (
    buffers && flatVector(type, length, { ...buffers, validity: asValidity(validity, length) })
  );
}

/** A dictionary pays if it has at most one entry for this many rows. */
const ROWS_PER_ENTRY = 16;

function packRepeats(values: ArrayLike<unknown>, type: SqlType): DictionaryVector | undefined {
  const { length } = values;
  const [entries, indices] = [new Map<unknown, number>(), new Int32Array(length)];
  for (let row = 0; row < length; row++) {
    const value = values[row];
    let index = value === null || value === undefined ? -1 : entries.get(value);
    if (index === undefined) {
      if (ROWS_PER_ENTRY * (entries.size + 1) > length) return undefined;
      entries.set(value, (index = entries.size));
    }
    indices[row] = index;
  }
  const dictionary = entries.size > 0 ? packFlat([...entries.keys()], type) : undefined;
  return dictionary && dictionaryVector(dictionary, indices, !indices.includes(-1));
}

export function packPlain(
  values: ArrayLike<unknown>,
  type: SqlType,
): FlatVector | DictionaryVector | undefined {
  return (type.kind === 'string' ? packRepeats(values, type) : undefined) ?? packFlat(values, type);
}
