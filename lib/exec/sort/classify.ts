import { allocateInt32 } from '../../vector/memory';
import { allRows, partitionRows } from '../../vector/partition';
import type { Batch } from '../../vector/vector';
import { FIRST_LEVEL, KeyWords, type Level, type Order } from './key-words';

/** The first place from `start` whose word is not below `word`, found without branching on it. */
function lowerBound(words: Int32Array, start: number, end: number, word: number): number {
  let at = start;
  for (let left = end - start; left > 1; left -= left >>> 1) {
    at += (left >>> 1) & -Number(words[at + (left >>> 1) - 1] < word);
  }
  return at + Number(words[at] < word);
}

/** Rows that so far tie with the splitters from `start` up to `end`. */
interface Tie {
  readonly rows: Int32Array;
  readonly start: number;
  readonly end: number;
  readonly level: Level;
}

/** For each row, how many of the sorted `splitters` do not sort after it. */
export function classify(batch: Batch, splitters: Batch, orders: readonly Order[]): Int32Array {
  const [keys, splitterKeys] = [new KeyWords(batch, orders), new KeyWords(splitters, orders)];
  const [classes, words] = [allocateInt32(batch.length), allocateInt32(batch.length)];
  const [places, bounds] = [allRows(splitters.length), allocateInt32(splitters.length)];
  const ties: Tie[] = [
    { rows: allRows(batch.length), start: 0, end: splitters.length, level: FIRST_LEVEL },
  ];
  for (let tie = ties.pop(); tie; tie = ties.pop()) {
    const { rows, start, end, level } = tie;
    if (keys.isPastEnd(level)) {
      for (let at = 0; at < rows.length; at++) classes[rows[at]] = end;
      continue;
    }
    if (keys.isBlank(level) && splitterKeys.isBlank(level)) {
      ties.push({ ...tie, level: keys.after(level, 0) });
      continue;
    }
    keys.fill(level, rows, 0, rows.length, words);
    splitterKeys.fill(level, places, start, end, bounds);
    const last = bounds[start] === bounds[end - 1] ? start + 1 : end;
    let tied = 0;
    for (let at = 0; at < rows.length; at++) {
      const [row, word] = [rows[at], words[at]];
      const place = lowerBound(bounds, start, last, word);
      classes[row] = place === last ? end : place;
      if (place === last || bounds[place] !== word) continue;
      rows[tied] = row;
      words[tied++] = place - start;
    }
    const grouped =
      last - start > 1 ? partitionRows(words.subarray(0, tied), end - start) : undefined;
    for (let first = start, next = start + 1; first < end; first = next++) {
      while (next < end && bounds[next] === bounds[first]) next++;
      const members = grouped
        ? grouped.rows
            .subarray(grouped.bounds[first - start], grouped.bounds[first - start + 1])
            .map((at) => rows[at])
        : rows.subarray(0, tied);
      if (members.length === 0) continue;
      ties.push({
        rows: members,
        start: first,
        end: next,
        level: keys.after(level, bounds[first]),
      });
    }
  }
  return classes;
}
