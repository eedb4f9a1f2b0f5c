import { randomBytes } from 'node:crypto';
import type { FunctionTerm } from '../../plan/unresolved-expression';
import type { Expression } from '../protocol/schema';

/** How many arguments each random function takes before its seed. */
const SEED_POSITIONS = new Map(
  Object.entries({ rand: 0, randn: 0, random: 0, uuid: 0, randstr: 1, shuffle: 1, uniform: 2 }),
);

const seeds = new WeakMap<FunctionTerm, bigint>();

/** The seed that a call lacks, if any. The server would draw a new one for each use and each action. */
export function missingSeed(call: FunctionTerm): Expression[] {
  if (SEED_POSITIONS.get(call.name) !== call.args.length) return [];
  if (!seeds.has(call)) seeds.set(call, randomBytes(8).readBigInt64LE());
  return [{ literal: { long: seeds.get(call) } }];
}
