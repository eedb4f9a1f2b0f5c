// Fresh memory costs a page fault for every 4 KiB and work for the garbage collector, which together
// outweigh most kernels. So what operators pass to each other lies in a slab that is used again.
import { privateMemory, type Allocator } from './memory';
import { whenIdle } from './reclaim';

const SLAB_BYTES = 1 << 24;
const IDLE_SLABS = 3;

const idle: ArrayBuffer[] = [];
whenIdle(() => idle.splice(0));
let current: Slab | undefined;

export class Slab {
  #buffer?: ArrayBuffer;
  #used = 0;

  get isHalfFull(): boolean {
    return 2 * this.#used > SLAB_BYTES;
  }

  /** Runs `action` with `transientMemory` coming from a slab, or from the heap if there is none. */
  static using<T>(slab: Slab | undefined, action: () => T): T {
    const outer = current;
    current = slab;
    try {
      return action();
    } finally {
      current = outer;
    }
  }

  allocate(bytes: number): Uint8Array {
    if (this.#used + bytes > SLAB_BYTES) return privateMemory(bytes);
    this.#buffer ??= idle.pop() ?? (privateMemory(SLAB_BYTES).buffer as ArrayBuffer);
    const memory = new Uint8Array(this.#buffer, this.#used, bytes);
    this.#used += (bytes + 15) & ~15;
    return memory;
  }

  /** Ends the life of everything that was allocated. */
  reset(): void {
    if (this.#buffer && idle.length < IDLE_SLABS) idle.push(this.#buffer);
    this.#buffer = undefined;
    this.#used = 0;
  }
}

/** Memory for a batch on its way through a pipeline. Whoever keeps rows longer has to copy them. */
export const transientMemory: Allocator = (bytes) =>
  current?.allocate(bytes) ?? privateMemory(bytes);
