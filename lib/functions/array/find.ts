// Questions about what an array holds.
import { comparator } from '../../types/ordering';
import { BIGINT, BOOLEAN } from '../../types/sql-type';
import type { Value } from '../../types/value';
import { vectorOf } from '../../vector/build';
import { presence } from '../../vector/read';
import type { Documentation, ScalarFunction } from '../definition';
import { checkArity, checkOrderable, signature } from '../signature';
import { overVectors } from './over-vectors';
import { ARRAY, arrayTypeOf, looseType, matchArrayElement, refuseUntypedNull } from './parameters';
import { NOT_FOUND, NULL_INPUT, search } from './search';
import { spansOf, type Spans } from './spans';

function holdsNull({ starts, sizes, children: [elements] }: Spans): (row: number) => boolean {
  if (!elements.validity) return () => false;
  const present = presence(elements);
  return (row) => {
    for (let at = 0; at < sizes[row]; at++) if (!present(starts[row] + at)) return true;
    return false;
  };
}

const contains: ScalarFunction = {
  name: 'array_contains',
  docs: {
    usage: 'array_contains(array, value)',
    summary: 'Whether an element equals the value. NULL if none does but one is NULL.',
    example: ['array_contains(array(4, 7), 7)', 'true'],
  },
  resolve(written, context) {
    checkArity(written, context, 2);
    refuseUntypedNull(written, context);
    const args = matchArrayElement(written, context, looseType);
    checkOrderable(args[1].type, context);
    const nullable = args.some((arg) => arg.nullable) || arrayTypeOf(args[0]).containsNull;
    return { args, type: BOOLEAN, nullable };
  },
  vectorize: overVectors(([arrays, wanted]) => {
    const spans = spansOf(arrays);
    const unknown = holdsNull(spans);
    const found = search(spans, wanted);
    const answers = new Array<Value>(found.length);
    found.forEach((at, row) => {
      answers[row] = at >= 0 || (at === NULL_INPUT || unknown(row) ? null : false);
    });
    return vectorOf(BOOLEAN, answers);
  }),
};

const position: ScalarFunction = {
  name: 'array_position',
  docs: {
    usage: 'array_position(array, value)',
    summary: 'Where the value first is in the array, counting from 1, or 0 if it is not there.',
    example: ['array_position(array(4, 7, 7), 7)', '2'],
  },
  resolve(written, context) {
    checkArity(written, context, 2);
    refuseUntypedNull(written.slice(0, 1), context);
    const args = matchArrayElement(written, context);
    checkOrderable(args[1].type, context);
    return { args, type: BIGINT };
  },
  vectorize: overVectors(([arrays, wanted]) => {
    const spans = spansOf(arrays);
    const positions = Array.from(search(spans, wanted), (at, row) =>
      at === NULL_INPUT ? null : at === NOT_FOUND ? 0n : BigInt(at - spans.starts[row] + 1),
    );
    return vectorOf(BIGINT, positions);
  }),
};

function extreme(name: string, sign: 1 | -1, docs: Documentation): ScalarFunction {
  return {
    name,
    docs,
    resolve(written, context) {
      const { args } = signature([ARRAY], BOOLEAN)(written, context);
      const { element } = arrayTypeOf(args[0]);
      checkOrderable(element, context);
      return { args, type: element, nullable: true };
    },
    evaluate({ type }) {
      const compare = comparator(type);
      const better = (best: Value, next: Value): Value =>
        next !== null && (best === null || sign * compare(next, best) > 0) ? next : best;
      return (elements: readonly Value[]) => elements.reduce(better, null);
    },
  };
}

export const findFunctions: readonly ScalarFunction[] = [
  contains,
  position,
  extreme('array_max', 1, {
    usage: 'array_max(array)',
    summary: 'The greatest element that is not NULL. NaN is greater than any number.',
    example: ['array_max(array(4, NULL, 7))', '7'],
  }),
  extreme('array_min', -1, {
    usage: 'array_min(array)',
    summary: 'The least element that is not NULL.',
    example: ['array_min(array(4, NULL, 7))', '4'],
  }),
];
