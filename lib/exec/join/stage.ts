import type { Join, Relation } from '../../plan/relation';
import { outputOf } from '../../plan/relation-walk';
import { sharedMemory } from '../../vector/memory';
import { withKeys, type WithColumns } from '../key-columns';
import { needsPinning } from '../pinning';
import { pipelineOf, totalWork, withStep, workOf, type Pipeline } from '../pipeline';
import type { Planner } from '../planner';
import { keepsUnmatched, testsExistence, type ProbeStep } from './probe';
import { withoutUnknownKeys } from './unknown-keys';

let lastTableId = 0;

async function materialize(node: Relation, planner: Planner): Promise<Relation> {
  const batches = await planner.scheduler.collect(await planner.plan(node));
  const output = outputOf(node);
  return { kind: 'table', batches, output, columns: output.map((_, position) => position) };
}

export async function planJoin(join: Join, planner: Planner): Promise<Pipeline> {
  const { type, keys, condition } = join;
  const { scheduler } = planner;
  if (keys.some(({ nulls }) => nulls === 'unknown')) {
    return planner.plan(withoutUnknownKeys(join, await materialize(join.right, planner)));
  }
  const buildIsLeft = join.build === 'left' && type !== 'single';
  const [buildSide, probeSide] = buildIsLeft
    ? (['left', 'right'] as const)
    : (['right', 'left'] as const);
  const rowsOf = async (side: 'left' | 'right'): Promise<WithColumns> =>
    withKeys(
      await planner.plan(join[side]),
      outputOf(join[side]),
      keys.map((key) => key[side]),
    );

  const build = await rowsOf(buildSide);
  const batches = await scheduler.collect(build.pipeline);
  const shapes = keys.map(({ nulls }, at) => ({
    type: build.columns[build.positions[at]].type,
    nullSafe: nulls === 'equal',
  }));
  const types = build.columns.map((column) => column.type);
  const job = { id: ++lastTableId, types, batches, keys: shapes, keyColumns: build.positions };
  const table = await scheduler.run(
    'buildTable',
    job,
    scheduler.isSmall(totalWork(pipelineOf(batches))),
  );
  if (table.rows.length === 0 && (type === 'inner' || type === 'semi')) return [];

  const probe = await rowsOf(probeSide);
  const givesTable = keepsUnmatched(type, buildSide) || (buildIsLeft && testsExistence(type));
  const step: ProbeStep = {
    kind: 'probe',
    type,
    table,
    condition,
    buildIsLeft,
    buildInput: build.columns,
    probeInput: probe.columns,
    probeKeys: probe.positions,
    buildWidth: outputOf(join[buildSide]).length,
    probeWidth: outputOf(join[probeSide]).length,
    matched: givesTable ? sharedMemory(table.rows.length) : undefined,
  };
  const pinned = needsPinning(condition ? [condition] : []);
  // With no keys, each row is paired with the whole table.
  const fanOut = keys.length > 0 ? 1 : Math.max(1, table.rows.length);
  const probed = withStep(probe.pipeline, step, pinned).map((each) => ({
    ...each,
    work: each.work * fanOut,
  }));
  if (!givesTable) return probed;
  const rest = {
    source: { kind: 'unmatched', step },
    steps: [],
    work: 1 + workOf(table.rows),
    pinned,
  } as const;
  return [...pipelineOf(await scheduler.collect(probed)), rest];
}
