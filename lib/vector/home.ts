// The numbers of a large cached table lie in shared Wasm memories, where kernels read them with no copy.
import { concatVectors } from './concat';
import { MAX_WASM_BYTES, WASM_PAGE, type Allocator } from './memory';
import { countShared } from './reclaim';
import {
  countRows,
  isFixed,
  layoutOf,
  viewValues,
  type Batch,
  type FixedLayout,
  type FlatVector,
  type Vector,
} from './vector';

const MAX_PAGES = MAX_WASM_BYTES / WASM_PAGE;
const MAX_BYTES = 1 << 30;
/** A SIMD loop may read this far past the last row. */
const END_SLACK = 512;

/** The start of a home is left for the kernels of one thread at a time. */
export const HOME_ARENA_BYTES = 1 << 22;

export interface Home {
  readonly memory: WebAssembly.Memory;
  readonly rows: number;
}

export interface HousedBatch extends Batch {
  readonly home?: Home;
}

/** The same vector over `buffer`, which is a later and longer view of its memory. */
function viewedIn(buffer: ArrayBufferLike, vector: FlatVector): FlatVector {
  const { type, length, values, validity } = vector;
  const bytes = new Uint8Array(buffer, values.byteOffset);
  return {
    ...vector,
    values: viewValues(layoutOf(type) as FixedLayout, bytes, length),
    validity: validity && new Uint8Array(buffer, validity.byteOffset, validity.length),
  };
}

/** Fills one home. */
export class HomeBuilder {
  #memory?: WebAssembly.Memory;
  readonly #batches: Batch[] = [];
  readonly #housed = new Set<Vector>();
  #end = HOME_ARENA_BYTES;

  hasRoomFor(bytes: number): boolean {
    return this.#end + bytes <= MAX_BYTES;
  }

  /** One vector for all `parts`, if they are of a kind that a home takes. */
  house(parts: readonly Vector[]): Vector | undefined {
    const [{ type, encoding }] = parts;
    if (!isFixed(layoutOf(type)) || encoding === 'constant') return undefined;
    const vector = concatVectors(type, parts, this.#allocate);
    this.#housed.add(vector);
    return vector;
  }

  /** Every vector that was housed has to come back in a batch. */
  add(batch: Batch): void {
    this.#batches.push(batch);
  }

  finish(): readonly HousedBatch[] {
    const batches = this.#batches;
    if (!this.#memory) return batches;
    const home = { memory: this.#memory, rows: countRows(batches) };
    const settled = (column: Vector): Vector =>
      this.#housed.has(column) ? viewedIn(home.memory.buffer, column as FlatVector) : column;
    return batches.map(({ length, columns }) => ({ length, columns: columns.map(settled), home }));
  }

  readonly #allocate: Allocator = (bytes) => {
    this.#memory ??= new WebAssembly.Memory({ initial: 0, maximum: MAX_PAGES, shared: true });
    const [memory, start] = [this.#memory, this.#end];
    this.#end += 64 * Math.ceil(bytes / 64);
    const missing = this.#end + END_SLACK - memory.buffer.byteLength;
    if (missing > 0) memory.grow(Math.ceil(missing / WASM_PAGE));
    countShared(bytes);
    return new Uint8Array(memory.buffer, start, bytes);
  };
}
