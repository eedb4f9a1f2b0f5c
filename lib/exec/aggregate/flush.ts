// The groups of a table, put by for the merge.
import { concatBatches } from '../../vector/concat';
import { copyAll, sharedMemory } from '../../vector/memory';
import { loadV8 } from '../../vector/memory-limit';
import { selectRows } from '../../vector/select';
import { batchBytes } from '../../vector/size';
import type { Batch } from '../../vector/vector';
import { tryHold } from '../spill/budget';
import { load, pieceOf, type Piece } from '../spill/piece';
import type { Control } from '../threads/control';
import type { Aggregator, Partial } from './aggregator';
import { byPartition, chunksOf, groupLists } from './partitions';

/** States in JavaScript travel as bytes, so that the calling thread neither holds nor copies them. */
interface Packed extends Batch {
  readonly objects?: Uint8Array;
}

export type StoredPartial = Piece<Packed>;

export interface FewGroups {
  readonly few: StoredPartial;
  readonly hashes: Int32Array;
}

export type Partitions = readonly (readonly StoredPartial[])[];

/** The groups of one table: a few with their hashes, or many by partition. */
export type Flush = FewGroups | { readonly partitions: Partitions };

function pack({ batch, objects }: Partial): { packed: Packed; bytes: number } {
  const states = objects.length > 0 ? loadV8().serialize(objects) : undefined;
  return {
    packed: { ...batch, objects: states },
    bytes: batchBytes(batch) + (states?.length ?? 0),
  };
}

/** The partial's columns are in shared memory. */
async function keepPartial(partial: Partial, control: Control): Promise<StoredPartial> {
  const { packed, bytes } = pack(partial);
  if (!tryHold(control.budget, bytes)) return control.store.write(packed, bytes);
  if (!packed.objects) return pieceOf(packed, bytes);
  const objects = sharedMemory(packed.objects.length);
  copyAll(packed.objects, objects, 0);
  return pieceOf({ ...packed, objects }, bytes);
}

export function spillPartial(partial: Partial, control: Control): Promise<StoredPartial> {
  const { packed, bytes } = pack(partial);
  return control.store.write(packed, bytes);
}

export function loadPartial(stored: StoredPartial): Partial {
  const { objects, ...batch } = load(stored);
  return { batch, objects: objects ? (loadV8().deserialize(objects) as Partial['objects']) : [] };
}

export function selectGroups({ batch, objects }: Partial, rows: Int32Array): Partial {
  const types = batch.columns.map(({ type }) => type);
  return {
    batch: concatBatches(types, [selectRows(batch, rows, true)], sharedMemory),
    objects: objects.map((states) => Array.from(rows, (row) => states[row])),
  };
}

export async function flush(aggregator: Aggregator, control: Control): Promise<Flush> {
  const lists = groupLists(aggregator);
  if (lists.length === 1) {
    const few = await keepPartial(aggregator.export(lists[0]), control);
    return { few, hashes: aggregator.hashesOf(lists[0]) };
  }
  const partitions = lists.map((): StoredPartial[] => []);
  for (const [at, groups] of lists.entries()) {
    for (const chunk of chunksOf(aggregator, groups)) {
      partitions[at].push(await keepPartial(aggregator.export(chunk), control));
      await control.pause();
    }
  }
  return { partitions };
}

/** For a table of few groups that has to be merged with one of many. */
export async function partitionFew(
  { few, hashes }: FewGroups,
  control: Control,
): Promise<Partitions> {
  const partial = loadPartial(few);
  const partitions: StoredPartial[][] = [];
  for (const rows of byPartition(hashes)) {
    partitions.push(
      rows.length > 0 ? [await keepPartial(selectGroups(partial, rows), control)] : [],
    );
  }
  return partitions;
}
