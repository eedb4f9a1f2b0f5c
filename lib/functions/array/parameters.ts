// What the functions over arrays and maps take as arguments.
import type { SparkError } from '../../errors/spark-error';
import type { Expression } from '../../plan/expression';
import { FIXED_RULES, widerType } from '../../types/coercion';
import {
  arrayType,
  childTypes,
  INT,
  isIntegral,
  mapType,
  sameType,
  typeSql,
  VOID,
  type ArrayType,
  type MapType,
  type SqlType,
} from '../../types/sql-type';
import type { ResolveContext } from '../definition';
import { coerce, mismatch, typeClass, type TypeClass } from '../signature';

/** Only this kind of type, and not even an untyped NULL. */
export function only(kind: SqlType['kind'], description: string): TypeClass {
  return typeClass(description, (type) => type.kind === kind);
}

export const TYPED_ARRAY = only('array', 'an array');
export const TYPED_MAP = only('map', 'a map');

/** An array, or an untyped NULL. */
export const ARRAY = typeClass('an array', ({ kind }) => kind === 'array', arrayType(VOID));
export const MAP = typeClass('a map', ({ kind }) => kind === 'map', mapType(VOID, VOID));

export const POSITION: TypeClass = {
  description: 'INT or a narrower integer',
  admit: (type) => (isIntegral(type) && type.kind !== 'bigint' ? INT : undefined),
};

/** The type of an argument that has been coerced to an array. */
export function arrayTypeOf({ type }: Expression): ArrayType {
  return type as ArrayType;
}

/** The type of an argument that has been coerced to a map. */
export function mapTypeOf({ type }: Expression): MapType {
  return type as MapType;
}

export type Widening = (left: SqlType, right: SqlType) => SqlType | undefined;

/** The type that two types meet in without a string being converted. */
export const looseType: Widening = (left, right) => widerType(left, right, FIXED_RULES);

function changesDecimal(from: SqlType, to: SqlType): boolean {
  if (from.kind === 'decimal') return !sameType(from, to);
  return childTypes(from).some((child, index) => changesDecimal(child, childTypes(to)[index]));
}

/** The type that two types meet in with neither a string nor a decimal being converted. */
export const tightType: Widening = (left, right) => {
  const met = looseType(left, right);
  return met && !changesDecimal(left, met) && !changesDecimal(right, met) ? met : undefined;
};

/** A `DATATYPE_MISMATCH` error for arguments whose types do not go together. */
export function clash(
  kind: string,
  args: readonly Expression[],
  context: ResolveContext,
): SparkError {
  const types = args.map(({ type }) => typeSql(type)).join(' and ');
  return mismatch(context, kind, `cannot combine ${types}. Cast them to matching types`);
}

export function refuseUntypedNull(args: readonly Expression[], context: ResolveContext): void {
  if (args.every(({ type }) => type.kind !== 'void')) return;
  throw mismatch(context, 'NULL_TYPE', 'cannot take an untyped NULL. Cast it to a type');
}

/** An array and a value, cast so that the value has the type of the elements. */
export function matchElement(
  [array, value]: readonly Expression[],
  context: ResolveContext,
  widen = tightType,
): [array: Expression, value: Expression] {
  const { type } = array;
  const element = type.kind === 'array' && widen(type.element, value.type);
  if (!element) throw clash('ARRAY_FUNCTION_DIFF_TYPES', [array, value], context);
  return [context.cast(array, { ...type, element }), context.cast(value, element)];
}

/** `matchElement`, for the functions that first object to what is no array. */
export function matchArrayElement(
  args: readonly Expression[],
  context: ResolveContext,
  widen = tightType,
): [array: Expression, value: Expression] {
  return matchElement([coerce(args, 0, TYPED_ARRAY, context), args[1]], context, widen);
}

/** A map and a value, cast so that the value has the type of the keys. */
export function matchKey(
  [map, value]: readonly Expression[],
  context: ResolveContext,
  widen = tightType,
): [map: Expression, key: Expression] {
  const { type } = map;
  const key = type.kind === 'map' && widen(type.key, value.type);
  if (!key) throw clash('MAP_FUNCTION_DIFF_TYPES', [map, value], context);
  return [context.cast(map, { ...type, key }), context.cast(value, key)];
}
