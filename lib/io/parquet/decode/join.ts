// Joins what was read of a leaf from several pages.
import { concatVectors } from '../../../vector/concat';
import { allocateInt32 } from '../../../vector/memory';
import { transientMemory } from '../../../vector/slab';
import {
  countRows,
  dictionaryVector,
  type DictionaryVector,
  type Vector,
} from '../../../vector/vector';

export function joinWords(parts: readonly Int32Array[]): Int32Array {
  const joined = allocateInt32(countRows(parts), transientMemory);
  parts.reduce((at, part) => (joined.set(part, at), at + part.length), 0);
  return joined;
}

export function joinValues(parts: readonly Vector[]): Vector {
  const [first] = parts;
  if (parts.length === 1) return first;
  const shares = (part: Vector): part is DictionaryVector =>
    part.encoding === 'dictionary' && part.dictionary === (first as DictionaryVector).dictionary;
  if (!parts.every(shares)) return concatVectors(first.type, parts, transientMemory);
  return dictionaryVector(
    parts[0].dictionary,
    joinWords(parts.map(({ indices }) => indices)),
    parts.every(({ isComplete }) => isComplete),
  );
}
