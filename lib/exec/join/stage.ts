import type { Join } from '../../plan/relation';
import { outputOf } from '../../plan/relation-walk';
import { MAX_VECTOR_BYTES } from '../../vector/memory';
import { countRows } from '../../vector/vector';
import { withKeys, type WithColumns } from '../key-columns';
import { needsPinning } from '../pinning';
import { pipelineOfPieces, withStep, workOf, workOfPieces, type Pipeline } from '../pipeline';
import type { Planner } from '../planner';
import { heldBytes, settle, tryHold } from '../spill/budget';
import { bytesInMemory, totalBytes, type Piece } from '../spill/piece';
import { isOnePart, workingBytes } from '../spill/scatter';
import type { Scheduler } from '../threads/scheduler';
import { needsMatch, withTable, type ProbeStep, type Probing } from './probe';
import { checkTableFits, divideByHash } from './spilled';
import type { BuildJob, TableShape } from './table';
import { withoutUnknownKeys } from './unknown-keys';

let lastTableId = 0;

const buildJob = (shape: TableShape, pieces: readonly Piece[]): BuildJob => ({
  ...shape,
  id: ++lastTableId,
  pieces,
});
const isPinned = ({ condition }: Probing): boolean => needsPinning(condition ? [condition] : []);

async function probeAll(probe: Pipeline, step: ProbeStep, scheduler: Scheduler): Promise<Pipeline> {
  const [{ rows }, pinned] = [step.table, isPinned(step)];
  // With no keys, each row is paired with the whole table.
  const fanOut = step.probeKeys.length > 0 ? 1 : Math.max(1, rows.length);
  const probed = withStep(probe, step, pinned).map((each) => ({
    ...each,
    work: each.work * fanOut,
  }));
  if (!step.matched) return probed;
  const rest = {
    source: { kind: 'unmatched', step },
    steps: [],
    work: 1 + workOf(rows),
    pinned,
  } as const;
  return [...pipelineOfPieces(await scheduler.collect(probed)), rest];
}

export async function planJoin(join: Join, planner: Planner): Promise<Pipeline> {
  const { type, keys, condition } = join;
  const { scheduler } = planner;
  const { budget } = scheduler;
  if (keys.some(({ nulls }) => nulls === 'unknown')) {
    return planner.plan(withoutUnknownKeys(join, await planner.materialize(join.right)));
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
  const probingWith = (probe: WithColumns): Probing => ({
    type,
    condition,
    buildIsLeft,
    buildInput,
    probeInput: probe.columns,
    probeKeys: probe.positions,
    buildWidth: outputOf(join[buildSide]).length,
    probeWidth: outputOf(join[probeSide]).length,
  });

  const heldBefore = heldBytes(budget);
  const { pipeline, columns: buildInput, positions } = await rowsOf(buildSide);
  const pieces = await scheduler.collect(pipeline);
  settle(budget, heldBefore + bytesInMemory(pieces));
  if (countRows(pieces) === 0 && needsMatch(type)) return [];
  const types = buildInput.map((column) => column.type);
  const shapes = keys.map(({ nulls }, at) => ({
    type: types[positions[at]],
    nullSafe: nulls === 'equal',
  }));
  const shape = { types, keys: shapes, keyColumns: positions };
  const tableBytes = workingBytes(pieces);
  if (keys.length === 0) checkTableFits(pieces, budget.limit, false);
  const isOneTable =
    keys.length === 0 ||
    isOnePart(pieces, budget) ||
    (totalBytes(pieces) <= MAX_VECTOR_BYTES && tryHold(budget, tableBytes));
  if (isOneTable) {
    const inline = scheduler.isSmall(workOfPieces(pieces));
    const table = await scheduler.run('buildTable', buildJob(shape, pieces.splice(0)), inline);
    settle(budget, heldBefore + tableBytes);
    const probe = await rowsOf(probeSide);
    return probeAll(probe.pipeline, withTable(probingWith(probe), table), scheduler);
  }

  const probe = await rowsOf(probeSide);
  const probing = probingWith(probe);
  const parts = await divideByHash(pieces, probe.pipeline, shape, probing, scheduler);
  settle(
    budget,
    heldBefore + bytesInMemory(parts.flatMap((part) => [...part.build, ...part.probe])),
  );
  return parts.map((part) => ({
    source: { kind: 'joinPart', probing, build: buildJob(shape, part.build), probe: part.probe },
    steps: [],
    work: workOfPieces(part.build) + workOfPieces(part.probe),
    pinned: isPinned(probing),
  }));
}
