import { expect } from 'chai';
import fc from 'fast-check';
import { BIGINT, BOOLEAN, DOUBLE, INT, STRING } from '../../lib/types/sql-type';
import { vectorOf } from '../../lib/vector/build';
import { concatVectors } from '../../lib/vector/concat';
import { gather } from '../../lib/vector/gather';
import { valuesOf } from '../../lib/vector/read';

describe('gathering rows', () => {
  for (const [type, value] of [
    [BOOLEAN, fc.boolean()],
    [INT, fc.integer()],
    [BIGINT, fc.bigInt(-(2n ** 63n), 2n ** 63n - 1n)],
    [DOUBLE, fc.double()],
    [STRING, fc.string()],
  ]) {
    it(`gives the chosen ${type.kind} values, and NULL for -1, at any length`, () => {
      const values = fc.array(fc.option(value), { minLength: 30, maxLength: 30 });
      const rows = fc.array(fc.integer({ min: -1, max: 29 }), { maxLength: 70, size: 'max' });
      const property = fc.property(values, rows, (given, indices) => {
        const chosen = gather(vectorOf(type, given), Int32Array.from(indices));
        const expected = indices.map((index) => given[index] ?? null);
        expect(valuesOf(concatVectors(type, [chosen, chosen]))).to.eql([...expected, ...expected]);
      });
      fc.assert(property, { seed: 4 });
    });
  }
});
