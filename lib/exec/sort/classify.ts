// Sorts rows only as far as it takes to place them between some splitters.
import { KEPT, withArena } from '../../evaluator/kernel/arena';
import { compiled } from '../../evaluator/kernel/modules';
import type { Partitioned } from '../../vector/partition';
import type { Batch } from '../../vector/vector';
import type { Code } from '../../wasm/code';
import { i32, select } from '../../wasm/instructions';
import type { I32 } from '../../wasm/node';
import { routine } from '../../wasm/routine';
import {
  allocateWorkspace,
  copyIntegers,
  endOfRun,
  ENTRY,
  forEachRun,
  numberEntries,
  packRows,
  setWords,
  sortByWord,
  wordAt,
  WORKSPACE,
} from './entries';
import {
  fillWords,
  firstLevel,
  isPastEnd,
  levelAfter,
  placeKeys,
  type Level,
  type Order,
} from './key-words';

/** The first of `count` entries whose word is not below `word`, found without branching on it. */
function lowerBound(code: Code, first: I32, count: I32, word: I32): I32 {
  const [at, left] = [code.let(first), code.let(count)];
  code.while(i32.gt_u(left, 1), () => {
    const half = code.let(i32.shr_u(left, 1));
    const middle = code.let(i32.add(at, i32.mul(half, ENTRY)));
    code.set(at, select(i32.lt_s(wordAt(middle), word), middle, at));
    code.set(left, i32.sub(left, half));
  });
  return code.let(i32.add(at, i32.mul(i32.lt_s(wordAt(at), word), ENTRY)));
}

/** Replaces each word by twice its place among the splitters from `first`, plus one if it ties there. */
const locate = routine(
  'locate',
  ['i32', 'i32', 'i32', 'i32'],
  'void',
  (code, start, end, first, last) => {
    const areAlike = i32.eq(wordAt(first), wordAt(i32.sub(last, ENTRY)));
    const searched = code.let(
      select(areAlike, i32.const(1), i32.div_u(i32.sub(last, first), ENTRY)),
    );
    const beyond = code.let(i32.add(first, i32.mul(searched, ENTRY)));
    setWords(code, start, end, (entry) => {
      const word = code.let(wordAt(entry));
      const found = lowerBound(code, first, searched, word);
      const twice = (splitter: I32): I32 => i32.div_u(i32.sub(splitter, first), ENTRY / 2);
      return select(
        i32.eq(found, beyond),
        twice(last),
        i32.add(twice(found), i32.eq(wordAt(found), word)),
      );
    });
  },
);

/** A tie is some entries, the splitters that they equal so far, and the level to go on at. */
const TIE_FIELDS = 6;

const PARAMETERS = [
  ...WORKSPACE,
  'keys',
  'splitterKeys',
  'splitters',
  'splittersEnd',
  'ties',
  'sizes',
] as const;

const deal = compiled('classify', PARAMETERS, (code, all) => {
  const top = code.let(all.ties);
  const push = (ranges: readonly I32[], { key, depth }: Level): void => {
    code.do(...[...ranges, key, depth].map((value, at) => i32.store(top, value, 4 * at)));
    code.advance(top, 4 * TIE_FIELDS);
  };
  const settle = (start: I32, end: I32, before: I32): void => {
    const size = code.let(i32.add(all.sizes, i32.shr_u(i32.sub(before, all.splitters), 1)));
    code.do(i32.store(size, i32.add(i32.load(size), i32.div_u(i32.sub(end, start), ENTRY))));
  };

  numberEntries(code, all.start, all.end);
  numberEntries(code, all.splitters, all.splittersEnd);
  push([all.start, all.end, all.splitters, all.splittersEnd], firstLevel(all.keys));
  code.while(i32.gt_u(top, all.ties), () => {
    code.advance(top, -4 * TIE_FIELDS);
    const [start, end, first, last, key, depth] = Array.from({ length: TIE_FIELDS }, (_, at) =>
      code.let(i32.load(top, 4 * at)),
    );
    const divide = (): void => {
      code.do(fillWords(key, depth, start, end));
      code.do(fillWords(i32.add(all.splitterKeys, i32.sub(key, all.keys)), depth, first, last));
      code.do(locate(start, end, first, last));
      sortByWord(code, { ...all, start, end });
      forEachRun(code, start, end, (from, to) => {
        const splitter = code.let(i32.add(first, i32.mul(i32.shr_u(wordAt(from), 1), ENTRY)));
        code.if(
          i32.and(wordAt(from), 1),
          () =>
            push(
              [from, to, splitter, endOfRun(code, splitter, last)],
              levelAfter(code, { key, depth }, wordAt(splitter)),
            ),
          () => settle(from, to, splitter),
        );
      });
    };
    code.if(isPastEnd({ key, depth }), () => settle(start, end, last), divide);
  });
  packRows(code, all);
  return all.start;
});

/**
 * Groups rows by how many of the sorted `splitters`, of which there is at least one, do not sort
 * after them. Rows with equal keys keep their order.
 */
export function classify(batch: Batch, splitters: Batch, orders: readonly Order[]): Partitioned {
  const count = splitters.length;
  return withArena((arena) => {
    const [keys, splitterKeys] = placeKeys(arena, [batch, splitters], orders);
    const [first, ties, sizes] = [ENTRY, 4 * TIE_FIELDS, 4].map((bytes) =>
      arena.allocate(bytes * (count + 1), KEPT),
    );
    arena.bytes.fill(0, sizes, sizes + 4 * (count + 1));
    const workspace = allocateWorkspace(arena, batch.length);
    const rows = deal(arena, {
      ...workspace,
      keys,
      splitterKeys,
      splitters: first,
      splittersEnd: first + ENTRY * count,
      ties,
      sizes,
    });
    const bounds = new Int32Array(count + 2);
    for (let at = 0; at <= count; at++) bounds[at + 1] = bounds[at] + arena.words[sizes / 4 + at];
    return { rows: copyIntegers(arena, rows, batch.length), bounds };
  });
}
