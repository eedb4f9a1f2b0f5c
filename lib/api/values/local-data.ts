import { types } from 'node:util';
import { isArrowTabular } from '../../arrow/structure';
import { SparkError } from '../../errors/spark-error';
import { parseTypeOrSchema } from '../../sql';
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
import { flatVector, type Batch, type NumericArray, type Vector } from '../../vector/vector';
import { checkStrings, isRecord, wrongType } from '../arguments';
import { DataType } from '../types/data-type';
import { elementsOf } from './from-javascript';
import { importArrow } from './import-arrow';
import { importColumn } from './import-column';
import { inferType } from './infer';
import { lengthMismatch, renamed } from './naming';
import { rowKeys } from './row-keys';
import { columnsOfArrays, columnsOfObjects, type NamedColumns } from './transpose-rows';

export interface LocalData {
  readonly fields: readonly Field[];
  readonly batches: readonly Batch[];
}

/** What the caller says of the columns: all about them, their names, or nothing. */
export interface Declared {
  readonly fields?: readonly Field[];
  readonly names?: readonly string[];
  /** A lone type was given, so each row is a bare value. */
  readonly bare?: boolean;
}

const BATCH_ROWS = 1 << 16;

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

function declaredType(type: SqlType): Declared {
  return type.kind === 'struct'
    ? { fields: type.fields }
    : { fields: [field('value', type)], bare: true };
}

function declaredOf(schema: unknown): Declared {
  if (schema === undefined || schema === null) return {};
  if (Array.isArray(schema)) return { names: checkStrings('schema', schema) };
  if (schema instanceof DataType) return declaredType(schema.sqlType);
  if (typeof schema === 'string') return declaredType(parseTypeOrSchema(schema));
  throw wrongType('schema', 'a string of DDL, a StructType or a list of names', schema);
}

function inferField(name: string, values: ArrayLike<unknown>): Field {
  const arrayClass = arrayClassOf(values);
  return field(
    name,
    SIGNED_TYPES[arrayClass] ?? UNSIGNED_TYPES[arrayClass] ?? inferType(values, name),
  );
}

function vectorFrom(values: ArrayLike<unknown>, column: Field, start: number, end: number): Vector {
  if (SIGNED_TYPES[arrayClassOf(values)]?.kind !== column.type.kind)
    return importColumn(values, column, start, end);
  return flatVector(column.type, end - start, {
    values: (values as NumericArray).subarray(start, end),
  });
}

function assemble(
  fields: readonly Field[],
  columns: readonly ArrayLike<unknown>[],
  rows: number,
): LocalData {
  const batches: Batch[] = [];
  for (let start = 0; start < rows; start += BATCH_ROWS) {
    const end = Math.min(rows, start + BATCH_ROWS);
    batches.push({
      length: end - start,
      columns: fields.map((each, index) => vectorFrom(columns[index], each, start, end)),
    });
  }
  return { fields, batches };
}

function fromPositional(
  columns: readonly ArrayLike<unknown>[],
  names: readonly string[],
  rows: number,
): LocalData {
  return assemble(
    names.map((name, index) => inferField(name, columns[index])),
    columns,
    rows,
  );
}

function fromNamed(columns: NamedColumns, rows: number, { fields, names }: Declared): LocalData {
  const pick = (key: string): ArrayLike<unknown> => columns.get(key) ?? new Array<unknown>(rows);
  if (fields) return assemble(fields, rowKeys(fields).map(pick), rows);
  if (names?.every((name) => columns.has(name)))
    return fromPositional(names.map(pick), names, rows);
  return fromPositional([...columns.values()], renamed([...columns.keys()], names), rows);
}

function fromRows(rows: readonly unknown[], declared: Declared): LocalData {
  const [{ fields, names, bare }, [first]] = [declared, rows];
  if (fields && bare) return assemble(fields, [rows], rows.length);
  if (!fields && rows.length === 0) {
    const message =
      "No types can be inferred from no rows. Give a schema, such as 'id INT, name STRING'.";
    throw new SparkError('CANNOT_INFER_EMPTY_SCHEMA', message);
  }
  if (!Array.isArray(first)) return fromNamed(columnsOfObjects(rows), rows.length, declared);
  if (fields) return assemble(fields, columnsOfArrays(rows, fields.length), rows.length);
  const defaults = Array.from(first, (_, index) => `_${index + 1}`);
  return fromPositional(columnsOfArrays(rows, first.length), renamed(defaults, names), rows.length);
}

function fromColumns(data: Record<string, unknown>, declared: Declared): LocalData {
  const columns: NamedColumns = new Map();
  let rows: number | undefined;
  for (const [name, value] of Object.entries(data)) {
    const values = elementsOf(value);
    if (!values)
      throw wrongType(`data.${name}`, "an array or a typed array of that column's values", value);
    rows ??= values.length;
    if (values.length !== rows) {
      throw lengthMismatch(
        `Column \`${name}\` has ${values.length} values, but the first has ${rows}.`,
      );
    }
    columns.set(name, values);
  }
  return fromNamed(columns, rows ?? 0, declared);
}

/** The arguments of `createDataFrame` as batches. */
export function localData(data: unknown, schema: unknown): LocalData {
  const declared = declaredOf(schema);
  if (Array.isArray(data)) return fromRows(data, declared);
  if (isArrowTabular(data)) return importArrow(data, declared);
  if (isRecord(data)) return fromColumns(data, declared);
  throw wrongType('data', 'an array of rows, an object of columns or an Arrow table', data);
}
