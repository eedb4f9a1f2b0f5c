// Greenwald and Khanna's summary of a stream of numbers. It buffers and compresses at the points
// where Spark's does, so that the two give the same answer for the rows of one partition.

/** Samples in ascending order, as three columns. They never change once built. */
interface Samples {
  readonly values: number[];
  /** How far a sample's least possible rank is from that of the one before. */
  readonly gaps: number[];
  /** How much greater than that its rank may be. */
  readonly slacks: number[];
}

export interface Summary {
  readonly samples: Samples;
  /** The number of values that the samples stand for. */
  readonly count: number;
  readonly pending: number[];
}

const MOST_PENDING = 50_000;
const MOST_UNCOMPRESSED = 10_000;

function noSamples(): Samples {
  return { values: [], gaps: [], slacks: [] };
}

function append(samples: Samples, value: number, gap: number, slack: number): void {
  samples.values.push(value);
  samples.gaps.push(gap);
  samples.slacks.push(slack);
}

function copy(from: Samples, at: number, to: Samples, moreSlack = 0): void {
  append(to, from.values[at], from.gaps[at], from.slacks[at] + moreSlack);
}

export function emptySummary(): Summary {
  return { samples: noSamples(), count: 0, pending: [] };
}

function flush({ samples: old, count, pending }: Summary, error: number): Summary {
  const samples = noSamples();
  const size = old.values.length;
  let taken = 0;
  new Float64Array(pending).sort().forEach((value, index) => {
    while (taken < size && (old.values[taken] <= value || Number.isNaN(value)))
      copy(old, taken++, samples);
    const extreme = samples.values.length === 0 || (taken === size && index === pending.length - 1);
    append(samples, value, 1, extreme ? 0 : Math.floor(2 * error * (count + index + 1)));
  });
  while (taken < size) copy(old, taken++, samples);
  return { samples, count: count + pending.length, pending: [] };
}

/** Joins neighbours, from the greatest down, while the error allows. The least always stays. */
function compress({ samples: old, count }: Summary, error: number): Summary {
  const samples = noSamples();
  const { gaps, slacks } = samples;
  for (let at = old.values.length - 1; at >= 0; at--) {
    const last = gaps.length - 1;
    const joins =
      at > 0 && last >= 0 && old.gaps[at] + gaps[last] + slacks[last] < 2 * error * count;
    if (joins) gaps[last] += old.gaps[at];
    else copy(old, at, samples);
  }
  for (const column of [samples.values, gaps, slacks]) column.reverse();
  return { samples, count, pending: [] };
}

export function insert(summary: Summary, value: number, error: number): Summary {
  if (summary.pending.push(value) < MOST_PENDING) return summary;
  const flushed = flush(summary, error);
  return flushed.samples.values.length < MOST_UNCOMPRESSED ? flushed : compress(flushed, error);
}

function settle(summary: Summary, error: number): Summary {
  return compress(flush(summary, error), error);
}

export function mergeSummaries(summary: Summary, other: Summary, error: number): Summary {
  if (other.count === 0)
    return other.pending.reduce((merged, value) => insert(merged, value, error), summary);
  if (summary.count + summary.pending.length === 0)
    return { ...other, pending: [...other.pending] };
  const sides = [settle(summary, error), settle(other, error)];
  const [left, right] = sides.map((side) => side.samples);
  const samples = noSamples();
  const next = [0, 0];
  const remains = (side: number): boolean => next[side] < sides[side].samples.values.length;
  while (remains(0) || remains(1)) {
    const [one, another] = [left.values[next[0]], right.values[next[1]]];
    const side = !remains(1) || (remains(0) && (one < another || Number.isNaN(another))) ? 0 : 1;
    const overlaps = next[1 - side] > 0 && remains(1 - side);
    const slack = overlaps ? Math.floor(2 * error * sides[1 - side].count) : 0;
    copy(sides[side].samples, next[side]++, samples, slack);
  }
  return compress({ samples, count: sides[0].count + sides[1].count, pending: [] }, error);
}

/** A value for each fraction, or none if the summary is empty. */
export function quantiles(summary: Summary, fractions: readonly number[], error: number): number[] {
  const { samples, count } = settle(summary, error);
  const { values, gaps, slacks } = samples;
  if (count === 0) return [];
  const tolerance = Math.floor(
    gaps.reduce((most, gap, at) => Math.max(most, gap + slacks[at]), 0) / 2,
  );
  const greatest = values[values.length - 1];
  return fractions.map((fraction) => {
    if (fraction <= error) return values[0];
    if (fraction >= 1 - error) return greatest;
    const rank = Math.ceil(fraction * count);
    let least = 0;
    const close = (_: number, at: number): boolean =>
      (least += gaps[at]) + slacks[at] - tolerance <= rank && rank <= least + tolerance;
    return values.find(close) ?? greatest;
  });
}
