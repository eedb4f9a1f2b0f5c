// Ben-Haim and Tom-Tov's streaming histogram: when there is a bin too many, the closest two join.
import { arrayType, DOUBLE, field, INT, structType } from '../../types/sql-type';
import type { Accumulator, AggregateFunction } from '../definition';
import { signature } from '../signature';
import { checkRange, presentConstant } from './arguments';
import { compareDoubles, doubleReader, fromDouble, MEASURABLE } from './doubles';

type Bin = readonly [centre: number, height: number];

interface Histogram {
  readonly bins: Bin[];
  /** The state of the `java.util.Random` with which Spark chooses among equal gaps. */
  seed: bigint;
}

const MULTIPLIER = 0x5deece66dn;
const FIRST_SEED = 31183n ^ MULTIPLIER;

function nextFraction(histogram: Histogram): number {
  const next = (bits: bigint): number => {
    histogram.seed = BigInt.asUintN(48, histogram.seed * MULTIPLIER + 11n);
    return Number(histogram.seed >> (48n - bits));
  };
  return (next(26n) * 2 ** 27 + next(27n)) / 2 ** 53;
}

function trim(histogram: Histogram, most: number): Histogram {
  const { bins } = histogram;
  while (bins.length > most) {
    let [closest, least, ties] = [0, bins[1][0] - bins[0][0], 1];
    for (let at = 1; at < bins.length - 1; at++) {
      const gap = bins[at + 1][0] - bins[at][0];
      if (gap < least) [closest, least, ties] = [at, gap, 1];
      else if (gap === least && nextFraction(histogram) <= 1 / ++ties) closest = at;
    }
    const [[left, leftHeight], [right, rightHeight]] = bins.slice(closest, closest + 2);
    const height = leftHeight + rightHeight;
    bins.splice(closest, 2, [
      left * (leftHeight / height) + (right / height) * rightHeight,
      height,
    ]);
  }
  return histogram;
}

function add({ bins }: Histogram, [centre, height]: Bin): void {
  let [low, high] = [0, bins.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (compareDoubles(bins[middle][0], centre) < 0) low = middle + 1;
    else high = middle;
  }
  if (bins[low]?.[0] === centre) bins[low] = [centre, bins[low][1] + height];
  else bins.splice(low, 0, [centre, height]);
}

export const histogram: AggregateFunction = {
  kind: 'aggregate',
  name: 'histogram_numeric',
  docs: {
    usage: 'histogram_numeric(x, bins)',
    summary:
      'An approximate histogram with uneven bins, as structs of a centre `x` and a height `y`.',
    example: [
      'SELECT histogram_numeric(v, 2) FROM VALUES (2), (4), (30) t(v)',
      '[{3, 2.0}, {30, 1.0}]',
    ],
  },
  resolve(written, context) {
    const { args } = signature([MEASURABLE, INT], DOUBLE)(written, context);
    const bins = presentConstant(args, 1, context) as number;
    const type = arrayType(structType([field('x', args[0].type), field('y', DOUBLE)]));
    return { args, type, options: checkRange('a number of bins', bins, [2, 2 ** 31 - 1], context) };
  },
  accumulate({ args: [{ type }], options }): Accumulator<Histogram> {
    const [most, asDouble] = [options as number, doubleReader(type)];
    return {
      initial: () => ({ bins: [], seed: FIRST_SEED }),
      update(state, value: number | bigint) {
        add(state, [asDouble(value), 1]);
        return trim(state, most);
      },
      merge(state, other) {
        for (const bin of other.bins) add(state, bin);
        return trim(state, most);
      },
      finish: ({ bins }) =>
        bins.length > 0 ? bins.map(([centre, height]) => [fromDouble(centre, type), height]) : null,
    };
  },
};
