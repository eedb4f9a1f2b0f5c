import { closeSync, fstatSync, openSync, readSync } from 'node:fs';
import { privateMemory } from '../vector/memory';
import { changedSinceListed, damaged } from './file-errors';
import type { ListedFile } from './format';

export type FileIdentity = Pick<ListedFile, 'path' | 'size' | 'modified'>;

const LARGEST_READ = 1 << 30;

/** Bytes that can be read at any position. */
export abstract class ByteSource {
  abstract readonly size: number;

  checkRange(position: number, length: number): void {
    if (position >= 0 && length >= 0 && position + length <= this.size) return;
    throw damaged(`it refers to ${length} bytes at ${position}, and has ${this.size} in all`);
  }

  read(position: number, length: number): Uint8Array {
    this.checkRange(position, length);
    return this.readInto(privateMemory(length), position);
  }

  /** Fills all of `target`. */
  abstract readInto(target: Uint8Array, position: number): Uint8Array;
}

/** An open file that is still as it was when listed, so that what was learned of it holds. */
export class InputFile extends ByteSource {
  readonly path: string;
  readonly size: number;
  readonly modified: number;
  readonly #descriptor: number;

  constructor({ path, size, modified }: FileIdentity) {
    super();
    this.path = path;
    this.size = size;
    this.modified = modified;
    this.#descriptor = openSync(path, 'r');
    const now = fstatSync(this.#descriptor);
    if (now.size === size && now.mtimeMs === modified) return;
    this.close();
    throw changedSinceListed();
  }

  readInto(target: Uint8Array, position: number): Uint8Array {
    this.checkRange(position, target.length);
    for (let done = 0; done < target.length;) {
      const wanted = Math.min(target.length - done, LARGEST_READ);
      const count = readSync(this.#descriptor, target, done, wanted, position + done);
      if (count === 0) throw changedSinceListed();
      done += count;
    }
    return target;
  }

  close(): void {
    closeSync(this.#descriptor);
  }
}
