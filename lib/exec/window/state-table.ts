import { Compiler } from '../../evaluator/compile';
import { leavesOf } from '../../evaluator/implementation';
import { KEPT, withArena, type Arena } from '../../evaluator/kernel/arena';
import { Kernel } from '../../evaluator/kernel/kernel';
import type { Loop } from '../../evaluator/kernel/loop';
import type { AggregateCall, Attribute } from '../../plan/expression';
import { INT } from '../../types/sql-type';
import { concatVectors } from '../../vector/concat';
import { checkHeap } from '../../vector/memory-limit';
import { sliceBatch } from '../../vector/slice';
import { flatVector, type Batch, type FlatVector, type Vector } from '../../vector/vector';
import { i32 } from '../../wasm/instructions';
import type { I32 } from '../../wasm/node';
import { CompiledStates, emitterOf } from '../aggregate/compiled-states';
import { ObjectStates } from '../aggregate/object-states';
import { privateColumn } from '../keys';

/** What to do with some numbered states of an aggregate, all empty at first. */
export interface StatePlan {
  readonly states: number;
  /** The state that takes in each row. */
  readonly updated: Int32Array;
  /** Then, one after the other, `targets[i]` takes in `sources[i]`. */
  readonly targets: Int32Array;
  readonly sources: Int32Array;
  /** The states whose results are wanted. */
  readonly results: Int32Array;
}

const [TARGET, SOURCE] = [privateColumn(0, INT), privateColumn(1, INT)];

const numbers = (values: Int32Array): FlatVector => flatVector(INT, values.length, { values });

function runCompiled(
  call: AggregateCall,
  compiler: Compiler,
  batch: Batch,
  plan: StatePlan,
  arena: Arena,
): Vector {
  const states = new CompiledStates([call]);
  const first = arena.allocate(plan.states * states.bytes, KEPT);
  arena.bytes.fill(0, first, first + plan.states * states.bytes);
  const stateOf = (loop: Loop, column: Attribute): I32 => {
    const offset = i32.mul(loop.value(column).value as I32, states.bytes);
    return loop.code.let(i32.add(loop.code.parameter<I32>(first, INT), offset));
  };
  const run = (
    name: string,
    leaves: Kernel['leaves'],
    columns: Vector[],
    row: (loop: Loop) => void,
  ): Vector[] =>
    new Kernel(name, leaves, (loop) => loop.over([], { row: () => row(loop) })).run(
      arena,
      columns,
      columns[0].length,
    );

  const leaves = leavesOf(states.expressions);
  const inputs = leaves.map((leaf) => compiler.compile(leaf)(batch));
  run('update', [TARGET, ...leaves], [numbers(plan.updated), ...inputs], (loop) =>
    states.update(loop, stateOf(loop, TARGET)),
  );
  run('merge', [TARGET, SOURCE], [numbers(plan.targets), numbers(plan.sources)], (loop) =>
    states.merge(loop.code, stateOf(loop, TARGET), stateOf(loop, SOURCE)),
  );
  return run('finish', [TARGET], [numbers(plan.results)], (loop) =>
    states.finish(loop, stateOf(loop, TARGET)),
  )[0];
}

// How much is done between two looks at the heap. One merge or result may copy a whole frame.
const [UNWATCHED_ROWS, UNWATCHED_MERGES, UNWATCHED_RESULTS] = [1 << 14, 64, 512];

function inSteps(count: number, step: number, action: (start: number, end: number) => void): void {
  for (let start = 0; start < count; start += step) {
    if (start > 0) checkHeap('An aggregate over a window', 'Use smaller frames or partitions');
    action(start, Math.min(start + step, count));
  }
}

function runObjects(
  call: AggregateCall,
  compiler: Compiler,
  batch: Batch,
  plan: StatePlan,
): Vector {
  const { updated, targets, sources, results } = plan;
  const objects = new ObjectStates(call, compiler);
  inSteps(plan.states, UNWATCHED_ROWS, (_, end) => objects.growTo(end));
  inSteps(batch.length, UNWATCHED_ROWS, (start, end) =>
    objects.update(sliceBatch(batch, start, end), updated.subarray(start, end)),
  );
  inSteps(targets.length, UNWATCHED_MERGES, (start, end) => {
    for (let at = start; at < end; at++) objects.merge(targets[at], objects.states[sources[at]]);
  });
  const finished: Vector[] = [];
  inSteps(results.length, UNWATCHED_RESULTS, (start, end) =>
    finished.push(objects.finish(results.subarray(start, end))),
  );
  return finished.length === 1 ? finished[0] : concatVectors(call.type, finished);
}

/** Carries out a plan for one aggregate over the rows of a batch, and gives the wanted results. */
export function runStatePlan(
  call: AggregateCall,
  input: readonly Attribute[],
  batch: Batch,
  plan: StatePlan,
): Vector {
  const compiler = new Compiler(input);
  if (emitterOf(call)) return withArena((arena) => runCompiled(call, compiler, batch, plan, arena));
  return runObjects(call, compiler, batch, plan);
}
