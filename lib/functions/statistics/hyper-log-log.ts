// HyperLogLog++: a byte for each of 2^precision registers, which holds the rarest hash seen there.
import { bitselect, i32, i64, i8x16, select, v128 } from '../../wasm/instructions';
import type { I64 } from '../../wasm/node';
import type { AggregateEmitter } from '../emitter';

export const MIN_PRECISION = 4;
export const MAX_PRECISION = 20;
/** Spark corrects the bias of estimates only below this precision. */
const UNCORRECTED_PRECISION = 19;

export function precisionFor(relativeError: number): number {
  return Math.ceil((2 * Math.log(1.106 / relativeError)) / Math.LN2);
}

/** Takes 64-bit hashes, and gives the registers as BINARY. */
export function fillRegisters(precision: number): AggregateEmitter {
  const bytes = 2 ** precision;
  return {
    slots: [],
    bytes,
    update(code, { address }, hash: I64) {
      const register = code.let(i32.add(address, i32.wrap_i64(i64.shr_u(hash, 64 - precision))));
      const rest = i64.or(i64.shl(hash, precision), bytes / 2);
      const rarity = code.let(i32.add(i32.wrap_i64(i64.clz(rest)), 1));
      const held = code.let(i32.load8_u(register));
      code.do(i32.store8(register, select(i32.gt_u(rarity, held), rarity, held)));
    },
    merge: (code, { address }, other) =>
      code.for({ end: bytes, step: 16 }, (at) => {
        const [ours, theirs] = [address, other.address].map((start) =>
          code.let(v128.load(i32.add(start, at))),
        );
        code.do(
          v128.store(i32.add(address, at), bitselect(i8x16.lt_s(ours, theirs), theirs, ours)),
        );
      }),
    finish: (_code, { address }) => ({ start: address, length: i32.const(bytes) }),
  };
}

const SMALL_SCALES: Readonly<Record<number, number>> = { 16: 0.673, 32: 0.697, 64: 0.709 };
const LIMITING_SCALE = 0.7213;

/** Raw estimates in nearly ascending order, and by how much each was measured to be too high. */
type BiasTable = Readonly<Record<'estimates' | 'biases', readonly number[]>>;

const NEIGHBOURS = 6;

/** The mean bias of a run of measured estimates around `raw`. */
function biasOf(raw: number, precision: number): number {
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- few programs need the tables
  const { estimates, biases }: BiasTable = require('./measured-bias.json').precisions[precision];
  const above = estimates.findIndex((estimate) => estimate >= raw);
  let first = Math.max((above < 0 ? estimates.length : above) - NEIGHBOURS + 1, 0);
  const distance = (index: number): number => Math.abs(raw - (estimates[index] ?? Infinity));
  while (distance(first + NEIGHBOURS) < distance(first)) first++;
  const run = biases.slice(first, first + NEIGHBOURS);
  return run.reduce((total, bias) => total + bias) / run.length;
}

export function estimateDistinct(registers: Uint8Array): bigint {
  const size = registers.length;
  let [weight, empty] = [0, 0];
  for (const rarity of registers) {
    weight += 1 / 2 ** rarity;
    if (rarity === 0) empty++;
  }
  const scale = SMALL_SCALES[size] ?? LIMITING_SCALE / (1 + 1.079 / size);
  const raw = (scale * size * size) / weight;
  const biased = raw < 5 * size && size < 2 ** UNCORRECTED_PRECISION;
  const estimate =
    empty > 0 && raw <= 2.5 * size
      ? size * Math.log(size / empty)
      : biased
        ? raw - biasOf(raw, Math.log2(size))
        : raw;
  return BigInt(Math.round(estimate));
}
