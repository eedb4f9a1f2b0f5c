import { SparkError } from '../../errors/spark-error';
import { compile } from '../../evaluator/compile';
import { expandRewrites } from '../../evaluator/expand';
import { castCall } from '../../functions/resolve';
import { newAttribute } from '../../plan/expression';
import type { Settings } from '../../plan/settings';
import { decimalFormOf } from '../../types/coercion';
import * as sql from '../../types/sql-type';
import type { Field, SqlType } from '../../types/sql-type';
import { constantOf } from '../../vector/build';
import { flatten } from '../../vector/gather';
import { dictionaryVector, type FlatVector, type Vector } from '../../vector/vector';
import { matchByName } from '../names';

type Conversion = (vector: FlatVector) => FlatVector;

/** Kinds that are stored alike, so that a file's values can be taken as any of their group. */
const STORED_ALIKE: readonly (readonly SqlType['kind'][])[] = [
  ['string', 'binary'],
  ['timestamp', 'timestamp_ntz'],
  ['int', 'yearMonthInterval'],
  ['bigint', 'dayTimeInterval'],
];

/** Whether every value of `from` is also a value of `to`. */
export function widens(from: SqlType, to: SqlType): boolean {
  if (to.kind === 'decimal' && (from.kind === 'decimal' || sql.isIntegral(from))) {
    const { precision, scale } = decimalFormOf(from);
    return to.scale >= scale && to.precision - to.scale >= precision - scale;
  }
  if (!sql.isIntegral(from))
    return ['float double', 'date timestamp_ntz'].includes(`${from.kind} ${to.kind}`);
  const bits = sql.INTEGRAL_BITS[from.kind];
  return sql.isIntegral(to)
    ? sql.INTEGRAL_BITS[to.kind] >= bits
    : to.kind === 'double' && bits <= 32;
}

function nulls(type: SqlType): Conversion {
  return ({ length }) => flatten(constantOf(type, null, length));
}

function nested(from: SqlType, to: SqlType, column: string, settings: Settings): Conversion {
  const sources = sql.childTypes(from);
  const named = from.kind === 'struct' && to.kind === 'struct';
  const match = named ? matchByName(to.fields, from.fields, settings) : Number;
  const children = sql.childTypes(to).map((type, index): Conversion => {
    const at = match(index);
    if (at < 0) return nulls(type);
    const convert = conversion(
      sources[at],
      type,
      named ? `${column}.${to.fields[index].name}` : column,
      settings,
    );
    return (parent) => convert(parent.children[at]);
  });
  return (vector) => ({ ...vector, type: to, children: children.map((child) => child(vector)) });
}

function conversion(from: SqlType, to: SqlType, column: string, settings: Settings): Conversion {
  if (from.kind === 'void') return nulls(to);
  if (sql.isNested(to) && from.kind === to.kind) return nested(from, to, column, settings);
  const alike = STORED_ALIKE.some((kinds) => kinds.includes(from.kind) && kinds.includes(to.kind));
  if (alike || sql.sameType(from, to)) return (vector) => ({ ...vector, type: to });
  if (!widens(from, to)) {
    throw new SparkError(
      'FAILED_READ_FILE.PARQUET_COLUMN_DATA_TYPE_MISMATCH',
      `\`${column}\` is ${sql.typeSql(from)} in the file, which cannot be read as ${sql.typeSql(to)}. ` +
        "Read it as the file's type and cast it.",
    );
  }
  const input = newAttribute(sql.field(column, from));
  const cast = compile(expandRewrites(castCall('cast', input, to, { settings }), 0n), [input]);
  return (vector) => flatten(cast({ length: vector.length, columns: [vector] }));
}

/** Turns a file's column into the one that the scan wants: fields by name, and wider numbers. */
export function conformer(
  from: SqlType,
  to: Field,
  settings: Settings,
): (vector: Vector) => Vector {
  if (sql.sameType(from, to.type)) return (vector) => vector;
  const convert = conversion(from, to.type, to.name, settings);
  const dictionaries = new WeakMap<FlatVector, FlatVector>();
  return (vector) => {
    if (vector.encoding !== 'dictionary') return convert(flatten(vector));
    const dictionary = dictionaries.get(vector.dictionary) ?? convert(vector.dictionary);
    dictionaries.set(vector.dictionary, dictionary);
    return dictionaryVector(dictionary, vector.indices);
  };
}
