import type { Query } from '../../plan/unresolved-relation';
import { checkArray, checkBoolean, checkLong, checkNumber, wrongValue } from '../arguments';
import { keywords } from '../keywords';

export type Seed = number | bigint;

/** What `sample` takes by name. */
export interface SampleOptions {
  readonly withReplacement?: boolean;
  readonly fraction?: number;
  readonly seed?: Seed;
}

export type SampleArguments =
  | [options: SampleOptions]
  | [fraction: number, seed?: Seed | SampleOptions]
  | [withReplacement: boolean, fraction: number, seed?: Seed];

type Sample = Omit<Extract<Query, { kind: 'sample' }>, 'input'>;

/** The seed given, or else one drawn now, so that every action on the result sees the same rows. */
export function seedOf(seed: unknown): bigint {
  return checkLong('seed', seed ?? Math.floor(Math.random() * Number.MAX_SAFE_INTEGER));
}

export function sampleStep(args: SampleArguments): Sample {
  const all = typeof args[0] === 'number' ? [false, ...args] : args;
  const named = keywords(all, ['withReplacement', 'fraction', 'seed']);
  const withReplacement = checkBoolean('withReplacement', named.withReplacement ?? false);
  const upperBound = checkNumber(
    'fraction',
    named.fraction,
    0,
    withReplacement ? Number.MAX_VALUE : 1,
  );
  return { kind: 'sample', lowerBound: 0, upperBound, withReplacement, seed: seedOf(named.seed) };
}

/** Samples with one seed over adjoining ranges, so that each row falls in exactly one. */
export function splitSteps(weights: readonly number[], givenSeed: unknown): Sample[] {
  const ends = [0];
  for (const weight of checkArray('weights', weights))
    ends.push(ends[ends.length - 1] + checkNumber('weights', weight, 0));
  const [total, seed] = [ends[ends.length - 1], seedOf(givenSeed)];
  if (!(total > 0 && total < Infinity))
    throw wrongValue('weights', 'numbers with a positive sum', weights);
  return weights.map((_, index) => {
    const [lowerBound, upperBound] = [ends[index] / total, ends[index + 1] / total];
    return { kind: 'sample', lowerBound, upperBound, withReplacement: false, seed };
  });
}
