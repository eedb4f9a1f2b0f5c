// One element of an array, by its position.
import { SparkError } from '../../errors/spark-error';
import type { Expression } from '../../plan/expression';
import { INT } from '../../types/sql-type';
import { allocateInt32 } from '../../vector/memory';
import { reader } from '../../vector/read';
import { dictionaryVector, type Vector } from '../../vector/vector';
import type { ScalarFunction } from '../definition';
import { checkArity, coerce, INTEGRAL, signature } from '../signature';
import { overVectors } from './over-vectors';
import { arrayTypeOf, TYPED_ARRAY } from './parameters';
import { spansOf } from './spans';

/** Gives the element that `place` names, counting from 0, or NULL where it gives -1. */
export function pickElement(
  [arrays, indices]: readonly Vector[],
  place: (index: number, size: number) => number,
): Vector {
  const { starts, sizes, children } = spansOf(arrays);
  const read = reader(indices);
  const picks = allocateInt32(sizes.length);
  for (let row = 0; row < picks.length; row++) {
    const index = sizes[row] < 0 ? null : (read(row) as number | bigint | null);
    const narrow = typeof index === 'bigint' ? Number(BigInt.asIntN(32, index)) : index;
    const at = narrow === null ? -1 : place(narrow, sizes[row]);
    picks[row] = at < 0 ? -1 : starts[row] + at;
  }
  return dictionaryVector(children[0], picks);
}

/** Whether Spark holds that an element may be NULL. `first` is the index of the first element. */
export function mayLackElement(
  array: Expression,
  index: Expression,
  strict: boolean,
  first: number,
): boolean {
  if (index.kind !== 'literal' || index.value === null) {
    return !strict || arrayTypeOf(array).containsNull || array.nullable || index.nullable;
  }
  const written = array.kind === 'call' && array.name === 'array' ? array.args : [];
  return written[Number(index.value) - first]?.nullable ?? true;
}

function placeOrNull(index: number, size: number): number {
  return index >= 0 && index < size ? index : -1;
}

function placeOrFail(index: number, size: number): number {
  if (index >= 0 && index < size) return index;
  throw new SparkError(
    'INVALID_ARRAY_INDEX',
    `An array of ${size} element(s) has no index ${index}. Use \`get\` to have NULL instead.`,
  );
}

/** `array[index]` */
export const getItem: ScalarFunction = {
  name: 'get_item',
  resolve(written, context) {
    checkArity(written, context, 2);
    const args = [coerce(written, 0, TYPED_ARRAY, context), coerce(written, 1, INTEGRAL, context)];
    const nullable = mayLackElement(args[0], args[1], context.settings.ansi, 0);
    return { args, type: arrayTypeOf(args[0]).element, nullable };
  },
  display: ([array, index]) => `${array}[${index}]`,
  vectorize: overVectors((args, { settings }) =>
    pickElement(args, settings.ansi ? placeOrFail : placeOrNull),
  ),
};

export const get: ScalarFunction = {
  name: 'get',
  docs: {
    usage: 'get(array, index)',
    summary: 'The element at an index that counts from 0, or NULL if there is none.',
    example: ["get(array('oak', 'elm'), 1)", 'elm'],
  },
  resolve(written, context) {
    const { args } = signature([TYPED_ARRAY, INT], INT)(written, context);
    return { args, type: arrayTypeOf(args[0]).element, nullable: true };
  },
  vectorize: overVectors((args) => pickElement(args, placeOrNull)),
};
