import { environmentOf, evaluateOnce } from '../../evaluator/constant';
import { expandRewrites } from '../../evaluator/expand';
import { builderOf } from '../../functions/resolve';
import type { Expression, FrameBound, SortKey, WindowCall } from '../../plan/expression';
import type { Window } from '../../plan/relation';
import { outputOf } from '../../plan/relation-walk';
import { decimalType, isIntegral } from '../../types/sql-type';
import { checkFits } from '../../vector/memory-limit';
import { withColumns } from '../key-columns';
import { flatKey } from '../keys';
import { needsPinning } from '../pinning';
import { pipelineOfPieces, totalWork, type Pipeline } from '../pipeline';
import type { Planner } from '../planner';
import { distribute, type Distribution } from '../sort/distribute';
import { ordersOf, sortPipeline } from '../sort/stage';
import { heldBytes } from '../spill/budget';
import { workingBytes } from '../spill/scatter';
import { MAX_CONTESTED_RANKS, type ContendersJob } from './contenders';
import type { Edge } from './frames';

/** The order's key, and that key moved by a bound's offset, in one type. */
function rangeColumns(
  { call, orderBy: [order] }: WindowCall,
  bound: FrameBound,
  now: bigint,
): Expression[] {
  if (!('offset' in bound)) return [];
  const build = builderOf(environmentOf(call.settings, call.origin, now));
  const { expression } = order;
  // An integer near its limit is widened, so that its bound cannot wrap around.
  const widens = isIntegral(expression.type) && !call.settings.ansi;
  const key = widens ? build.cast(expression, decimalType(20, 0)) : expression;
  const moved = build.call(
    (bound.kind === 'following') !== order.descending ? '+' : '-',
    key,
    bound.offset,
  );
  return [build.cast(key, moved.type), moved].map((each) => expandRewrites(each, now));
}

export async function planWindow(
  { input, functions, limit }: Window,
  planner: Planner,
): Promise<Pipeline> {
  const { now } = planner.context;
  const windows = functions.map(({ expression }) => expression);
  const { partitionBy, orderBy } = windows[0];
  const partitioning = partitionBy.map((expression) => ({
    expression,
    descending: false,
    nullsFirst: true,
  }));
  const keys: SortKey[] = [...partitioning, ...orderBy];
  const ranged = windows.filter(({ frame }) => frame.unit === 'range');
  const bounds = ranged.flatMap((window) =>
    [window.frame.start, window.frame.end].flatMap((bound) => rangeColumns(window, bound, now)),
  );
  const expressions = [...keys.map(({ expression }) => flatKey(expression)), ...bounds];
  const { scheduler } = planner;
  const heldBefore = heldBytes(scheduler.budget);
  const { pipeline, columns, positions } = withColumns(
    await planner.plan(input),
    outputOf(input),
    expressions,
  );
  const orders = ordersOf(keys, positions);

  const boundColumns = positions.slice(keys.length);
  const edgeOf = (bound: FrameBound, byRange: boolean): Edge => {
    if (!('offset' in bound)) {
      if (bound.kind !== 'currentRow') return { kind: 'partition' };
      return byRange ? { kind: 'peers' } : { kind: 'rows', offset: 0 };
    }
    if (!byRange) {
      const offset = Number(evaluateOnce(bound.offset, now));
      return { kind: 'rows', offset: bound.kind === 'following' ? offset : -offset };
    }
    const [key, moved] = boundColumns.splice(0, 2);
    return { kind: 'range', key, bound: moved, order: orders[partitionBy.length] };
  };
  const calls = windows.map(({ call, frame: { unit, start, end } }) => ({
    call,
    start: edgeOf(start, unit === 'range'),
    end: edgeOf(end, unit === 'range'),
  }));

  const types = columns.map(({ type }) => type);
  const divideTied: Distribution['divideTied'] = (pieces) => {
    const advice = 'Give it a finer PARTITION BY, select fewer columns';
    checkFits(workingBytes(pieces), scheduler.budget.limit, 'One partition of a window', advice);
    return [pieces];
  };
  const distribution = {
    types,
    orders: orders.slice(0, partitionBy.length),
    heldBefore,
    divideTied,
  };
  let rows = pipeline;
  if (limit && limit.count <= MAX_CONTESTED_RANKS && !scheduler.isSmall(totalWork(rows))) {
    const leading = orders.slice(0, partitionBy.length + 1);
    const job = (part: Pipeline): ContendersJob => ({ part, types, orders: leading, limit });
    rows = pipelineOfPieces((await scheduler.divide('contenders', rows, job, 1)).flat());
  }
  // The one partition is then computed on one thread, but all threads have sorted it.
  if (partitionBy.length === 0 && orderBy.length > 0 && !scheduler.isSmall(totalWork(rows))) {
    rows = await sortPipeline(rows, { types, orders, heldBefore }, types.length, scheduler);
  }
  const buckets = await distribute(rows, distribution, scheduler);
  const shared = {
    input: columns,
    width: outputOf(input).length,
    orders,
    partitionKeys: partitionBy.length,
    calls,
  };
  const pinned = needsPinning(calls.map(({ call }) => call));
  return buckets.map(({ bucket, work }) => ({
    source: { kind: 'window', bucket, ...shared },
    steps: [],
    work,
    pinned,
  }));
}
