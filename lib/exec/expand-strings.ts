// Copies strings out of their dictionaries in Wasm, which needs none of JavaScript's bounds checks.
import { withArena, type Arena } from '../evaluator/kernel/arena';
import { compiled } from '../evaluator/kernel/modules';
import { elementAt } from '../evaluator/kernel/operands';
import { isWorthCopying, placeStrings } from '../evaluator/kernel/placement';
import { concatVectors, joinValidity } from '../vector/concat';
import { gatherValidity } from '../vector/gather';
import { allocateInt32, copyAll, type Allocator } from '../vector/memory';
import {
  bytesOf,
  countRows,
  flatVector,
  layoutOf,
  type DictionaryVector,
  type FlatVector,
  type Vector,
} from '../vector/vector';
import { copyBytes } from '../wasm/bytes';
import { i32, select } from '../wasm/instructions';

const [MIN_ROWS, MAX_ROWS] = [1 << 10, 1 << 20];
/** Longer strings are copied in bulk anyway, and need not pass through Wasm memory. */
const MAX_BYTES_PER_ROW = 128;

/** Turns each index into the address of its string, and notes where each will end. -1 past `most`. */
const measure = compiled(
  'measureStrings',
  ['indices', 'rows', 'bytes', 'offsets', 'ends', 'size', 'most'],
  (code, { indices, rows, bytes, offsets, ends, size, most }) => {
    code.for({ end: code.let(i32.shl(rows, 2)), step: 4 }, (at, exit) => {
      const bounds = code.let(elementAt('i32', offsets, i32.load(i32.add(indices, at))));
      const start = code.let(i32.load(bounds));
      code.advance(size, i32.sub(i32.load(bounds, 4), start));
      code.branch(exit, i32.gt_u(size, most));
      code.do(i32.store(i32.add(indices, at), i32.add(bytes, start)));
      code.do(i32.store(i32.add(ends, at), size));
    });
    return select(i32.le_u(size, most), size, -1);
  },
);

const copy = compiled(
  'copyStrings',
  ['starts', 'rows', 'offsets', 'target'],
  (code, { starts, rows, offsets, target }) => {
    code.for({ end: code.let(i32.shl(rows, 2)), step: 4 }, (at) => {
      const bounds = code.let(i32.add(offsets, at));
      const start = code.let(i32.load(i32.add(starts, at)));
      const length = code.let(i32.sub(i32.load(bounds, 4), i32.load(bounds)));
      copyBytes(code, target, { start, length });
      code.advance(target, length);
    });
    return target;
  },
);

function expand(
  arena: Arena,
  parts: readonly DictionaryVector[],
  allocate: Allocator,
): FlatVector | undefined {
  const length = countRows(parts);
  const [most, ends] = [MAX_BYTES_PER_ROW * length, arena.allocate(4 * length + 4)];
  const placed = new Map<FlatVector, ReturnType<typeof placeStrings>>();
  const runs: Record<'starts' | 'rows' | 'offsets', number>[] = [];
  let [size, next] = [(arena.words[ends / 4] = 0), ends];
  for (const { dictionary, indices, length: rows } of parts) {
    const strings = placed.get(dictionary) ?? placeStrings(arena, dictionary);
    placed.set(dictionary, strings);
    const starts = arena.place(bytesOf(indices));
    size = measure(arena, { ...strings, indices: starts, rows, ends: next + 4, size, most });
    if (size < 0) return undefined;
    runs.push({ starts, rows, offsets: next });
    next += 4 * rows;
  }
  const [offsets, values] = [allocateInt32(length + 1, allocate), allocate(size)];
  copyAll(arena.bytes.subarray(ends, next + 4), bytesOf(offsets), 0);
  const endRun = arena.markScratch();
  for (const run of runs) {
    const row = (run.offsets - ends) / 4;
    const target = arena.allocate(offsets[row + run.rows] - offsets[row]);
    const end = copy(arena, { ...run, target });
    copyAll(arena.bytes.subarray(target, end), values, offsets[row]);
    endRun();
  }
  const masks = parts.map((part) => ({
    length: part.length,
    validity: gatherValidity(part.dictionary, part.indices, part.isComplete),
  }));
  return flatVector(parts[0].type, length, {
    offsets,
    values,
    validity: joinValidity(masks, allocate),
  });
}

function isCheap(part: Vector): part is DictionaryVector {
  return part.encoding === 'dictionary' && isWorthCopying(part);
}

/** `concatVectors` for at least one part. */
export function concatExpanding(parts: readonly Vector[], allocate: Allocator): FlatVector {
  const [[{ type }], rows] = [parts, countRows(parts)];
  const pays =
    layoutOf(type) === 'bytes' && rows >= MIN_ROWS && rows <= MAX_ROWS && parts.every(isCheap);
  const expanded = pays ? withArena((arena) => expand(arena, parts, allocate)) : undefined;
  return expanded ?? concatVectors(type, parts, allocate);
}
