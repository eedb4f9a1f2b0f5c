import type { Origin } from '../../errors/origin';
import { locating } from '../../errors/spark-error';
import type { Expression } from '../../plan/expression';
import { concatVectors } from '../../vector/concat';
import type { Allocator } from '../../vector/memory';
import { whenIdle } from '../../vector/reclaim';
import { transientMemory } from '../../vector/slab';
import type { FlatVector, Vector } from '../../vector/vector';
import type { Routine } from '../../wasm/node';
import { printModule } from '../../wasm/print';
import type { Arena } from './arena';
import type { Identity } from './identity';
import type { InputShape } from './input';
import { Loop } from './loop';
import { BLOCK_ROWS } from './masks';
import { moduleOf } from './modules';
import {
  liesIn,
  placeDictionary,
  Placement,
  prepare,
  rowBytes,
  shapeOf,
  type Prepared,
} from './placement';
import { Recent } from './recent';

/** A morsel's input fits in the second-level cache. */
const MORSEL_BYTES = 1 << 17;
const MAX_MORSEL_ROWS = 1 << 16;
/** Rows that take no scratch come this many at a time. A table has to reserve a group for each. */
const IN_PLACE_ROWS = 1 << 15;

interface Variant {
  readonly loop: Loop;
  readonly module: WebAssembly.Module;
  /** Those of the query that the code was written for. */
  readonly origins?: readonly Origin[];
}

const recentVariants = new Recent<Variant>(128);
whenIdle(() => recentVariants.clear());

export interface RunOptions {
  readonly allocate?: Allocator;
  /** Called before each morsel with its number of rows. */
  readonly beforeMorsel?: (rows: number) => void;
}

/** A generated loop over some columns, compiled once for each combination of their shapes. */
export class Kernel {
  readonly #variants = new Map<string, Variant>();

  constructor(
    private readonly name: string,
    readonly leaves: readonly Expression[],
    private readonly write: (loop: Loop) => void,
    /** With the name, all that `write` depends on. It lets a later query skip writing the code. */
    private readonly identity?: Identity,
  ) {}

  /** The code for people to read, in the variant that allows every null that the plan does. */
  text(): string {
    return printModule([this.#generate(this.leaves).routine]);
  }

  /** Runs over `length` rows of one vector for each leaf, and gives the loop's outputs. */
  run(
    arena: Arena,
    columns: readonly Vector[],
    length: number,
    { allocate = transientMemory, beforeMorsel }: RunOptions = {},
  ): FlatVector[] {
    const inputs = columns.map(prepare);
    const variant = this.#variant(inputs.map(shapeOf), arena.isShared);
    const { code, outputs, inputs: slots } = variant.loop;
    const loop = arena.exportsOf(variant.module)[this.name] as (...args: number[]) => number;
    arena.clearScratch();
    const frame = arena.allocate(code.frameBytes);
    for (const setUp of code.setUps) setUp(arena, frame, length);
    inputs.forEach((input, at) => placeDictionary(arena, frame + slots[at].slot, input));
    arena.onHost = (site) => {
      const { origin, answer } = code.hosts[site];
      locating(this.#ownOrigin(origin, variant), () => answer(arena, frame));
    };
    const step = morselRows(variant.loop, arena, inputs, length);
    const pieces = inMorsels(arena, length, step, (start, count) => {
      beforeMorsel?.(count);
      arena.words[frame / 4] = start;
      const placement = new Placement(arena, start, count);
      for (let at = 0; at < inputs.length; at++)
        placement.place(frame + slots[at].slot, inputs[at]);
      for (const output of outputs) output.reserve(arena, frame, count);
      // The last block of a SIMD loop reads past the last row.
      arena.allocate(BLOCK_ROWS * 8);
      const written = loop(frame, count);
      return outputs.map((output) => output.read(arena, frame, written, allocate));
    });
    if (pieces.length === 1) return pieces[0];
    const piecesOf = (column: number): FlatVector[] => pieces.map((piece) => piece[column]);
    return pieces[0].map(({ type }, column) => concatVectors(type, piecesOf(column), allocate));
  }

  #ownOrigin(origin: Origin | undefined, { origins }: Variant): Origin | undefined {
    return origin && origins ? this.identity?.origins[origins.indexOf(origin)] : origin;
  }

  #generate(shapes: readonly InputShape[]): { loop: Loop; routine: Routine } {
    const loop = new Loop(this.leaves, shapes);
    this.write(loop);
    const body = loop.finish();
    const { name } = this;
    return { loop, routine: { name, parameters: ['i32', 'i32'], result: 'i32', body: () => body } };
  }

  #variant(shapes: readonly InputShape[], isShared: boolean): Variant {
    const key =
      shapes.map(({ nullable, indexed }) => Number(nullable) + (indexed ? 2 : 0)).join('') +
      isShared;
    const known = this.#variants.get(key);
    if (known) return known;
    const sharedKey = this.identity && `${this.name} ${key} ${this.identity.text}`;
    let variant = sharedKey ? recentVariants.get(sharedKey) : undefined;
    if (!variant) {
      const { loop, routine } = this.#generate(shapes);
      variant = { loop, module: moduleOf(routine, isShared), origins: this.identity?.origins };
      if (sharedKey) recentVariants.set(sharedKey, variant);
    }
    this.#variants.set(key, variant);
    return variant;
  }
}

/** At least one morsel is run. The loop is apart so that V8 optimizes it alone, which is far quicker. */
function inMorsels<T>(
  arena: Arena,
  length: number,
  step: number,
  run: (start: number, count: number) => T,
): T[] {
  const [results, endMorsel] = [[] as T[], arena.markScratch()];
  for (let start = 0; start < length || start === 0; start += step, endMorsel())
    results.push(run(start, Math.min(step, length - start)));
  return results;
}

function morselRows(
  { code, outputs }: Loop,
  arena: Arena,
  inputs: readonly Prepared[],
  length: number,
): number {
  if (outputs.length > 0) return MAX_MORSEL_ROWS;
  const bytes = inputs.reduce((total, input) => total + (rowBytes(input) || 0), 1);
  if (bytes * length <= 2 * MORSEL_BYTES && length <= MAX_MORSEL_ROWS) return MAX_MORSEL_ROWS;
  const fitting = BLOCK_ROWS * Math.ceil(MORSEL_BYTES / bytes / BLOCK_ROWS);
  const takesScratch = code.makesBytes || !inputs.every((input) => liesIn(arena, input));
  return Math.min(MAX_MORSEL_ROWS, Math.max(fitting, takesScratch ? 0 : IN_PLACE_ROWS));
}
