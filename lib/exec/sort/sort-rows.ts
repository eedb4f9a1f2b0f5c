// A stable radix sort, one key word at a time.
import { allocateInt32 } from '../../vector/memory';
import { allRows } from '../../vector/partition';
import type { Batch } from '../../vector/vector';
import { FIRST_LEVEL, KeyWords, type Level, type Order } from './key-words';

const INSERTION_ROWS = 40;
const MAX_DIGIT_BITS = 11;

interface Lists {
  readonly words: Int32Array;
  readonly rows: Int32Array;
}

function insertionSort({ words, rows }: Lists, start: number, end: number): void {
  for (let next = start + 1; next < end; next++) {
    const [word, row] = [words[next], rows[next]];
    let at = next;
    for (; at > start && words[at - 1] > word; at--) {
      words[at] = words[at - 1];
      rows[at] = rows[at - 1];
    }
    words[at] = word;
    rows[at] = row;
  }
}

const places = new Int32Array(1 << MAX_DIGIT_BITS);

function radixPass(
  from: Lists,
  to: Lists,
  start: number,
  end: number,
  least: number,
  shift: number,
  mask: number,
): void {
  const [{ words, rows }, { words: sortedWords, rows: sortedRows }] = [from, to];
  places.fill(0, 0, mask + 1);
  for (let at = start; at < end; at++) places[((words[at] - least) >>> shift) & mask]++;
  for (let digit = 0, place = start; digit <= mask; digit++) {
    const count = places[digit];
    places[digit] = place;
    place += count;
  }
  for (let at = start; at < end; at++) {
    const word = words[at];
    const place = places[((word - least) >>> shift) & mask]++;
    sortedWords[place] = word;
    sortedRows[place] = rows[at];
  }
}

function sortByWord(lists: Lists, spare: Lists, start: number, end: number): void {
  if (end - start <= INSERTION_ROWS) return insertionSort(lists, start, end);
  const { words } = lists;
  let [least, most, descents] = [words[start], words[start], 0];
  for (let at = start + 1; at < end; at++) {
    const word = words[at];
    if (word < least) least = word;
    if (word > most) most = word;
    descents |= Number(word < words[at - 1]);
  }
  if (!descents) return;
  const bits = 32 - Math.clz32(most - least);
  const passes = Math.ceil(bits / Math.min(MAX_DIGIT_BITS, 32 - Math.clz32(end - start)));
  const digitBits = Math.ceil(bits / passes);
  for (let pass = 0; pass < passes; pass++) {
    const [from, to] = pass % 2 ? [spare, lists] : [lists, spare];
    radixPass(from, to, start, end, least, pass * digitBits, (1 << digitBits) - 1);
  }
  if (passes % 2 === 0) return;
  words.set(spare.words.subarray(start, end), start);
  lists.rows.set(spare.rows.subarray(start, end), start);
}

export interface Sorted {
  /** The rows of the batch, in order. */
  readonly rows: Int32Array;
  /** For each place in the order, how many leading keys its row shares with the row before. */
  readonly sharedKeys: Int32Array;
}

export function sortRows(batch: Batch, orders: readonly Order[]): Sorted {
  const { length } = batch;
  const keys = new KeyWords(batch, orders);
  const lists = { words: allocateInt32(length), rows: allRows(length) };
  const spare = { words: allocateInt32(length), rows: allocateInt32(length) };
  const { words, rows } = lists;
  const sharedKeys = allocateInt32(length).fill(orders.length);
  const ties: { start: number; end: number; level: Level }[] = [
    { start: 0, end: length, level: FIRST_LEVEL },
  ];
  for (let tie = ties.pop(); tie; tie = ties.pop()) {
    const { start, end } = tie;
    if (keys.isPastEnd(tie.level)) continue;
    const level = keys.isBlank(tie.level) ? keys.after(tie.level, 0) : tie.level;
    keys.fill(level, rows, start, end, words);
    sortByWord(lists, spare, start, end);
    for (let first = start, at = start + 1; at <= end; at++) {
      if (at < end && words[at] === words[first]) continue;
      if (at < end) sharedKeys[at] = level.key;
      if (at - first > 1) {
        const next = keys.after(level, words[first]);
        if (!keys.isPastEnd(next)) ties.push({ start: first, end: at, level: next });
      }
      first = at;
    }
  }
  return { rows, sharedKeys };
}
