// Arrays made out of several values, and one value made out of an array.
import { arrayType, INT, STRING, type ArrayType } from '../../types/sql-type';
import type { Value } from '../../types/value';
import { constantOf } from '../../vector/build';
import { allocateInt32 } from '../../vector/memory';
import { reader } from '../../vector/read';
import { select } from '../../vector/select';
import type { ScalarFunction } from '../definition';
import { ANY, coerce, exactly, signature, typeClass } from '../signature';
import { joinWithinLimit } from '../string/size-limit';
import { elementsOf, listsOf, ownersOf, recordsOf, recordsType, shapeOf } from './elements';
import { overVectors } from './over-vectors';
import { ARRAY, arrayTypeOf } from './parameters';
import { checkArraySize } from './size-limit';
import { spansOf } from './spans';

const NESTED_ARRAY = typeClass(
  'an array of arrays',
  (type) => type.kind === 'array' && type.element.kind === 'array',
);

export function joinArrays(arrays: readonly (readonly Value[])[]): Value[] {
  checkArraySize(arrays.reduce((size, { length }) => size + length, 0));
  const joined: Value[] = [];
  for (const array of arrays) for (const element of array) joined.push(element);
  return joined;
}

export const combineFunctions: readonly ScalarFunction[] = [
  {
    name: 'array_repeat',
    docs: {
      usage: 'array_repeat(value, count)',
      summary: 'An array that holds the value `count` times.',
      example: ["array_repeat('ho', 3)", '[ho, ho, ho]'],
    },
    resolve(written, context) {
      const { args } = signature([ANY, exactly(INT)], INT)(written, context);
      const [value, count] = args;
      return { args, type: arrayType(value.type, value.nullable), nullable: count.nullable };
    },
    vectorize: overVectors(
      ([values, counts], { type }, length) => {
        const read = reader(counts);
        const sizes = allocateInt32(length).map((_, row) => {
          const count = read(row) as number | null;
          checkArraySize(count ?? 0);
          return count === null ? -1 : Math.max(count, 0);
        });
        const shape = shapeOf(sizes);
        return listsOf(type, { ...shape, columns: [select(values, ownersOf(shape))] });
      },
      { takesNulls: true },
    ),
  },
  {
    name: 'arrays_zip',
    docs: {
      usage: 'arrays_zip(array, ...)',
      summary: 'An array of structs, the nth of which holds the nth element of each array.',
      example: ["arrays_zip(array(4, 7), array('oak'))", '[{4, oak}, {7, NULL}]'],
    },
    resolve(written, context) {
      const args = written.map((_, at) => coerce(written, at, ARRAY, context));
      const type = recordsType(
        args.map((arg, at) => [context.nameOf?.(at) ?? String(at), arrayTypeOf(arg).element, true]),
      );
      return { args, type };
    },
    vectorize: overVectors((args, { type }, length) =>
      args.length > 0
        ? recordsOf(type, elementsOf(...args.map(spansOf)))
        : constantOf(type, [], length),
    ),
  },
  {
    name: 'flatten',
    docs: {
      usage: 'flatten(arrays)',
      summary: 'The elements of an array of arrays as one array, or NULL if one of them is NULL.',
      example: ['flatten(array(array(4, 7), array(9)))', '[4, 7, 9]'],
    },
    resolve(written, context) {
      const resolution = signature([NESTED_ARRAY], (type) => (type as ArrayType).element);
      const { args, type } = resolution(written, context);
      return { args, type, nullable: args[0].nullable || arrayTypeOf(args[0]).containsNull };
    },
    evaluate: () => (arrays: readonly (Value[] | null)[]) =>
      arrays.includes(null) ? null : joinArrays(arrays as Value[][]),
  },
  {
    name: 'array_join',
    docs: {
      usage: 'array_join(array, delimiter[, nullReplacement])',
      summary: 'The elements as one string. NULLs are left out unless they have a replacement.',
      example: ["array_join(array('oak', NULL, 'elm'), '/', '?')", 'oak/?/elm'],
    },
    resolve: signature([arrayType(STRING), exactly(STRING)], STRING, {
      optional: [exactly(STRING)],
    }),
    evaluate:
      () => (elements: readonly (string | null)[], delimiter: string, replacement?: string) => {
        const parts = elements.map((element) => element ?? replacement);
        return joinWithinLimit(
          parts.filter((part) => part !== undefined),
          delimiter,
        );
      },
  },
];
