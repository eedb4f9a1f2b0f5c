import { expect } from 'chai';
import fc from 'fast-check';
import { concatExpanding } from '../../lib/exec/expand-strings';
import { portableVector } from '../../lib/exec/threads/portable';
import { STRING } from '../../lib/types/sql-type';
import { vectorOf } from '../../lib/vector/build';
import { privateMemory, sharedMemory } from '../../lib/vector/memory';
import { valuesOf } from '../../lib/vector/read';
import { sliceFlat } from '../../lib/vector/slice';
import { dictionaryVector } from '../../lib/vector/vector';

describe('strings from several dictionaries', () => {
  const text = fc.oneof(
    fc.string({ unit: 'grapheme' }),
    fc.constantFrom(null, '', 'sixteen bytes...', 'x'.repeat(300)),
  );
  const part = fc.record({
    strings: fc.array(text, { minLength: 1 }),
    pattern: fc.array(fc.nat(), { minLength: 1 }),
    rows: fc.integer({ min: 1, max: 1500 }),
  });

  for (const [behaviour, join] of [
    ['are copied out', (parts) => concatExpanding(parts, privateMemory)],
    ['are kept in one', (parts) => portableVector(parts, sharedMemory)],
  ]) {
    it(behaviour, () => {
      const property = fc.property(fc.array(part, { minLength: 1, maxLength: 4 }), (given) => {
        const expected = [];
        const parts = given.map(({ strings, pattern, rows }) => {
          const indices = new Int32Array(rows).map(
            (_, row) => (pattern[row % pattern.length] % (strings.length + 1)) - 1,
          );
          for (const index of indices) expected.push(strings[index] ?? null);
          const padded = vectorOf(STRING, ['before', ...strings]);
          return dictionaryVector(sliceFlat(padded, 1, padded.length), indices);
        });
        expect(valuesOf(join([...parts, parts[0]]))).to.eql([
          ...expected,
          ...expected.slice(0, given[0].rows),
        ]);
      });
      fc.assert(property, { seed: 9 });
    });
  }
});
