import { SparkError } from '../../errors/spark-error';
import type { Call } from '../../plan/expression';
import { flag } from '../../plan/settings';
import { comparator } from '../../types/ordering';
import { typeSql } from '../../types/sql-type';
import type { Value } from '../../types/value';
import { reader } from '../../vector/read';
import { rowsWhere, select } from '../../vector/select';
import { elementsOf, listsOf, ownersOf } from '../array/elements';
import { arrayTypeOf, TYPED_ARRAY } from '../array/parameters';
import { spansOf } from '../array/spans';
import type { ArgumentCompiler, BatchFunction, ScalarFunction } from '../definition';
import { checkArity, checkOrderable, mismatch } from '../signature';
import { compileBody } from './apply';
import { bind, membersOf, valueArgument } from './binding';
import { sortStages, type SortSteps } from './sort-steps';

const ALLOW_NULL = 'spark.sql.legacy.allowNullComparisonResultInArraySort';

/** The comparator that Spark shows in the column's name when none is given. */
function defaultComparatorName(): string {
  const x = 'namedlambdavariable()';
  const branches = [
    [`((${x} IS NULL) AND (${x} IS NULL))`, 0],
    [`(${x} IS NULL)`, 1],
    [`(${x} IS NULL)`, -1],
    [`(${x} < ${x})`, -1],
    [`(${x} > ${x})`, 1],
  ];
  const body = branches.reduceRight(
    (rest, [test, order]) => `(IF(${test}, ${order}, ${rest}))`,
    '0',
  );
  return `lambdafunction(${body}, ${x}, ${x})`;
}

/** Runs the steps side by side, with one call of `precedes` for a comparison from each. */
function runTogether(
  all: readonly SortSteps[],
  precedes: (left: Int32Array, right: Int32Array) => (pair: number) => boolean,
): void {
  let running = all;
  let answer = (_pair: number): boolean => false;
  while (running.length > 0) {
    const [left, right] = [new Int32Array(running.length), new Int32Array(running.length)];
    let count = 0;
    running = running.filter((steps, pair) => {
      const { done, value } = steps.next(answer(pair));
      if (!done) [left[count], right[count++]] = value;
      return !done;
    });
    answer = precedes(left.subarray(0, count), right.subarray(0, count));
  }
}

function sortByLambda({ args, type, settings }: Call, compiler: ArgumentCompiler): BatchFunction {
  const [arrays, body] = [compiler.compile(args[0]), compileBody(args[1], compiler)];
  const allowsNull = flag(settings, ALLOW_NULL, false);
  const isNegative = (order: Value): boolean => {
    if (order !== null || allowsNull) return Number(order) < 0;
    const message = 'The comparator of `array_sort` gave NULL. Make it give a number for any pair.';
    throw new SparkError('COMPARATOR_RETURNS_NULL', message);
  };
  return (batch) => {
    const elements = elementsOf(spansOf(arrays(batch)));
    const [[values], owners] = [elements.columns, ownersOf(elements)];
    const order = rowsWhere(owners.length, () => true);
    for (const stage of sortStages(order, elements.offsets)) {
      runTogether(stage, (left, right) => {
        const rows = left.map((element) => owners[element]);
        const read = reader(body(batch, rows, [select(values, left), select(values, right)]));
        return (pair) => isNegative(read(pair));
      });
    }
    return listsOf(type, { ...elements, columns: [select(values, order)] });
  };
}

export const arraySort: ScalarFunction = {
  name: 'array_sort',
  docs: {
    usage: 'array_sort(array[, (left, right) -> order])',
    summary:
      'The array in ascending order with NULLs last, or by the sign of the INT that a lambda gives.',
    example: ['array_sort(array(4, 9, 7), (a, b) -> b - a)', '[9, 7, 4]'],
  },
  resolve(written, context) {
    checkArity(written, context, 1, 2);
    const array = valueArgument(written, 0, TYPED_ARRAY, context);
    const { type, nullable } = array;
    if (written.length === 1) {
      checkOrderable(type, context);
      return { args: [array], type };
    }
    const lambda = bind(1, [array, array].flatMap(membersOf), context);
    if (lambda.type.kind === 'int') return { args: [array, lambda], type, nullable };
    const why = `needs a comparator that gives INT, not ${typeSql(lambda.type)}`;
    throw mismatch(context, 'UNEXPECTED_RETURN_TYPE', why);
  },
  display: ([array, lambda = defaultComparatorName()]) => `array_sort(${array}, ${lambda})`,
  evaluate({ args }) {
    if (args.length > 1) return undefined;
    const compare = comparator(arrayTypeOf(args[0]).element);
    const nullsLast = (left: Value, right: Value): number =>
      left === null || right === null ? compare(right, left) : compare(left, right);
    return (elements: readonly Value[]) => elements.toSorted(nullsLast);
  },
  vectorize: sortByLambda,
};
