import { outOfMemory } from '../../errors/exhaustion';
import { copyAll, MAX_WASM_BYTES, WASM_PAGE } from '../../vector/memory';
import { countDropped, whenIdle } from '../../vector/reclaim';
import { SLACK } from '../../wasm/operand';

const FIRST_CHUNK = 1 << 18;
const LARGEST_KEPT_CHUNK = 1 << 24;
/** Wasm memory never shrinks, so an arena that grew past this is dropped after use. */
const REUSED_BYTES = 1 << 28;
const REUSED_ARENAS = 3;

/** The addresses of two bump allocators, each a `top` and a `limit`, that generated code shares. */
export const SCRATCH = 0;
export const KEPT = 8;
export type Region = typeof SCRATCH | typeof KEPT;
/** From here up to the first chunk, memory is for the arena's owner. */
export const OWNER_HEADER = 16;
const HEADER_BYTES = 64;

const idle: Arena[] = [];
whenIdle(() => idle.splice(0).forEach(({ bytes }) => countDropped(bytes.length)));

/**
 * A Wasm memory. What is allocated in `SCRATCH` lasts until that is cleared; what is in `KEPT` lasts
 * until the arena is released. Nothing ever moves, and new memory is not cleared.
 */
export class Arena {
  readonly isShared: boolean;
  /** Views of the memory. Any allocation may replace them. */
  bytes: Uint8Array;
  words: Int32Array;
  /** Answers the running kernel's calls into JavaScript. */
  onHost: (site: number) => void = () => undefined;
  readonly #instances = new WeakMap<WebAssembly.Module, WebAssembly.Exports>();
  #end = HEADER_BYTES;
  #scratchStart = 0;

  constructor(private readonly memory = new WebAssembly.Memory({ initial: 1 })) {
    this.bytes = new Uint8Array(memory.buffer).fill(0, 0, HEADER_BYTES);
    this.words = new Int32Array(memory.buffer);
    this.isShared = memory.buffer instanceof SharedArrayBuffer;
  }

  static lease(): Arena {
    return idle.pop() ?? new Arena();
  }

  release(): void {
    if (this.bytes.length > REUSED_BYTES || idle.length >= REUSED_ARENAS) {
      return countDropped(this.bytes.length);
    }
    this.bytes.fill(0, 0, HEADER_BYTES);
    this.#end = HEADER_BYTES;
    this.#scratchStart = 0;
    this.onHost = () => undefined;
    idle.push(this);
  }

  get usedBytes(): number {
    return this.#end;
  }

  clearScratch(): void {
    this.words[SCRATCH / 4] = this.#scratchStart;
  }

  /** Gives a function that frees what has been allocated in `SCRATCH` since now. */
  markScratch(): () => void {
    const [chunk, top] = [this.#scratchStart, this.words[SCRATCH / 4]];
    return () => {
      this.words[SCRATCH / 4] = chunk === this.#scratchStart ? top : this.#scratchStart;
    };
  }

  /** An address that is a multiple of 16. */
  allocate(bytes: number, region: Region = SCRATCH): number {
    if (bytes + 16 > this.words[region / 4 + 1] - this.words[region / 4]) {
      this.#refill(region, bytes + 16);
    }
    const start = (this.words[region / 4] + 15) & ~15;
    this.words[region / 4] = start + bytes;
    return start;
  }

  /** Copies bytes into `SCRATCH`. */
  place(source: Uint8Array): number {
    const start = this.allocate(source.length);
    copyAll(source, this.bytes, start);
    return start;
  }

  exportsOf(module: WebAssembly.Module): WebAssembly.Exports {
    let exports = this.#instances.get(module);
    if (!exports) {
      const env = {
        memory: this.memory,
        host: (site: number) => this.onHost(site),
        refill: (region: Region, bytes: number) => this.#refill(region, bytes >>> 0),
      };
      this.#instances.set(module, (exports = new WebAssembly.Instance(module, { env }).exports));
    }
    return exports;
  }

  /** Moves a region to a new chunk of at least `bytes`, and gives the chunk's address. */
  #refill(region: Region, bytes: number): number {
    const wanted =
      region === SCRATCH
        ? 2 * (this.words[SCRATCH / 4 + 1] - this.#scratchStart)
        : Math.min(this.#end, LARGEST_KEPT_CHUNK);
    const start = this.#end;
    const size = Math.max(
      bytes,
      Math.min(Math.max(wanted, FIRST_CHUNK), (MAX_WASM_BYTES - start) / 2),
    );
    const end = start + 16 * Math.ceil(size / 16) + SLACK;
    this.growTo(end);
    this.#end = end;
    if (region === SCRATCH) this.#scratchStart = start;
    this.words[region / 4] = start;
    this.words[region / 4 + 1] = this.#end - SLACK;
    return start;
  }

  protected growTo(end: number): void {
    if (end > MAX_WASM_BYTES) {
      throw outOfMemory(
        'One step of the query needs over 2 GiB at once, which flintframe.memoryLimit cannot raise',
        'Make its values smaller, or lower flintframe.batchSize',
      );
    }
    if (end > this.bytes.length) {
      const target = Math.min(Math.max(end, 1.5 * this.bytes.length), MAX_WASM_BYTES);
      this.memory.grow(Math.ceil((target - this.bytes.length) / WASM_PAGE));
      this.bytes = new Uint8Array(this.memory.buffer);
      this.words = new Int32Array(this.memory.buffer);
    }
  }
}

export function withArena<T>(use: (arena: Arena) => T): T {
  const arena = Arena.lease();
  try {
    return use(arena);
  } finally {
    arena.release();
  }
}
