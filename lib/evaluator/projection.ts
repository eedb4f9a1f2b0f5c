// A filter and a projection, fused into as few loops as the functions in them allow.
import type { Call, Expression } from '../plan/expression';
import { INT } from '../types/sql-type';
import { selectRows } from '../vector/select';
import type { Batch, FlatVector } from '../vector/vector';
import type { Compiler } from './compile';
import { compilesWhole, emissionOf } from './implementation';
import { withArena } from './kernel/arena';
import { identityOf } from './kernel/identity';
import { hasMask } from './kernel/masks';

export type BatchTransform = (batch: Batch) => Batch;

/** The time that V8 takes to compile a loop grows with the square of its columns. */
const MAX_LOOP_COLUMNS = 256;

/** Gives the values of `computed` for the rows that pass, and then their positions if any may not. */
function compileOutputs(
  compiler: Compiler,
  conditions: readonly Expression[],
  computed: readonly Call[],
): (batch: Batch) => FlatVector[] {
  const filters = conditions.length > 0;
  if (!filters && computed.length === 0) return () => [];
  // Where nothing depends on it, the last condition needs no branch.
  const last = computed.length === 0 ? conditions.findLast((each) => !hasMask(each)) : undefined;
  const name = filters ? 'filter' : 'project';
  const { kernel, inputsOf } = compiler.kernel(
    name,
    [...conditions, ...computed],
    (loop) =>
      loop.over(last ? conditions.filter((each) => each !== last) : conditions, {
        row(row) {
          if (last) loop.keepIf(loop.holds(last));
          for (const call of computed) loop.output(call.type, loop.value(call));
          if (filters) loop.output(INT, { value: loop.position(row) });
        },
      }),
    identityOf([conditions, computed]),
  );
  return (batch) => {
    const inputs = inputsOf(batch);
    return withArena((arena) => kernel.run(arena, inputs, batch.length));
  };
}

/** The positions of the rows that pass some conditions, none of which can fail. */
export function compileTest(
  compiler: Compiler,
  conditions: readonly Expression[],
): (batch: Batch) => Int32Array {
  const run = compileOutputs(compiler, conditions, []);
  return (batch) => run(batch)[0].values as Int32Array;
}

/** Keeps the rows that pass, and appends the values of `computed` for them to the columns. */
function compileLoop(
  compiler: Compiler,
  conditions: readonly Expression[],
  computed: readonly Call[],
): (batch: Batch) => { kept: Batch; values: Batch['columns'] } {
  const run = compileOutputs(compiler, conditions, computed);
  return (batch) => {
    const values = run(batch);
    const rows = conditions.length > 0 ? (values.pop()?.values as Int32Array) : undefined;
    return {
      kept: rows && rows.length < batch.length ? selectRows(batch, rows, true) : batch,
      values,
    };
  };
}

/**
 * Splits conditions into a filter to run first and those that a following loop can take in. What
 * runs outside a kernel is computed ahead of it for all rows, so it has to start a loop of its own.
 */
export function splitConditions(
  compiler: Compiler,
  conditions: readonly Expression[],
  following: readonly Expression[],
): { filter: BatchTransform; fused: readonly Expression[] } {
  const groups: Expression[][] = [[]];
  for (const condition of conditions) {
    if (compilesWhole(condition)) groups[groups.length - 1].push(condition);
    else groups.push([condition]);
  }
  const fused = following.every(compilesWhole) ? (groups.pop() as Expression[]) : [];
  const loops = groups.map((group) => compileLoop(compiler, group, []));
  return { filter: (batch) => loops.reduce((rows, loop) => loop(rows).kept, batch), fused };
}

export function compileProjection(
  compiler: Compiler,
  conditions: readonly Expression[],
  columns: readonly Expression[],
): BatchTransform {
  const computed = columns.filter(
    (each): each is Call => each.kind === 'call' && !!emissionOf(each),
  );
  const positions = new Map<Expression, number>(computed.map((call, at) => [call, at]));
  const { filter, fused } = splitConditions(compiler, conditions, computed);
  const loop = compileLoop(compiler, fused, computed.slice(0, MAX_LOOP_COLUMNS));
  const further: ReturnType<typeof compileLoop>[] = [];
  for (let at = MAX_LOOP_COLUMNS; at < computed.length; at += MAX_LOOP_COLUMNS)
    further.push(compileLoop(compiler, [], computed.slice(at, at + MAX_LOOP_COLUMNS)));
  const sources = columns.map((column) => positions.get(column) ?? compiler.compile(column));
  return (batch) => {
    const { kept, values: first } = loop(filter(batch));
    const values = first.concat(...further.map((next) => next(kept).values));
    return {
      length: kept.length,
      columns: sources.map((source) =>
        typeof source === 'number' ? values[source] : source(kept),
      ),
    };
  };
}
