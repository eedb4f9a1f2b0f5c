// Whether some or all elements pass a test.
import { SparkError } from '../../errors/spark-error';
import { flag } from '../../plan/settings';
import { BOOLEAN } from '../../types/sql-type';
import type { Value } from '../../types/value';
import { vectorOf } from '../../vector/build';
import { reader } from '../../vector/read';
import { rowsWhere } from '../../vector/select';
import { dictionaryVector, type Batch } from '../../vector/vector';
import { elementsOf, ownersOf } from '../array/elements';
import { TYPED_ARRAY } from '../array/parameters';
import { spansOf, type Spans } from '../array/spans';
import type { Documentation, ScalarFunction } from '../definition';
import { checkArity } from '../signature';
import { compileBody, type Body } from './apply';
import { bind, CONDITION, membersOf, valueArgument } from './binding';

const THREE_VALUED = 'spark.sql.legacy.followThreeValuedLogicInArrayExists';

/** One `decisive` result settles a row. A NULL result counts as `unknown`. */
function decide(
  body: Body,
  batch: Batch,
  spans: Spans,
  decisive: boolean,
  unknown: Value,
): Value[] {
  const { starts, sizes, children } = spans;
  const answers: Value[] = Array.from(sizes, (size) => (size < 0 ? null : !decisive));
  const test = (rows: Int32Array, parameters: Parameters<Body>[2]): void => {
    const read = reader(body(batch, rows, parameters));
    rows.forEach((row, at) => {
      const result = read(at) ?? unknown;
      if (result !== !decisive && answers[row] !== decisive) answers[row] = result;
    });
  };
  const elements = elementsOf(spans);
  try {
    test(ownersOf(elements), elements.columns);
  } catch (error) {
    if (!(error instanceof SparkError)) throw error;
    // Elements after the one that settles a row are not tested, so their errors do not count.
    let open = rowsWhere(batch.length, (row) => sizes[row] > 0);
    for (let index = 0; open.length > 0; index++) {
      const picks = open.map((row) => starts[row] + index);
      test(open, [dictionaryVector(children[0], picks)]);
      open = open.filter((row) => answers[row] !== decisive && sizes[row] > index + 1);
    }
  }
  return answers;
}

function quantifier(name: string, decisive: boolean, docs: Documentation): ScalarFunction {
  return {
    name,
    docs,
    resolve(written, context) {
      checkArity(written, context, 2);
      const array = valueArgument(written, 0, TYPED_ARRAY, context);
      return { args: [array, bind(1, membersOf(array), context, CONDITION)], type: BOOLEAN };
    },
    vectorize({ args, settings }, compiler) {
      const [arrays, body] = [compiler.compile(args[0]), compileBody(args[1], compiler)];
      const unknown = decisive && !flag(settings, THREE_VALUED, true) ? false : null;
      return (batch) =>
        vectorOf(BOOLEAN, decide(body, batch, spansOf(arrays(batch)), decisive, unknown));
    },
  };
}

export const quantifiers: readonly ScalarFunction[] = [
  quantifier('exists', true, {
    usage: 'exists(array, element -> condition)',
    summary: 'Whether the lambda is true for some element.',
    example: ['exists(array(4, 7), x -> x > 5)', 'true'],
  }),
  quantifier('forall', false, {
    usage: 'forall(array, element -> condition)',
    summary: 'Whether the lambda is true for every element.',
    example: ['forall(array(4, 7), x -> x > 5)', 'false'],
  }),
];
