// Where in a join's table a row's keys lead.
import { withArena } from '../../evaluator/kernel/arena';
import { Kernel } from '../../evaluator/kernel/kernel';
import { both, type Loop } from '../../evaluator/kernel/loop';
import { BIGINT, INT, type SqlType } from '../../types/sql-type';
import type { Vector } from '../../vector/vector';
import { i32, i64, select } from '../../wasm/instructions';
import type { I32, I64 } from '../../wasm/node';
import { canonicalKey, hashKeys, privateColumn } from '../keys';

export interface KeyShape {
  readonly type: SqlType;
  /** Whether NULL matches NULL. */
  readonly nullSafe: boolean;
}

/** A single integer key whose values lie close together is its own index, with no hash. */
export interface KeyRange {
  readonly least: bigint;
  readonly size: number;
}

function emitIndex(loop: Loop, type: SqlType, { least, size }: KeyRange): I32 {
  const { code } = loop;
  const { value, valid } = loop.value(privateColumn(0, type));
  const key = (value as I64).type === 'i64' ? (value as I64) : i64.extend_i32_s(value as I32);
  const index = code.let(i64.sub(key, code.parameter<I64>(least, BIGINT)));
  const inRange = i64.lt_u(index, code.parameter<I64>(BigInt(size), BIGINT));
  return select(both(valid, inRange) as I32, i32.wrap_i64(index), -1);
}

function emitHash(loop: Loop, keys: readonly KeyShape[]): I32 {
  const given = keys.map(({ type }, index) => loop.value(privateColumn(index, type)));
  const canonical = given.map((key, index) => canonicalKey(loop.code, keys[index].type, key));
  const hash = i32.shr_u(hashKeys(loop.code, canonical), 1);
  const needed = given.filter((_, index) => !keys[index].nullSafe).map(({ valid }) => valid);
  const present = needed.reduce(both, undefined);
  return present ? select(present, hash, -1) : hash;
}

/** Gives each row its index in `range` or else a 31-bit hash; -1 if it can match nothing. */
export function slotFinder(
  keys: readonly KeyShape[],
  range: KeyRange | undefined,
): (columns: readonly Vector[], length: number) => Int32Array {
  const leaves = keys.map(({ type }, index) => privateColumn(index, type));
  const kernel = new Kernel('locate', leaves, (loop) =>
    loop.over([], {
      row: () =>
        loop.output(INT, {
          value: range ? emitIndex(loop, keys[0].type, range) : emitHash(loop, keys),
        }),
    }),
  );
  return (columns, length) =>
    withArena((arena) => kernel.run(arena, columns, length))[0].values as Int32Array;
}
