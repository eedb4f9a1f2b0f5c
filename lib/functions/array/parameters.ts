// What the functions over arrays and maps take as arguments.
import type { Expression } from '../../plan/expression';
import { arrayType, mapType, VOID, type ArrayType, type MapType } from '../../types/sql-type';
import { typeClass } from '../signature';

/** An array, or an untyped NULL. */
export const ARRAY = typeClass('an array', ({ kind }) => kind === 'array', arrayType(VOID));
export const MAP = typeClass('a map', ({ kind }) => kind === 'map', mapType(VOID, VOID));

/** An array, and no untyped NULL. */
export const TYPED_ARRAY = typeClass('an array', ({ kind }) => kind === 'array');
export const TYPED_MAP = typeClass('a map', ({ kind }) => kind === 'map');

/** The type of an argument that has been coerced to an array. */
export function arrayTypeOf({ type }: Expression): ArrayType {
  return type as ArrayType;
}

/** The type of an argument that has been coerced to a map. */
export function mapTypeOf({ type }: Expression): MapType {
  return type as MapType;
}
