import { mkdirSync, promises } from 'node:fs';
import { dirname } from 'node:path';

/**
 * A file that is written from start to end. It is open only while bytes are drained into it, since
 * a partitioned write may have more files than a process may keep open.
 */
export class OutputFile {
  /** The bytes given so far. */
  position = 0;
  #drained = 0;
  #pending: Uint8Array[] = [];

  constructor(readonly path: string) {
    mkdirSync(dirname(path), { recursive: true });
  }

  get heldBytes(): number {
    return this.position - this.#drained;
  }

  /** The bytes must not change afterwards. */
  write(...pieces: readonly Uint8Array[]): void {
    for (const piece of pieces) {
      this.#pending.push(piece);
      this.position += piece.length;
    }
  }

  /** With `durably`, waits until the whole file is on the disk. */
  async drain(durably = false): Promise<void> {
    const bytes = Buffer.concat(this.#pending);
    this.#pending = [];
    this.#drained = this.position;
    const handle = await promises.open(this.path, 'a');
    try {
      await handle.writeFile(bytes);
      if (durably) await handle.datasync();
    } finally {
      await handle.close();
    }
  }
}
