// Runs the body of a lambda once for many elements, each with the columns of its own row.
import type { Call, Expression, Lambda } from '../../plan/expression';
import { selectRows } from '../../vector/select';
import type { Batch, Vector } from '../../vector/vector';
import { elementsOf, indicesOf, ownersOf, type Elements } from '../array/elements';
import { spansOf } from '../array/spans';
import type { ArgumentCompiler, BatchFunction } from '../definition';

/** `rows` tells which row of the batch each row of the parameters belongs to. */
export type Body = (batch: Batch, rows: Int32Array, parameters: readonly Vector[]) => Vector;

export function compileBody(lambda: Expression, compiler: ArgumentCompiler): Body {
  const body = compiler.compileLambda(lambda as Lambda);
  return (batch, rows, parameters) =>
    body({ length: rows.length, columns: [...selectRows(batch, rows).columns, ...parameters] });
}

/**
 * The `vectorize` of a function whose arguments are collections and then a lambda over their
 * elements. A parameter left over takes the index.
 */
export function overElements(
  finish: (elements: Elements, results: Vector, call: Call) => Vector,
  lineUp: (lists: readonly Vector[]) => Elements = (lists) => elementsOf(...lists.map(spansOf)),
): (call: Call, compiler: ArgumentCompiler) => BatchFunction {
  return (call, compiler) => {
    const lists = call.args.slice(0, -1).map((arg) => compiler.compile(arg));
    const lambda = call.args[lists.length] as Lambda;
    const body = compileBody(lambda, compiler);
    return (batch) => {
      const elements = lineUp(lists.map((list) => list(batch)));
      const { columns } = elements;
      const index = lambda.parameters.length > columns.length ? [indicesOf(elements)] : [];
      return finish(elements, body(batch, ownersOf(elements), [...columns, ...index]), call);
    };
  };
}
