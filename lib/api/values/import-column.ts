import { types } from 'node:util';
import {
  BIGINT,
  decimalType,
  DOUBLE,
  field,
  FLOAT,
  INT,
  SMALLINT,
  TINYINT,
  type Field,
  type SqlType,
} from '../../types/sql-type';
import type { Value } from '../../types/value';
import { vectorOf } from '../../vector/build';
import { flatVector, type NumericArray, type Vector } from '../../vector/vector';
import { importer } from './from-javascript';
import { inferType } from './infer';
import { cellName, placed } from './misfit';
import { packPlain } from './pack-plain';

/** The typed arrays that are vectors as they stand. */
const SIGNED_TYPES: Readonly<Record<string, SqlType>> = {
  Int8Array: TINYINT,
  Int16Array: SMALLINT,
  Int32Array: INT,
  BigInt64Array: BIGINT,
  Float32Array: FLOAT,
  Float64Array: DOUBLE,
};

const UNSIGNED_TYPES: Readonly<Record<string, SqlType>> = {
  Uint8Array: SMALLINT,
  Uint8ClampedArray: SMALLINT,
  Uint16Array: INT,
  Uint32Array: BIGINT,
  BigUint64Array: decimalType(20, 0),
};

function arrayClassOf(values: unknown): string {
  return types.isTypedArray(values) ? values[Symbol.toStringTag] : 'Array';
}

/** Users' values as a vector of a declared field. The first of them is in the row `firstRow`. */
export function importColumn(
  values: ArrayLike<unknown>,
  { name, type, nullable }: Field,
  firstRow: number,
): Vector {
  if (SIGNED_TYPES[arrayClassOf(values)]?.kind === type.kind) {
    return flatVector(type, values.length, { values: values as NumericArray });
  }
  const packed = packPlain(values, type);
  const hasNulls = packed?.encoding === 'flat' ? packed.validity : !packed?.isComplete;
  if (packed && (nullable || !hasNulls)) return packed;
  const convert = importer(type, nullable);
  const imported = new Array<Value>(values.length);
  let row = 0;
  try {
    for (; row < values.length; row++) imported[row] = convert(values[row]);
  } catch (error) {
    throw placed(error, cellName(firstRow + row, name));
  }
  return vectorOf(type, imported);
}

/** Users' values as a vector of the narrowest type that holds them and those of the rows before. */
export function inferColumn(values: ArrayLike<unknown>, before: Field, firstRow: number): Vector {
  const arrayClass = arrayClassOf(values);
  const own = SIGNED_TYPES[arrayClass] ?? UNSIGNED_TYPES[arrayClass];
  const packed = own ? undefined : packPlain(values, before.type);
  return (
    packed ??
    importColumn(values, field(before.name, own ?? inferType(values, before, firstRow)), firstRow)
  );
}
