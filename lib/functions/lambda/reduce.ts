import { newAttribute, type Call, type Lambda } from '../../plan/expression';
import { childTypes, nullableType, sameType, typeSql, type SqlType } from '../../types/sql-type';
import { concatVectors } from '../../vector/concat';
import { rowsWhere, select } from '../../vector/select';
import { dictionaryVector, type Vector } from '../../vector/vector';
import { TYPED_ARRAY } from '../array/parameters';
import { spansOf } from '../array/spans';
import type { ArgumentCompiler, BatchFunction, Resolver, ScalarFunction } from '../definition';
import { ANY, checkArity, typeClass } from '../signature';
import { compileBody } from './apply';
import { bind, membersOf, valueArgument, type Parameter } from './binding';

/** Whether two types are the same but for the names of fields. */
function sameLayout(left: SqlType, right: SqlType): boolean {
  const [ours, theirs] = [childTypes(left), childTypes(right)];
  if (ours.length === 0 || left.kind !== right.kind) return sameType(left, right);
  return ours.length === theirs.length && ours.every((each, at) => sameLayout(each, theirs[at]));
}

function identity(parameter: Parameter): Lambda {
  // The name is what a generated column name shows for any parameter.
  const body = newAttribute({ name: 'namedlambdavariable()', ...parameter });
  return { kind: 'lambda', parameters: [body], body, ...parameter };
}

const resolve: Resolver = (written, context) => {
  checkArity(written, context, 3, 4);
  const array = valueArgument(written, 0, TYPED_ARRAY, context);
  const start = valueArgument(written, 1, ANY, context);
  const state = { type: nullableType(start.type), nullable: true };
  const likeStart = typeClass(
    `a result of its start's type, ${typeSql(start.type)},`,
    (type) => sameLayout(type, state.type),
    state.type,
  );
  const merge = bind(2, [state, ...membersOf(array)], context, likeStart);
  const finish = written.length > 3 ? bind(3, [state], context) : identity(state);
  const nullable = array.nullable || finish.nullable;
  return { args: [array, start, merge, finish], type: finish.type, nullable };
};

/** Takes in the first element of all rows, then the second of those that have one, and so on. */
function vectorize({ args }: Call, compiler: ArgumentCompiler): BatchFunction {
  const [arrays, starting] = args.slice(0, 2).map((arg) => compiler.compile(arg));
  const [merge, finish] = args.slice(2).map((arg) => compileBody(arg, compiler));
  const { type } = (args[2] as Lambda).parameters[0];
  return (batch) => {
    const { starts, sizes, children } = spansOf(arrays(batch));
    let open = rowsWhere(batch.length, (row) => sizes[row] >= 0);
    let states = select(starting(batch), open);
    const finished: Vector[] = [];
    const order = new Int32Array(open.length);
    const places = new Int32Array(batch.length).fill(-1);
    for (let index = 0, done = 0; open.length > 0; index++) {
      const rows = open;
      const ending = rowsWhere(rows.length, (at) => sizes[rows[at]] === index);
      if (ending.length > 0) {
        finished.push(select(states, ending));
        for (const at of ending) order[(places[rows[at]] = done++)] = rows[at];
        const going = rowsWhere(rows.length, (at) => sizes[rows[at]] > index);
        [open, states] = [going.map((at) => rows[at]), select(states, going)];
      }
      const picks = open.map((row) => starts[row] + index);
      states = merge(batch, open, [states, dictionaryVector(children[0], picks)]);
    }
    return select(finish(batch, order, [concatVectors(type, finished)]), places);
  };
}

export const reduce: ScalarFunction = {
  name: 'aggregate',
  aliases: ['reduce'],
  docs: {
    usage: 'aggregate(array, start, (state, element) -> state[, state -> result])',
    summary: 'Folds the elements into one value, from first to last.',
    example: ['aggregate(array(4, 7), 0, (sum, x) -> sum + x, sum -> -sum)', '-11'],
  },
  resolve,
  vectorize,
};
