import { isArrowTabular } from '../../arrow/structure';
import { SparkError } from '../../errors/spark-error';
import { parseTypeOrSchema } from '../../sql';
import { field, sameType, VOID, type Field, type SqlType } from '../../types/sql-type';
import type { Batch, Vector } from '../../vector/vector';
import { checkStrings, isRecord, wrongType } from '../arguments';
import { DataType } from '../types/data-type';
import { arrayChunk, columnChunk, objectChunk, type Chunk, type Chunker } from './chunks';
import { elementsOf } from './from-javascript';
import { importArrow } from './import-arrow';
import { importColumn, inferColumn } from './import-column';
import { lengthMismatch, renamed } from './naming';
import { rowKeys } from './row-keys';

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

// Rows are turned into columns in batches small enough for V8's young heap. Columns need no turning.
const ROW_BATCH = 1 << 13;
const COLUMN_BATCH = 1 << 16;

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

interface Part {
  readonly start: number;
  readonly end: number;
  /** The vectors that inference made on its way, by key. */
  readonly guesses: Map<string, Vector>;
}

/** The field of each key. A guess is good unless later rows have widened its type. */
function inferFields(parts: readonly Part[], chunkOf: Chunker): Map<string, Field> {
  const found = new Map<string, Field>();
  for (const { start, end, guesses } of parts) {
    for (const [key, values] of chunkOf(start, end)) {
      const vector = inferColumn(values, found.get(key) ?? field(key, VOID), start);
      guesses.set(key, vector);
      found.set(key, field(key, vector.type));
    }
  }
  return found;
}

/** The columns of the result, each with the key that it is read from. */
function chooseColumns(
  parts: readonly Part[],
  chunkOf: Chunker,
  { fields, names }: Declared,
): [string, Field][] {
  if (fields) return rowKeys(fields).map((key, index) => [key, fields[index]]);
  const found = inferFields(parts, chunkOf);
  if (names?.every((name) => found.has(name)))
    return names.map((name) => [name, found.get(name) as Field]);
  const newNames = renamed([...found.keys()], names);
  return [...found].map(([key, { type }], index) => [key, field(newNames[index], type)]);
}

function assemble(rows: number, size: number, chunkOf: Chunker, declared: Declared): LocalData {
  const parts = Array.from({ length: Math.max(1, Math.ceil(rows / size)) }, (_, index): Part => {
    const start = index * size;
    return { start, end: Math.min(rows, start + size), guesses: new Map() };
  });
  const chosen = chooseColumns(parts, chunkOf, declared);
  const batches = parts.map(({ start, end, guesses }) => {
    let chunk: Chunk | undefined;
    const columns = chosen.map(([key, column]) => {
      const guess = guesses.get(key);
      if (guess && sameType(guess.type, column.type)) return guess;
      chunk ??= chunkOf(start, end);
      return importColumn(chunk.get(key) ?? new Array<unknown>(end - start), column, start);
    });
    return { length: end - start, columns };
  });
  return { fields: chosen.map(([, column]) => column), batches: rows > 0 ? batches : [] };
}

function fromRows(rows: readonly unknown[], declared: Declared): LocalData {
  const [{ fields, names, bare }, [first]] = [declared, rows];
  if (bare) return fromColumns({ value: rows }, declared);
  if (!fields && rows.length === 0) {
    const message =
      "No types can be inferred from no rows. Give a schema, such as 'id INT, name STRING'.";
    throw new SparkError('CANNOT_INFER_EMPTY_SCHEMA', message);
  }
  if (!Array.isArray(first))
    return assemble(
      rows.length,
      ROW_BATCH,
      (start, end) => objectChunk(rows, start, end),
      declared,
    );
  const allNames =
    fields?.map(({ name }) => name) ??
    renamed(
      Array.from(first, (_, index) => `_${index + 1}`),
      names,
    );
  const keys = rowKeys(allNames.map((name) => ({ name })));
  const data = assemble(
    rows.length,
    ROW_BATCH,
    (start, end) => arrayChunk(rows, keys, start, end),
    { fields },
  );
  return {
    ...data,
    fields: data.fields.map((each, index) => ({ ...each, name: allNames[index] })),
  };
}

function fromColumns(data: Record<string, unknown>, declared: Declared): LocalData {
  const columns = new Map<string, ArrayLike<unknown>>();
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
  return assemble(
    rows ?? 0,
    COLUMN_BATCH,
    (start, end) => columnChunk(columns, start, end),
    declared,
  );
}

/** The arguments of `createDataFrame` as batches. */
export function localData(data: unknown, schema: unknown): LocalData {
  const declared = declaredOf(schema);
  if (Array.isArray(data)) return fromRows(data, declared);
  if (isArrowTabular(data)) return importArrow(data, declared);
  if (isRecord(data)) return fromColumns(data, declared);
  throw wrongType('data', 'an array of rows, an object of columns or an Arrow table', data);
}
