// A join whose table is too large divides both sides by a hash of the keys, and joins part by part.
import { checkFits, fits } from '../../vector/memory-limit';
import { splitBatch } from '../../vector/slice';
import { countRows, type Batch } from '../../vector/vector';
import { pipelineOfPieces, type Pipeline } from '../pipeline';
import { load, totalBytes, type Piece } from '../spill/piece';
import { isOnePart, partsFor, scatter } from '../spill/scatter';
import type { Control } from '../threads/control';
import type { Scheduler } from '../threads/scheduler';
import {
  givesTable,
  needsMatch,
  probeOperator,
  unmatchedRows,
  withTable,
  type Probing,
} from './probe';
import { buildTable, type BuildJob, type TableShape } from './table';

export interface JoinPartSource {
  readonly kind: 'joinPart';
  readonly probing: Probing;
  readonly build: BuildJob;
  readonly probe: readonly Piece[];
}

export interface JoinPart {
  readonly build: readonly Piece[];
  readonly probe: readonly Piece[];
}

const FEWEST_PARTS = 16;
/** Rows that this many hashes in a row have left together are taken to have one key. */
const MAX_STALLS = 4;

export function checkTableFits(pieces: readonly Piece[], limit: number, hasKeys: boolean): void {
  const [what, advice] = hasKeys
    ? ['One key of a join', 'Filter out or aggregate its most frequent keys first']
    : ['The smaller side of a join with no equality', 'Add an equality between the sides'];
  checkFits(totalBytes(pieces), limit, what, advice);
}

/** Leaves out the parts that can give no row. */
export function divideByHash(
  build: readonly Piece[],
  probe: Pipeline,
  shape: TableShape,
  probing: Probing,
  scheduler: Scheduler,
): Promise<JoinPart[]> {
  const { budget } = scheduler;
  const divide = async (
    pieces: readonly Piece[],
    probed: Pipeline,
    depth: number,
    stalls: number,
  ): Promise<JoinPart[]> => {
    const count = Math.max(partsFor(pieces, budget), FEWEST_PARTS);
    const scatterBy = (rows: Pipeline, columns: readonly number[]): Promise<Piece[][]> => {
      const keys = shape.keys.map((key, at) => ({ ...key, column: columns[at] }));
      return scatter(rows, { keys, count, depth }, scheduler);
    };
    const builds = await scatterBy(pipelineOfPieces(pieces), shape.keyColumns);
    const probes = await scatterBy(probed, probing.probeKeys);
    const parts: JoinPart[][] = [];
    for (const [at, build] of builds.entries()) {
      const probe = probes[at];
      if (probe.length === 0 && (build.length === 0 || !givesTable(probing))) continue;
      if (build.length === 0 && needsMatch(probing.type)) continue;
      const stalled = countRows(build) === countRows(pieces) ? stalls + 1 : 0;
      if (stalled === MAX_STALLS) checkTableFits(build, budget.limit, true);
      const isFinal =
        isOnePart(build, budget) ||
        ((stalled > 0 || countRows(build) === 1) && fits(totalBytes(build), budget.limit));
      parts.push(
        isFinal
          ? [{ build, probe }]
          : await divide(build, pipelineOfPieces(probe), depth + 1, stalled),
      );
    }
    return parts.flat();
  };
  return divide(build, probe, 0, 0);
}

export async function* readJoinPart(
  source: JoinPartSource,
  control: Control,
): AsyncGenerator<Batch> {
  const step = withTable(
    source.probing,
    await buildTable(source.build, control, (bytes) => new Uint8Array(bytes)),
  );
  const probe = probeOperator(step, control.batchSize);
  for (const piece of source.probe) {
    for (const batch of splitBatch(load(piece), control.batchSize)) yield* probe(batch);
  }
  if (step.matched) yield* unmatchedRows({ kind: 'unmatched', step }, control.batchSize);
}
