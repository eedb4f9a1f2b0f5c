import { TRUE } from '../../plan/expression';
import { comparator } from '../../types/ordering';
import { BOOLEAN } from '../../types/sql-type';
import type { Value } from '../../types/value';
import type { ScalarFunction } from '../definition';
import { checkOrderable, constantArgument, exactly, signature } from '../signature';
import { ARRAY, arrayTypeOf } from './parameters';

const resolveSort = signature([ARRAY], (type) => type, { optional: [[exactly(BOOLEAN), TRUE]] });

export const sortArray: ScalarFunction = {
  name: 'sort_array',
  docs: {
    usage: 'sort_array(array[, ascending])',
    summary: 'The array in order. NULL counts as the least element, and NaN as the greatest.',
    example: ['sort_array(array(4, NULL, 7), false)', '[7, 4, NULL]'],
  },
  resolve(written, context) {
    const resolution = resolveSort(written, context);
    checkOrderable(resolution.type, context);
    constantArgument(resolution.args, 1, context);
    return resolution;
  },
  evaluate({ args }) {
    const compare = comparator(arrayTypeOf(args[0]).element);
    return (elements: readonly Value[], ascending: boolean) =>
      elements.toSorted(ascending ? compare : (left, right) => compare(right, left));
  },
};
