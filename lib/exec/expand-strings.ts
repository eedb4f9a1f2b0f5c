// Copies strings out of their dictionaries in Wasm, at a third of the cost of doing so in JavaScript.
import { withArena } from '../evaluator/kernel/arena';
import { Kernel } from '../evaluator/kernel/kernel';
import { isWorthCopying } from '../evaluator/kernel/placement';
import { STRING } from '../types/sql-type';
import { concatVectors } from '../vector/concat';
import type { Allocator } from '../vector/memory';
import { batchBytes } from '../vector/size';
import { Slab } from '../vector/slab';
import type { FlatVector, Vector } from '../vector/vector';
import { privateColumn } from './keys';

const MIN_ROWS = 1 << 10;
/** Longer strings are copied in bulk anyway, and need not pass through Wasm memory. */
const MAX_STRING_BYTES = 128;

const TEXT = privateColumn(0, STRING);
const kernel = new Kernel('expand', [TEXT], (loop) =>
  loop.over([], { row: () => loop.output(STRING, loop.value(TEXT)) }),
);

function expanded(part: Vector, allocate: Allocator): Vector {
  const { length } = part;
  const pays =
    part.encoding === 'dictionary' &&
    length >= MIN_ROWS &&
    isWorthCopying(part) &&
    batchBytes({ length, columns: [part] }) <= MAX_STRING_BYTES * length;
  return pays ? withArena((arena) => kernel.run(arena, [part], length, { allocate })[0]) : part;
}

/** `concatVectors` for at least one part. */
export function concatExpanding(parts: readonly Vector[], allocate: Allocator): FlatVector {
  const [{ type }] = parts;
  if (type.kind !== 'string') return concatVectors(type, parts, allocate);
  const slab = new Slab();
  const flat = parts.map((part) => expanded(part, (bytes) => slab.allocate(bytes)));
  const joined = concatVectors(type, flat, allocate);
  slab.reset();
  return joined;
}
