import { withArena } from '../../evaluator/kernel/arena';
import { Kernel } from '../../evaluator/kernel/kernel';
import { INT, type SqlType } from '../../types/sql-type';
import type { Batch } from '../../vector/vector';
import { i32, select } from '../../wasm/instructions';
import type { I32 } from '../../wasm/node';
import { canonicalKey, hashKeys, privateColumn } from '../keys';

export interface HashedKey {
  readonly column: number;
  readonly type: SqlType;
  /** Unless it is, a row with NULL here equals no other, and so may go to any part. */
  readonly nullSafe: boolean;
}

/** Sends rows with equal keys to the same one of `count` parts. */
export interface Hashing {
  readonly keys: readonly HashedKey[];
  readonly count: number;
  /** How often the rows have been divided already. Each depth has a hash of its own. */
  readonly depth: number;
}

/** Gives the function that finds the part of each row. */
export function hashClassifier({ keys, count, depth }: Hashing): (batch: Batch) => Int32Array {
  const leaves = keys.map(({ type }, index) => privateColumn(index, type));
  const kernel = new Kernel('scatter', leaves, (loop) =>
    loop.over([], {
      row(row) {
        const { code } = loop;
        const words = keys.flatMap(({ type, nullSafe }, index) => {
          const key = loop.value(leaves[index]);
          const ofNull = nullSafe ? i32.const(0) : loop.position(row);
          const presence = key.valid ? select(key.valid, i32.const(-1), ofNull) : i32.const(-1);
          return [canonicalKey(code, type, key), presence];
        });
        const hash = hashKeys(code, [code.parameter<I32>(depth + 1, INT), ...words]);
        loop.output(INT, { value: i32.rem_u(hash, code.parameter<I32>(count, INT)) });
      },
    }),
  );
  return ({ columns, length }) => {
    const inputs = keys.map(({ column }) => columns[column]);
    return withArena((arena) => kernel.run(arena, inputs, length))[0].values.subarray(
      0,
      length,
    ) as Int32Array;
  };
}
