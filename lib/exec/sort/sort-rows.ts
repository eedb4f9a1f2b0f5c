// A stable radix sort, one key word at a time.
import { KEPT, withArena, type Arena } from '../../evaluator/kernel/arena';
import { compiled } from '../../evaluator/kernel/modules';
import { allRows } from '../../vector/partition';
import { batchBytes } from '../../vector/size';
import { sliceBatch } from '../../vector/slice';
import type { Batch } from '../../vector/vector';
import { i32 } from '../../wasm/instructions';
import type { I32 } from '../../wasm/node';
import {
  allocateWorkspace,
  copyIntegers,
  ENTRY,
  forEachRun,
  numberEntries,
  packRows,
  sortByWord,
  wordAt,
  WORKSPACE,
} from './entries';
import {
  fillWords,
  firstLevel,
  isPastEnd,
  KEY_BYTES,
  levelAfter,
  placeKeys,
  type Level,
  type Order,
} from './key-words';
import { mergeHalves, type Sorted } from './merge-halves';

const ROOM_BYTES = 1.5 * 2 ** 30;
/** Two entries and a count of shared keys, and room for a narrow key to be widened. */
const WORKING_ROW_BYTES = 2 * ENTRY + 8;

const sort = compiled('sortRows', [...WORKSPACE, 'keys', 'sharedKeys'], (code, all) => {
  const spareOf = (entry: I32): I32 => code.let(i32.add(all.spare, i32.sub(entry, all.start)));
  // Ties that are still to be sorted form a list. Each has two entries or more, and is noted in
  // their spare room, which nothing else uses until its turn.
  const waiting = code.let(i32.const(0));
  const push = (start: I32, end: I32, { key, depth }: Level): void => {
    const note = spareOf(start);
    code.do(...[end, key, depth, waiting].map((value, at) => i32.store(note, value, 4 * at)));
    code.set(waiting, start);
  };

  numberEntries(code, all.start, all.end);
  push(all.start, all.end, firstLevel(all.keys));
  code.while(waiting, () => {
    const [start, spare] = [code.let(waiting), spareOf(waiting)];
    const [end, key, depth, rest] = [0, 4, 8, 12].map((at) => code.let(i32.load(spare, at)));
    code.set(waiting, rest);
    code.do(fillWords(key, depth, start, end));
    sortByWord(code, { start, end, spare, counters: all.counters });
    const earlierKeys = code.let(i32.div_u(i32.sub(key, all.keys), KEY_BYTES));
    forEachRun(code, start, end, (first, next) => {
      const shared = i32.add(all.sharedKeys, i32.shr_u(i32.sub(first, all.start), 1));
      code.if(i32.ne(first, start), () => code.do(i32.store(shared, earlierKeys)));
      code.if(i32.gt_u(i32.sub(next, first), ENTRY), () => {
        const level = levelAfter(code, { key, depth }, wordAt(first));
        code.if(i32.eqz(isPastEnd(level)), () => push(first, next, level));
      });
    });
  });
  packRows(code, all);
  return all.start;
});

function sortIn(arena: Arena, batch: Batch, orders: readonly Order[]): Sorted {
  const { length } = batch;
  const [keys] = placeKeys(arena, [batch], orders);
  const sharedKeys = arena.allocate(4 * length, KEPT);
  arena.words.fill(orders.length, sharedKeys / 4, sharedKeys / 4 + length);
  const rows = sort(arena, { ...allocateWorkspace(arena, length), keys, sharedKeys });
  return {
    rows: copyIntegers(arena, rows, length),
    sharedKeys: copyIntegers(arena, sharedKeys, length),
  };
}

/** Keys that would need more than `roomBytes` of an arena are sorted in halves. */
export function sortRows(batch: Batch, orders: readonly Order[], roomBytes = ROOM_BYTES): Sorted {
  const { length, columns } = batch;
  if (length <= 1 || orders.length === 0)
    return { rows: allRows(length), sharedKeys: new Int32Array(length).fill(orders.length) };
  const keyBytes = batchBytes({ length, columns: orders.map(({ column }) => columns[column]) });
  if (keyBytes + WORKING_ROW_BYTES * length <= roomBytes)
    return withArena((arena) => sortIn(arena, batch, orders));
  const [first, second] = [
    sliceBatch(batch, 0, length >>> 1),
    sliceBatch(batch, length >>> 1, length),
  ].map((half) => sortRows(half, orders, roomBytes).rows);
  return mergeHalves(batch, orders, first, second);
}
