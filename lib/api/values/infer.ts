import { types } from 'node:util';
import {
  arrayType,
  field,
  mapType,
  structType,
  typeSql,
  VOID,
  type Field,
  type SqlType,
} from '../../types/sql-type';
import { isRecord } from '../arguments';
import { elementsOf } from './from-javascript';
import { cellName, Misfit, placed } from './misfit';
import { scalarTypeOf } from './scalar-type';

const MAX_NESTING = 100;
const NUMBER_KINDS: readonly SqlType['kind'][] = ['int', 'bigint', 'double'];

function conflict(type: SqlType, value: unknown): Misfit {
  const fault = `does not go with the earlier values, which are ${typeSql(type)}. Make them alike.`;
  return new Misfit('CANNOT_MERGE_TYPE', value, fault);
}

function widenScalar(type: SqlType, own: SqlType, value: unknown): SqlType {
  if (own === type || own === VOID) return type;
  if (type === VOID) return own;
  const [held, met] = [NUMBER_KINDS.indexOf(type.kind), NUMBER_KINDS.indexOf(own.kind)];
  if (held < 0 || met < 0) throw conflict(type, value);
  return met > held ? own : type;
}

function widenAll(type: SqlType, values: Iterable<unknown>, depth: number): SqlType {
  for (const value of values) type = widen(type, value, depth);
  return type;
}

function widenFields(
  fields: readonly Field[],
  record: Record<string, unknown>,
  depth: number,
): readonly Field[] {
  let widened: Field[] | undefined;
  Object.keys(record).forEach((key, position) => {
    const index =
      fields[position]?.name === key ? position : fields.findIndex(({ name }) => name === key);
    const type = widen(index < 0 ? VOID : fields[index].type, record[key], depth);
    if (index >= 0 && type === fields[index].type) return;
    widened ??= [...fields];
    widened[index < 0 ? widened.length : index] = field(key, type);
  });
  return widened ?? fields;
}

/** The narrowest type that holds both the values of `type` and `value`. */
function widen(type: SqlType, value: unknown, depth: number): SqlType {
  const own = scalarTypeOf(value);
  if (own) return widenScalar(type, own, value);
  if (depth === MAX_NESTING) {
    throw new Misfit(
      'CANNOT_INFER_SCHEMA_FOR_TYPE',
      value,
      `nests more than ${depth} deep, or holds itself.`,
    );
  }
  if (elementsOf(value)) {
    const held = type === VOID ? arrayType(VOID) : type;
    if (held.kind !== 'array') throw conflict(type, value);
    const element = widenAll(held.element, value as unknown[], depth + 1);
    return element === held.element ? held : arrayType(element);
  }
  if (types.isMap(value)) {
    const held = type === VOID ? mapType(VOID, VOID) : type;
    if (held.kind !== 'map') throw conflict(type, value);
    return mapType(
      widenAll(held.key, value.keys(), depth + 1),
      widenAll(held.value, value.values(), depth + 1),
    );
  }
  if (isRecord(value)) {
    const held = type === VOID ? structType([]) : type;
    if (held.kind !== 'struct') throw conflict(type, value);
    const fields = widenFields(held.fields, value, depth + 1);
    return fields === held.fields ? held : structType(fields);
  }
  throw new Misfit(
    'CANNOT_INFER_SCHEMA_FOR_TYPE',
    value,
    'has no type in Spark. Convert it first.',
  );
}

/** The type of a column, from what it was `before` the row `firstRow` and every value from there on. */
export function inferType(values: ArrayLike<unknown>, before: Field, firstRow: number): SqlType {
  let { type } = before;
  let row = 0;
  try {
    for (; row < values.length; row++) {
      const value = values[row];
      if (scalarTypeOf(value) !== type) type = widen(type, value, 0);
    }
  } catch (error) {
    throw placed(error, cellName(firstRow + row, before.name));
  }
  return type;
}
