// The groups of a table, put by for the merge.
import { concatBatches } from '../../vector/concat';
import { copyAll, sharedMemory } from '../../vector/memory';
import { loadV8 } from '../../vector/memory-limit';
import { selectRows } from '../../vector/select';
import { batchBytes } from '../../vector/size';
import { Slab } from '../../vector/slab';
import { sliceBatch } from '../../vector/slice';
import type { Batch } from '../../vector/vector';
import { tryHold } from '../spill/budget';
import { load, type Piece } from '../spill/piece';
import type { Control } from '../threads/control';
import type { Aggregator, Partial } from './aggregator';
import { byPartition, chunksOf, groupsByPartition, hasFewGroups, PARTITIONS } from './partitions';

/** States in JavaScript travel as bytes, so that the calling thread neither holds nor copies them. */
interface Packed extends Batch {
  readonly objects?: Uint8Array;
}

/** With a `start`, its groups are those from that row of columns that other partials use too. */
export type StoredPartial = Piece<Packed> & { readonly start?: number };

export interface FewGroups {
  readonly few: StoredPartial;
  readonly hashes: Int32Array;
}

export type Partitions = readonly (readonly StoredPartial[])[];

/** The groups of one table: a few with their hashes, or many by partition. */
export type Flush = FewGroups | { readonly partitions: Partitions };

type Run = readonly [start: number, end: number];

function packStates({ objects }: Partial, run: Run): Uint8Array | undefined {
  if (objects.length === 0) return undefined;
  return loadV8().serialize(objects.map((states) => states.slice(...run)));
}

function write(packed: Packed, control: Control): Promise<StoredPartial> {
  return control.store.write(packed, batchBytes(packed) + (packed.objects?.length ?? 0));
}

export function spillPartial(partial: Partial, control: Control): Promise<StoredPartial> {
  const { batch } = partial;
  return write({ ...batch, objects: packStates(partial, [0, batch.length]) }, control);
}

async function spillRuns(
  batch: Batch,
  runs: readonly Run[],
  states: readonly Packed['objects'][],
  control: Control,
): Promise<StoredPartial[]> {
  const [types, slab] = [batch.columns.map(({ type }) => type), new Slab()];
  const stored: StoredPartial[] = [];
  for (const [at, run] of runs.entries()) {
    const rows = concatBatches(types, [sliceBatch(batch, ...run)], (size) => slab.allocate(size));
    stored.push(await write({ ...rows, objects: states[at] }, control));
    slab.reset();
  }
  return stored;
}

/**
 * A stored partial for each run of one whose columns are in shared memory. They use the same buffers,
 * since the time to post a message grows with the square of the number of shared buffers in it.
 */
async function keepRuns(
  partial: Partial,
  runs: readonly Run[],
  control: Control,
): Promise<StoredPartial[]> {
  const [{ batch }, states] = [partial, runs.map((run) => packStates(partial, run))];
  const stateBytes = states.reduce((total, packed) => total + (packed?.length ?? 0), 0);
  const columnBytes = batchBytes(batch);
  if (!tryHold(control.budget, columnBytes + stateBytes))
    return spillRuns(batch, runs, states, control);
  const stored: StoredPartial[] = [];
  let room = stateBytes > 0 ? sharedMemory(stateBytes) : undefined;
  for (const [at, [start, end]] of runs.entries()) {
    const [length, packed] = [end - start, states[at]];
    const bytes = Math.ceil(length && (columnBytes * length) / batch.length);
    if (!packed || !room) {
      stored.push({ batch, start, length, bytes });
      continue;
    }
    const objects = room.subarray(0, packed.length);
    copyAll(packed, objects, 0);
    room = room.subarray(packed.length);
    stored.push({ batch: { ...batch, objects }, start, length, bytes: bytes + packed.length });
  }
  return stored;
}

/** Adds a partial's groups to the lists of their partitions. `bounds` may reach past both its ends. */
async function keepByPartition(
  partial: Partial,
  bounds: Int32Array,
  partitions: readonly StoredPartial[][],
  control: Control,
): Promise<void> {
  const rowAt = (at: number): number => Math.max(0, Math.min(bounds[at], partial.batch.length));
  const present = [...partitions.keys()].filter((at) => rowAt(at) < rowAt(at + 1));
  const runs = present.map((at): Run => [rowAt(at), rowAt(at + 1)]);
  const stored = await keepRuns(partial, runs, control);
  present.forEach((at, index) => partitions[at].push(stored[index]));
}

export function loadPartial(stored: StoredPartial): Partial {
  const [{ objects, ...batch }, { start = 0, length }] = [load(stored), stored];
  return {
    batch: sliceBatch(batch, start, start + length),
    objects: objects ? (loadV8().deserialize(objects) as Partial['objects']) : [],
  };
}

export function selectGroups({ batch, objects }: Partial, rows: Int32Array): Partial {
  const types = batch.columns.map(({ type }) => type);
  return {
    batch: concatBatches(types, [selectRows(batch, rows, true)], sharedMemory),
    objects: objects.map((states) => Array.from(rows, (row) => states[row])),
  };
}

const noPartials = (): StoredPartial[][] => Array.from({ length: PARTITIONS }, () => []);

export async function flush(aggregator: Aggregator, control: Control): Promise<Flush> {
  if (hasFewGroups(aggregator)) {
    const groups = aggregator.table.records();
    const [few] = await keepRuns(aggregator.export(groups), [[0, groups.length]], control);
    return { few, hashes: aggregator.hashesOf(groups) };
  }
  const [{ rows, bounds }, partitions] = [groupsByPartition(aggregator), noPartials()];
  for (const chunk of chunksOf(aggregator, rows)) {
    await keepByPartition(aggregator.export(chunk), bounds, partitions, control);
    for (let at = 0; at < bounds.length; at++) bounds[at] -= chunk.length;
    await control.pause();
  }
  return { partitions };
}

/** For a table of few groups that has to be merged with one of many. */
export async function partitionFew(
  { few, hashes }: FewGroups,
  control: Control,
): Promise<Partitions> {
  const [{ rows, bounds }, partitions] = [byPartition(hashes), noPartials()];
  await keepByPartition(selectGroups(loadPartial(few), rows), bounds, partitions, control);
  return partitions;
}
