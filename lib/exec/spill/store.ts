import { concatBatches } from '../../vector/concat';
import { sharedMemory } from '../../vector/memory';
import { batchBytes } from '../../vector/size';
import { Slab } from '../../vector/slab';
import type { Batch } from '../../vector/vector';
import { portableBatch } from '../threads/portable';
import { tryHold, type Budget } from './budget';
import { SpillFile } from './file';
import { pieceOf, type Piece } from './piece';

/** Where one job leaves rows for later ones: in shared memory while there is room, and then on disk. */
export class Store {
  #file?: SpillFile;

  constructor(
    private readonly budget: Budget,
    private readonly newFile: () => string | Promise<string>,
  ) {}

  /** One piece for all of `batches`, of which there is at least one. It shares no private memory with them. */
  async keep(batches: readonly Batch[]): Promise<Piece> {
    const bytes = batches.reduce((total, batch) => total + batchBytes(batch), 0);
    if (tryHold(this.budget, bytes)) return pieceOf(portableBatch(batches, sharedMemory), bytes);
    const [types, slab] = [batches[0].columns.map(({ type }) => type), new Slab()];
    const batch = concatBatches(types, batches, (size) => slab.allocate(size));
    return this.write(batch, batchBytes(batch)).finally(() => slab.reset());
  }

  /** Puts a batch on disk as it is, with the whole of every buffer. */
  async write<Rows extends Batch>(batch: Rows, bytes: number): Promise<Piece<Rows>> {
    this.#file ??= new SpillFile(await this.newFile());
    return { length: batch.length, bytes, place: this.#file.append(batch) };
  }
}
