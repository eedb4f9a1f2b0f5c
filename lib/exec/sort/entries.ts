// What a sort moves: entries of eight bytes, each a row's number and then one word of its key.
// Ranges of entries are given by their addresses.
import { KEPT, type Arena } from '../../evaluator/kernel/arena';
import { allocateInt32 } from '../../vector/memory';
import type { Code } from '../../wasm/code';
import { i32, i64, memory, select } from '../../wasm/instructions';
import type { I32, Local } from '../../wasm/node';
import { routine, type Callable } from '../../wasm/routine';

export const ENTRY = 8;
const WORD = 4;

const INSERTION_ENTRIES = 16;
const MAX_DIGIT_BITS = 12;
/** A pass keeps its counters while it sorts what is left, and each uses up bits of the word. */
const COUNTER_BYTES = (4 << MAX_DIGIT_BITS) * Math.ceil(32 / MAX_DIGIT_BITS);

export const rowAt = (entry: I32): I32 => i32.load(entry);
export const wordAt = (entry: I32): I32 => i32.load(entry, WORD);
export const lesser = (one: I32, other: I32): I32 => select(i32.lt_s(one, other), one, other);

/** The addresses of a list of entries, of as much spare room, and of the counters of a sort. */
export type Workspace<T = number> = Readonly<Record<'start' | 'end' | 'spare' | 'counters', T>>;

export const WORKSPACE = ['start', 'end', 'spare', 'counters'] as const;

export function allocateWorkspace(arena: Arena, rows: number): Workspace {
  const [start, spare, counters] = [ENTRY * rows, ENTRY * rows, COUNTER_BYTES].map((bytes) =>
    arena.allocate(bytes + ENTRY, KEPT),
  );
  return { start, end: start + ENTRY * rows, spare, counters };
}

/** Makes the entries those of rows 0, 1, 2 and so on. */
export function numberEntries(code: Code, start: I32, end: I32): void {
  code.for({ start, end, step: ENTRY }, (entry) =>
    code.do(i32.store(entry, i32.shr_u(i32.sub(entry, start), 3))),
  );
}

export function setWords(code: Code, start: I32, end: I32, wordOf: (entry: I32) => I32): void {
  code.for({ start, end, step: ENTRY }, (entry) => code.do(i32.store(entry, wordOf(entry), WORD)));
}

/** Drops the words, so that the workspace starts with a plain list of rows. */
export function packRows(code: Code, { start, end }: Workspace<I32>): void {
  const packed = code.let(start);
  code.for({ start, end, step: ENTRY }, (entry) => {
    code.do(i32.store(packed, rowAt(entry)));
    code.advance(packed, 4);
  });
}

export function copyIntegers(arena: Arena, address: number, length: number): Int32Array {
  const copy = allocateInt32(length);
  copy.set(arena.words.subarray(address / 4, address / 4 + length));
  return copy;
}

/** The entry after those from `first` that have its word. */
export function endOfRun(code: Code, first: I32, end: I32): Local<'i32'> {
  const [word, next] = [code.let(wordAt(first)), code.let(i32.add(first, ENTRY))];
  code.while(i32.and(i32.lt_u(next, end), i32.eq(wordAt(next), word)), () =>
    code.advance(next, ENTRY),
  );
  return next;
}

export function forEachRun(
  code: Code,
  start: I32,
  end: I32,
  visit: (first: I32, next: I32) => void,
): void {
  const first = code.let(start);
  code.while(i32.lt_u(first, end), () => {
    const next = endOfRun(code, first, end);
    visit(first, next);
    code.set(first, next);
  });
}

const insertionSort = routine('insertionSort', ['i32', 'i32'], 'void', (code, start, end) =>
  code.for({ start: i32.add(start, ENTRY), end, step: ENTRY }, (next) => {
    const [moved, before] = [code.let(i64.load(next)), code.let(i32.sub(next, ENTRY))];
    code.while(i32.and(i32.ge_u(before, start), i64.gt_s(i64.load(before), moved)), () => {
      code.do(i64.store(before, i64.load(before), ENTRY));
      code.advance(before, -ENTRY);
    });
    code.do(i64.store(before, moved, ENTRY));
  }),
);

/** The least and greatest word, and whether any is below the one before it. */
function survey(code: Code, start: I32, end: I32): Record<'least' | 'most' | 'descends', I32> {
  const [least, most] = [code.let(wordAt(start)), code.let(wordAt(start))];
  const descends = code.let(i32.const(0));
  code.for({ start, end, step: ENTRY }, (entry) => {
    const word = code.let(wordAt(entry));
    code.set(descends, i32.or(descends, i32.lt_s(word, most)));
    code.set(least, lesser(word, least));
    code.set(most, select(i32.gt_s(word, most), word, most));
  });
  return { least, most, descends };
}

/** Sorts by the highest bits that differ, about as many as tell the entries apart, and then by the rest. */
const radixSort: Callable<['i32', 'i32', 'i32', 'i32'], 'void'> = routine(
  'radixSort',
  ['i32', 'i32', 'i32', 'i32'],
  'void',
  (code, start, end, spare, counters) => {
    const entries = { start, end, step: ENTRY };
    const { least, most, descends } = survey(code, start, end);
    code.if(i32.eqz(descends), () => code.return());
    const bitsOf = (value: I32): I32 => code.let(i32.sub(32, i32.clz(value)));
    const [span, bytes] = [code.let(i32.sub(most, least)), code.let(i32.sub(end, start))];
    const digitBits = lesser(bitsOf(i32.shr_u(bytes, 3)), i32.const(MAX_DIGIT_BITS));
    const shift = code.let(i32.sub(bitsOf(span), lesser(bitsOf(span), digitBits)));
    const counterOf = (distance: I32): I32 =>
      code.let(i32.add(counters, i32.shl(i32.shr_u(distance, shift), 2)));
    const digits = { start: counters, end: code.let(i32.add(counterOf(span), 4)), step: 4 };
    const advance = (entry: I32): I32 => {
      const counter = counterOf(i32.sub(wordAt(entry), least));
      const place = code.let(i32.load(counter));
      code.do(i32.store(counter, i32.add(place, ENTRY)));
      return place;
    };

    code.do(memory.fill(counters, 0, i32.sub(digits.end, counters)));
    code.for(entries, advance);
    const place = code.let(start);
    code.for(digits, (counter) => {
      const size = code.let(i32.load(counter));
      code.do(i32.store(counter, place));
      code.advance(place, size);
    });
    code.do(memory.copy(spare, start, bytes));
    code.for({ start: spare, end: code.let(i32.add(spare, bytes)), step: ENTRY }, (entry) =>
      code.do(i64.store(advance(entry), i64.load(entry))),
    );
    code.if(i32.eqz(shift), () => code.return());

    code.set(place, start);
    code.for(digits, (counter) => {
      const next = code.let(i32.load(counter));
      code.if(isLong(place, next), () => code.do(radixSort(place, next, spare, digits.end)));
      code.set(place, next);
    });
    code.do(insertionSort(start, end));
  },
);

function isLong(start: I32, end: I32): I32 {
  return i32.gt_u(i32.sub(end, start), INSERTION_ENTRIES * ENTRY);
}

/** Sorts entries whose rows ascend by their words, and keeps the order of those that tie. */
export function sortByWord(code: Code, { start, end, spare, counters }: Workspace<I32>): void {
  code.if(
    isLong(start, end),
    () => code.do(radixSort(start, end, spare, counters)),
    () => code.do(insertionSort(start, end)),
  );
}
