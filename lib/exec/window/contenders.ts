// For a window of which only the first few ranks are wanted: drops the rows that cannot be among them.
//
// A row's merit is an unsigned 64-bit summary of its first ordering key. A row of greater merit
// sorts earlier, so one that is below the best few of its partition so far is out.
import { Arena } from '../../evaluator/kernel/arena';
import { Kernel } from '../../evaluator/kernel/kernel';
import type { RankLimit } from '../../plan/relation';
import { INT, type SqlType } from '../../types/sql-type';
import { concatBatches } from '../../vector/concat';
import { selectRows } from '../../vector/select';
import { batchBytes } from '../../vector/size';
import type { Batch } from '../../vector/vector';
import { leadingWord } from '../../wasm/bytes';
import type { Code } from '../../wasm/code';
import { f64, i32, i64, select } from '../../wasm/instructions';
import type { F32, F64, I32, I64 } from '../../wasm/node';
import type { Nullable, Operand } from '../../wasm/operand';
import { GroupTable } from '../aggregate/group-table';
import { forEachGroup } from '../aggregate/grouping-loop';
import { flow } from '../flow';
import { privateColumn } from '../keys';
import { totalWork, type Pipeline } from '../pipeline';
import { orderedBits, type Order } from '../sort/key-words';
import type { Piece } from '../spill/piece';
import type { Control } from '../threads/control';

export interface ContendersJob {
  readonly part: Pipeline;
  readonly types: readonly SqlType[];
  /** The partition's keys, and then the first that orders it. */
  readonly orders: readonly Order[];
  readonly limit: RankLimit;
}

/** Past this many ranks, or this size of table, keeping track costs more than it saves. */
export const MAX_CONTESTED_RANKS = 100;
const TABLE_BYTES = 1 << 27;
const PIECE_BYTES = 1 << 21;

const LEAST = -(2n ** 63n);

function swapBytes(code: Code, word: I64): I64 {
  const swapped = code.let(i64.rotl(word, 32));
  for (const [bits, mask] of [
    [16, 0x0000ffff0000ffffn],
    [8, 0x00ff00ff00ff00ffn],
  ] as const) {
    code.set(
      swapped,
      i64.or(i64.shl(i64.and(swapped, mask), bits), i64.and(i64.shr_u(swapped, bits), mask)),
    );
  }
  return swapped;
}

/** A signed integer that is never less for a greater value. */
function summaryOf(code: Code, value: Operand): I64 {
  if ('start' in value) return i64.xor(swapBytes(code, leadingWord(value)), LEAST);
  if ('low' in value) {
    const fits = i64.eq(value.high, i64.shr_s(value.low, 63));
    return select(fits, value.low, i64.xor(i64.shr_s(value.high, 63), ~LEAST));
  }
  if (value.type === 'i32') return i64.extend_i32_s(value as I32);
  if (value.type === 'i64') return value as I64;
  return orderedBits(
    code,
    code.let(value.type === 'f32' ? f64.promote_f32(value as F32) : (value as F64)),
  );
}

function meritOf(code: Code, { value, valid }: Nullable, { descending, nullsFirst }: Order): I64 {
  const merit = i64.xor(summaryOf(code, value), descending ? LEAST : ~LEAST);
  return code.let(valid ? select(valid, merit, nullsFirst ? -1 : 0) : merit, 'merit');
}

/** Enters a merit in the falling list at `best`, and tells whether it is at least the last there. */
function compete(code: Code, best: I32, merit: I64, { count, dense }: RankLimit): I32 {
  const end = code.let(i32.add(best, 8 * count));
  const last = code.let(i64.load(best, 8 * (count - 1)));
  code.if(i64.gt_u(merit, last), () => {
    const carried = code.let(merit);
    code.for({ start: best, end, step: 8 }, (at, exit) => {
      const held = code.let(i64.load(at));
      if (dense) code.branch(exit, i64.eq(held, carried));
      const wins = code.let(i64.gt_u(carried, held));
      code.do(i64.store(at, select(wins, carried, held)));
      code.set(carried, select(wins, held, carried));
    });
  });
  return i64.ge_u(merit, last);
}

/** Gives the function that keeps the rows of a batch which are still in the running. */
function contest(
  { part, types, orders, limit }: ContendersJob,
  arena: Arena,
  room: number,
): (batch: Batch) => Batch {
  const leaves = orders.map(({ column }, index) => privateColumn(index, types[column]));
  const [keys, bytes] = [leaves.slice(0, -1), 8 * limit.count];
  const clear = (code: Code, best: I32): void =>
    code.for({ end: bytes, step: 8 }, (at) => code.do(i64.store(i32.add(best, at), 0)));
  const table = new GroupTable(
    arena,
    keys.map(({ type }) => type),
    { bytes, clear },
    Math.min(totalWork(part), room / 64),
  );
  const kernel = new Kernel('contend', leaves, (loop) =>
    forEachGroup(loop, table, { conditions: [], keys, hasOutputs: true }, (record, row) => {
      const { code } = loop;
      const merit = meritOf(code, loop.value(leaves[keys.length]), orders[keys.length]);
      const stays = compete(code, code.let(i32.add(record, table.statesOffset)), merit, limit);
      loop.output(INT, { value: loop.position(row) });
      loop.keepIf(stays);
    }),
  );
  const beforeMorsel = (rows: number): void => table.reserve(keys.length > 0 ? rows : 1);
  return (batch) => {
    if (arena.usedBytes > room) return batch;
    const columns = orders.map(({ column }) => batch.columns[column]);
    const [{ values, length }] = kernel.run(arena, columns, batch.length, { beforeMorsel });
    return selectRows(batch, values.subarray(0, length) as Int32Array, true);
  };
}

/** The rows of a part, in order, without many of those whose rank is past the limit. */
export async function contendersOfPart(job: ContendersJob, control: Control): Promise<Piece[]> {
  const [arena, { budget, store }] = [Arena.lease(), control];
  try {
    const narrow = contest(job, arena, Math.min(budget.share, TABLE_BYTES));
    const pieces: Piece[] = [];
    let [kept, bytes] = [[] as Batch[], 0];
    for await (const batch of flow(job.part, control, { transient: true })) {
      const rows = concatBatches(job.types, [narrow(batch)]);
      if (rows.length > 0) kept.push(rows);
      if ((bytes += batchBytes(rows)) < Math.min(PIECE_BYTES, budget.partBytes / 2)) continue;
      pieces.push(await store.keep(kept));
      [kept, bytes] = [[], 0];
    }
    return kept.length > 0 ? [...pieces, await store.keep(kept)] : pieces;
  } finally {
    arena.release();
  }
}
