// Conditions computed with SIMD, as one bit for each row of a block.
import { definitionOf } from '../../functions/catalogue';
import type { Mask } from '../../functions/emitter';
import type { Call, Expression } from '../../plan/expression';
import { isIntegral, type SqlType } from '../../types/sql-type';
import { layoutOf, WIDTHS, type FixedLayout } from '../../vector/vector';
import { f32x4, f64x2, i16x8, i32, i32x4, i64x2, i8x16, v128 } from '../../wasm/instructions';
import type { I32, V128 } from '../../wasm/node';
import { emissionOf } from '../implementation';
import type { InputColumn } from './input';
import type { KernelCode } from './kernel-code';
import { elementAt } from './operands';

export const BLOCK_ROWS = 32;

const SHAPES = { i8: i8x16, i16: i16x8, i32: i32x4, i64: i64x2, f32: f32x4, f64: f64x2 };
type LaneLayout = keyof typeof SHAPES;

/** By the width that they start from: the low and the high half of a vector, twice as wide. */
const EXTENDS: Readonly<Record<number, readonly ((lanes: V128) => V128)[]>> = {
  1: [i16x8.extend_low_i8x16_s, i16x8.extend_high_i8x16_s],
  2: [i32x4.extend_low_i16x8_s, i32x4.extend_high_i16x8_s],
  4: [i64x2.extend_low_i32x4_s, i64x2.extend_high_i32x4_s],
};

const widthOf = (type: SqlType): number => WIDTHS[layoutOf(type) as FixedLayout];

function isWidening({ name, type, args: [from] }: Call): boolean {
  const integral = name === 'cast' && isIntegral(type) && isIntegral(from.type);
  return integral && widthOf(type) > widthOf(from.type);
}

function argumentsHaveLanes(call: Call, width: number): boolean {
  const fit = call.args.every((arg) => hasLanes(arg) && widthOf(arg.type) === width);
  return fit && definitionOf(call).emitLanes?.(call) !== undefined;
}

function hasLanes(node: Expression): boolean {
  if (!(layoutOf(node.type) in SHAPES)) return false;
  if (node.kind === 'literal') return node.value !== null;
  if (node.kind !== 'call' || !emissionOf(node)) return true;
  return isWidening(node) ? hasLanes(node.args[0]) : argumentsHaveLanes(node, widthOf(node.type));
}

/** Whether a condition's value, or any other expression's nulls, can be had a block at a time. */
export function hasMask(node: Expression): boolean {
  if (node.kind !== 'call' || !emissionOf(node)) return true;
  if (node.type.kind !== 'boolean') return hasLanes(node);
  if (definitionOf(node).emitMasks?.(node)) return node.args.every(hasMask);
  return node.args.length > 0 && argumentsHaveLanes(node, widthOf(node.args[0].type));
}

/** The vectors of one block, by position, and which of its rows are not null. */
interface Lanes {
  at(part: number): V128;
  readonly valid: I32;
}

function bitsOf(vectors: readonly V128[]): I32 {
  if (vectors.length === 2) {
    return i32.or(i8x16.bitmask(vectors[0]), i32.shl(i8x16.bitmask(vectors[1]), 16));
  }
  const narrow = vectors.length === 4 ? i8x16.narrow_i16x8_s : i16x8.narrow_i32x4_s;
  return bitsOf(vectors.flatMap((low, at) => (at % 2 ? [] : [narrow(low, vectors[at + 1])])));
}

const ALL = i32.const(-1);

/** Writes the code for expressions that pass `hasMask`, on the block that starts at row `base`. */
export class Block {
  constructor(
    private readonly code: KernelCode,
    private readonly inputOf: (leaf: Expression) => InputColumn,
    private readonly base: I32,
  ) {}

  mask(node: Expression): Mask {
    const { bits, valid } = this.#mask(node);
    return { bits: this.code.hold(bits, 'bits'), valid: this.code.hold(valid, 'valid') };
  }

  #mask(node: Expression): Mask {
    if (node.kind === 'literal') {
      return {
        bits: i32.const(node.value ? -1 : 0),
        valid: i32.const(node.value === null ? 0 : -1),
      };
    }
    if (node.kind !== 'call' || !emissionOf(node)) {
      const { values, validity } = this.inputOf(node);
      const bits = node.type.kind === 'boolean' ? this.#word(values) : ALL;
      return { bits, valid: this.#word(validity) };
    }
    if (node.type.kind !== 'boolean') return { bits: ALL, valid: this.#lanes(node).valid };
    const emit = definitionOf(node).emitMasks?.(node);
    if (emit) return emit(...node.args.map((arg) => this.mask(arg)));
    const { at, valid } = this.#applyLanes(node);
    const parts = (BLOCK_ROWS * widthOf(node.args[0].type)) / 16;
    return { bits: bitsOf(Array.from({ length: parts }, (_, part) => at(part))), valid };
  }

  #word(bitmap: I32 | undefined): I32 {
    return bitmap ? i32.load(i32.add(bitmap, i32.shr_u(this.base, 3))) : ALL;
  }

  #lanes(node: Expression): Lanes {
    const { code } = this;
    const layout = layoutOf(node.type) as LaneLayout;
    if (node.kind === 'literal') {
      const value = code.parameter<never>(node.value, node.type);
      const lanes = code.ahead(() => code.let(SHAPES[layout].splat(value), 'literal'));
      return { at: () => lanes, valid: ALL };
    }
    if (node.kind !== 'call' || !emissionOf(node)) {
      const { values, validity } = this.inputOf(node);
      const address = code.let(elementAt(layout, values, this.base), 'block');
      return { at: (part) => v128.load(address, 16 * part), valid: this.#word(validity) };
    }
    if (!isWidening(node)) return this.#applyLanes(node);
    let lanes = this.#lanes(node.args[0]);
    for (let width = widthOf(node.args[0].type); width < WIDTHS[layout]; width *= 2) {
      const { at, valid } = lanes;
      lanes = { at: (part) => EXTENDS[width][part % 2](at(part >> 1)), valid };
    }
    return lanes;
  }

  #applyLanes(call: Call): Lanes {
    const emit = definitionOf(call).emitLanes?.(call) as (...args: V128[]) => V128;
    const args = call.args.map((arg) => this.#lanes(arg));
    const valids = args.map(({ valid }) => valid).filter((valid) => valid !== ALL);
    return {
      // A lone load stays in place, where the compiler folds it into the instruction that uses it.
      at: (part) =>
        emit(
          ...args
            .map(({ at }) => at(part))
            .map((lanes) => (lanes.effect ? lanes : this.code.hold(lanes))),
        ),
      valid: valids.length > 0 ? valids.reduce((all, valid) => i32.and(all, valid)) : ALL,
    };
  }
}
