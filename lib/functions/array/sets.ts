// Arrays as sets. Results keep the order in which elements first appear.
import { groupingKey } from '../../types/ordering';
import { arrayType, BOOLEAN, type ArrayType, type SqlType } from '../../types/sql-type';
import type { Value } from '../../types/value';
import type { Resolver, ScalarFunction } from '../definition';
import { checkArity, checkOrderable, signature } from '../signature';
import { ARRAY, arrayTypeOf, clash, tightType } from './parameters';

type Elements = readonly Value[];

/** The value with each -0.0 in it turned into 0.0. */
export function withoutNegativeZero(value: Value): Value {
  return Array.isArray(value) ? value.map(withoutNegativeZero) : value === 0 ? 0 : value;
}

function distinct(elements: Elements): Value[] {
  const seen = new Set<unknown>();
  return elements
    .filter((element) => seen.size < seen.add(groupingKey(element)).size)
    .map(withoutNegativeZero);
}

function memberOf(elements: Elements): (value: Value) => boolean {
  const members = new Set(elements.map(groupingKey));
  return (value) => members.has(groupingKey(value));
}

function overlap(left: Elements, right: Elements): boolean | null {
  const inRight = memberOf(right);
  if (left.some((element) => element !== null && inRight(element))) return true;
  const unknown = left.length > 0 && right.length > 0 && (left.includes(null) || inRight(null));
  return unknown ? null : false;
}

function twoArrays(returns: (left: ArrayType, right: ArrayType) => SqlType): Resolver {
  return (written, context) => {
    checkArity(written, context, 2);
    const types = written.map(arrayTypeOf);
    const element =
      written.every(({ type }) => type.kind === 'array') &&
      tightType(types[0].element, types[1].element);
    if (!element) throw clash('BINARY_ARRAY_DIFF_TYPES', written, context);
    checkOrderable(element, context);
    const [left, right] = types.map((type) => ({ ...type, element }));
    const args = [context.cast(written[0], left), context.cast(written[1], right)];
    const type = returns(left, right);
    const unknown = type.kind === 'boolean' && (left.containsNull || right.containsNull);
    return { args, type, nullable: unknown || undefined };
  };
}

export const setFunctions: readonly ScalarFunction[] = [
  {
    name: 'array_distinct',
    docs: {
      usage: 'array_distinct(array)',
      summary: 'The array without repeats.',
      example: ['array_distinct(array(7, 4, 7))', '[7, 4]'],
    },
    resolve(written, context) {
      const resolution = signature([ARRAY], (type) => type)(written, context);
      checkOrderable(resolution.type, context);
      return resolution;
    },
    evaluate: () => distinct,
  },
  {
    name: 'array_union',
    docs: {
      usage: 'array_union(left, right)',
      summary: 'The elements that are in either array, without repeats.',
      example: ['array_union(array(7, 4), array(4, 9))', '[7, 4, 9]'],
    },
    resolve: twoArrays((left, right) =>
      arrayType(left.element, left.containsNull || right.containsNull),
    ),
    evaluate: () => (left: Elements, right: Elements) => distinct(left.concat(right)),
  },
  {
    name: 'array_intersect',
    docs: {
      usage: 'array_intersect(left, right)',
      summary: 'The elements that are in both arrays, without repeats.',
      example: ['array_intersect(array(7, 4), array(4, 9))', '[4]'],
    },
    resolve: twoArrays((left, right) =>
      arrayType(left.element, left.containsNull && right.containsNull),
    ),
    evaluate: () => (left: Elements, right: Elements) => distinct(left.filter(memberOf(right))),
  },
  {
    name: 'array_except',
    docs: {
      usage: 'array_except(left, right)',
      summary: 'The elements that are in the first array and not in the second, without repeats.',
      example: ['array_except(array(7, 4), array(4, 9))', '[7]'],
    },
    resolve: twoArrays((left) => left),
    evaluate: () => (left: Elements, right: Elements) => {
      const inRight = memberOf(right);
      return distinct(left.filter((element) => !inRight(element)));
    },
  },
  {
    name: 'arrays_overlap',
    docs: {
      usage: 'arrays_overlap(left, right)',
      summary: 'Whether two arrays share an element. NULL if they do not, but a NULL might match.',
      example: ['arrays_overlap(array(7, 4), array(4, 9))', 'true'],
    },
    resolve: twoArrays(() => BOOLEAN),
    evaluate: () => overlap,
  },
];
