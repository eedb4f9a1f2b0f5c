import { internalError, locating, SparkError } from '../errors/spark-error';
import { definitionOf } from '../functions/catalogue';
import type { ArgumentCompiler, BatchFunction } from '../functions/definition';
import type { Attribute, Call, Expression } from '../plan/expression';
import { vectorOf } from '../vector/build';
import { presence } from '../vector/read';
import { rowsWhere, select, selectRows } from '../vector/select';
import { constantVector, type Batch, type Vector } from '../vector/vector';
import { emissionOf, guardsOf, inTurn, leavesOf } from './implementation';
import { withArena } from './kernel/arena';
import { identityOf, type Identity } from './kernel/identity';
import { Kernel } from './kernel/kernel';
import { applyRows } from './row-function';

/** Turns expressions over one list of columns into functions of a batch. */
export class Compiler implements ArgumentCompiler {
  readonly #positions: ReadonlyMap<number, number>;

  /** `kernels` gathers all that are made, for `explain`. */
  constructor(
    private readonly input: readonly Attribute[],
    readonly kernels: Kernel[] = [],
  ) {
    this.#positions = new Map(input.map(({ id }, position) => [id, position]));
  }

  compile(node: Expression): BatchFunction {
    switch (node.kind) {
      case 'literal': {
        const value = vectorOf(node.type, [node.value]);
        return ({ length }) => constantVector(value, length);
      }
      case 'attribute': {
        const position = this.#positions.get(node.id);
        if (position === undefined) throw internalError(`No input has ${node.name}#${node.id}`);
        return ({ columns }) => columns[position];
      }
      case 'call': {
        const run = locating(node.origin, () => this.#compileCall(node));
        return (batch) =>
          batch.length > 0 ? locating(node.origin, () => run(batch)) : vectorOf(node.type, []);
      }
      default:
        throw internalError(`An expression of the kind ${node.kind} reached the evaluator`);
    }
  }

  compileArguments(args: readonly Expression[]): (batch: Batch) => Vector[] {
    const compiled = args.map((arg) => this.compile(arg));
    return (batch) => evaluateArguments(compiled, batch, false);
  }

  compileLambda({ parameters, body }: Extract<Expression, { kind: 'lambda' }>): BatchFunction {
    return new Compiler([...this.input, ...parameters], this.kernels).compile(body);
  }

  /** A kernel that reads `expressions`, and the function that gets its input columns from a batch. */
  kernel(
    name: string,
    expressions: readonly Expression[],
    write: ConstructorParameters<typeof Kernel>[2],
    identity: Identity | undefined,
  ): { kernel: Kernel; inputsOf: (batch: Batch) => Vector[] } {
    const kernel = new Kernel(name, leavesOf(expressions), write, identity);
    const leaves = kernel.leaves.map((leaf) => this.#compileLeaf(leaf, expressions));
    this.kernels.push(kernel);
    return { kernel, inputsOf: (batch) => leaves.map((leaf) => leaf(batch)) };
  }

  /** A kernel's input is computed ahead of it for all rows, even those that will not need it. */
  #compileLeaf(leaf: Expression, expressions: readonly Expression[]): BatchFunction {
    const run = this.compile(leaf);
    if (leaf.kind !== 'call') return run;
    let guards: ((batch: Batch) => Vector[])[] | undefined;
    return (batch) =>
      evaluateNeeded(run, batch, () => {
        guards ??= guardsOf(leaf, expressions).map((each) => this.compileArguments(each));
        const uses = guards.map((evaluate) => allPresent(evaluate(batch)));
        return (row) => uses.some((needs) => needs(row));
      });
  }

  #compileCall(call: Call): BatchFunction {
    if (emissionOf(call)) {
      const { kernel, inputsOf } = this.kernel(
        'project',
        [call],
        (loop) => loop.over([], { row: () => loop.output(call.type, loop.value(call)) }),
        identityOf([[call]]),
      );
      return (batch) => {
        const inputs = inputsOf(batch);
        return withArena((arena) => kernel.run(arena, inputs, batch.length))[0];
      };
    }
    const definition = definitionOf(call);
    const evaluate = definition.evaluate?.(call);
    if (evaluate) {
      const { takesNulls = false, nondeterministic = false } = definition;
      const rowCall = { type: call.type, evaluate, takesNulls, deterministic: !nondeterministic };
      const args = inTurn(call, call.args).map((arg) => this.compile(arg));
      return (batch) =>
        applyRows(rowCall, inTurn(call, evaluateArguments(args, batch, takesNulls)), batch.length);
    }
    const vectorized = definition.vectorize?.(call, this);
    if (!vectorized) throw internalError(`The function ${call.name} has no way to run this call`);
    return vectorized;
  }
}

type RowTest = (row: number) => boolean;

function allPresent(vectors: readonly Vector[]): RowTest {
  const tests = vectors.map(presence);
  return (row) => tests.every((present) => present(row));
}

/** If `run` fails, it gets only the rows that `findNeeds` says need it, and the others are NULL. */
function evaluateNeeded(run: BatchFunction, batch: Batch, findNeeds: () => RowTest): Vector {
  try {
    return run(batch);
  } catch (error) {
    if (!(error instanceof SparkError)) throw error;
    const needed = rowsWhere(batch.length, findNeeds());
    if (needed.length === batch.length) throw error;
    const positions = new Int32Array(batch.length).fill(-1);
    needed.forEach((row, position) => (positions[row] = position));
    return select(run(selectRows(batch, needed)), positions);
  }
}

/** As in Spark, an argument after a null one is not needed, and so its error is not raised. */
function evaluateArguments(
  args: readonly BatchFunction[],
  batch: Batch,
  takesNulls: boolean,
): Vector[] {
  const vectors: Vector[] = [];
  for (const arg of args)
    vectors.push(takesNulls ? arg(batch) : evaluateNeeded(arg, batch, () => allPresent(vectors)));
  return vectors;
}

/** An expression with no rewrites left in it, as a function of batches whose columns are `input`. */
export function compile(expression: Expression, input: readonly Attribute[]): BatchFunction {
  return new Compiler(input).compile(expression);
}
