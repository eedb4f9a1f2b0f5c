// An array with elements added or taken out.
import { SparkError } from '../../errors/spark-error';
import { flag } from '../../plan/settings';
import { comparator } from '../../types/ordering';
import { arrayType, INT, type ArrayType } from '../../types/sql-type';
import type { Value } from '../../types/value';
import { presence, reader } from '../../vector/read';
import type { Vector } from '../../vector/vector';
import type { Resolver, ScalarFunction } from '../definition';
import { checkArity, checkOrderable, coerce, signature } from '../signature';
import { elementsOf, keepElements, listsOf } from './elements';
import { overVectors } from './over-vectors';
import { ARRAY, matchArrayElement, matchElement, POSITION } from './parameters';
import { checkArraySize } from './size-limit';
import { spansOf, type Spans } from './spans';

type Elements = readonly Value[];

export function zeroIndex(): SparkError {
  return new SparkError(
    'INVALID_INDEX_OF_ZERO',
    'There is no position 0. The first element is at 1, and the last at -1.',
  );
}

const resolveAddition: Resolver = (written, context) => {
  checkArity(written, context, 2);
  const args = matchArrayElement(written, context);
  return { args, type: arrayType(args[1].type), nullable: args[0].nullable };
};

/** `at` counts from 0, and may lie before the start or past the end. */
function insertAt(elements: Elements, at: number, value: Value): Value[] {
  const gap = Math.max(0, -at, at - elements.length);
  checkArraySize(elements.length + gap + 1);
  const padding = new Array<Value>(gap).fill(null);
  if (at < 0) return [value].concat(padding, elements);
  return elements.slice(0, at).concat(padding, [value], elements.slice(at));
}

function sliceSpans([arrays, firsts, lengths]: readonly Vector[]): Spans {
  const { starts, sizes, children } = spansOf(arrays);
  const [readFirst, readLength] = [reader(firsts), reader(lengths)];
  for (let row = 0; row < sizes.length; row++) {
    const [first, length] = [readFirst(row) as number | null, readLength(row) as number | null];
    if (first === null || length === null || sizes[row] < 0) {
      sizes[row] = -1;
      continue;
    }
    if (first === 0) {
      const message = '`slice` counts its start from 1, or back from -1, but was given 0.';
      throw new SparkError('INVALID_PARAMETER_VALUE.START', message);
    }
    if (length < 0) {
      const message = `\`slice\` needs a length of 0 or more, but was given ${length}.`;
      throw new SparkError('INVALID_PARAMETER_VALUE.LENGTH', message);
    }
    const skipped = first > 0 ? first - 1 : sizes[row] + first;
    sizes[row] = skipped < 0 ? 0 : Math.max(0, Math.min(length, sizes[row] - skipped));
    if (sizes[row] > 0) starts[row] += skipped;
  }
  return { starts, sizes, children };
}

export const editFunctions: readonly ScalarFunction[] = [
  {
    name: 'array_append',
    docs: {
      usage: 'array_append(array, value)',
      summary: 'The array with the value, which may be NULL, at its end.',
      example: ['array_append(array(4, 7), 9)', '[4, 7, 9]'],
    },
    resolve: resolveAddition,
    takesNulls: true,
    evaluate: () => (elements: Elements | null, value: Value) => elements && [...elements, value],
  },
  {
    name: 'array_prepend',
    docs: {
      usage: 'array_prepend(array, value)',
      summary: 'The array with the value, which may be NULL, at its start.',
      example: ['array_prepend(array(4, 7), 9)', '[9, 4, 7]'],
    },
    resolve: resolveAddition,
    takesNulls: true,
    evaluate: () => (elements: Elements | null, value: Value) => elements && [value, ...elements],
  },
  {
    name: 'array_insert',
    docs: {
      usage: 'array_insert(array, position, value)',
      summary: 'Puts the value at a position from 1, or back from -1, filling any gap with NULLs.',
      example: ['array_insert(array(4, 7), 4, 9)', '[4, 7, NULL, 9]'],
    },
    resolve(written, context) {
      checkArity(written, context, 3);
      const position = coerce(written, 1, POSITION, context);
      const [array, value] = matchElement([written[0], written[2]], context);
      const nullable = array.nullable || position.nullable;
      return { args: [array, position, value], type: arrayType(value.type), nullable };
    },
    takesNulls: true,
    evaluate({ settings }) {
      const legacy = flag(settings, 'spark.sql.legacy.negativeIndexInArrayInsert', false);
      return (elements: Elements | null, position: number | null, value: Value) => {
        if (elements === null || position === null) return null;
        if (position === 0) throw zeroIndex();
        const fromEnd = elements.length + position + (legacy ? 0 : 1);
        return insertAt(elements, position > 0 ? position - 1 : fromEnd, value);
      };
    },
  },
  {
    name: 'array_remove',
    docs: {
      usage: 'array_remove(array, value)',
      summary: 'The array without the elements that equal the value.',
      example: ['array_remove(array(7, 4, 7), 7)', '[4]'],
    },
    resolve(written, context) {
      checkArity(written, context, 2);
      const args = matchElement(written, context);
      checkOrderable(args[1].type, context);
      return { args, type: args[0].type };
    },
    evaluate({ args }) {
      const compare = comparator(args[1].type);
      return (elements: Elements, value: Value) =>
        elements.filter((element) => compare(element, value) !== 0);
    },
  },
  {
    name: 'array_compact',
    docs: {
      usage: 'array_compact(array)',
      summary: 'The array without its NULLs.',
      example: ['array_compact(array(4, NULL, 7))', '[4, 7]'],
    },
    resolve: signature([ARRAY], (type) => arrayType((type as ArrayType).element, false)),
    vectorize: overVectors(([arrays], { type }) => {
      const elements = elementsOf(spansOf(arrays));
      return listsOf(type, keepElements(elements, presence(elements.columns[0])));
    }),
  },
  {
    name: 'slice',
    docs: {
      usage: 'slice(array, start, length)',
      summary: 'Up to `length` elements from a position that counts from 1, or back from -1.',
      example: ['slice(array(4, 7, 9, 2), -3, 2)', '[7, 9]'],
    },
    resolve: signature([ARRAY, INT, INT], (type) => type),
    vectorize: overVectors((args, { type }) => listsOf(type, elementsOf(sliceSpans(args)))),
  },
];
