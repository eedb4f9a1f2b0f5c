import { expect } from 'chai';
import fc from 'fast-check';
import { session } from '../support/answers';

describe('grouping by several small keys', () => {
  const spark = session();
  const usual = fc.constantFrom(0, 1, 2, 3, 7, null);
  // Each of these is outside the range that the first rows suggest, or next to NULL's place.
  const odd = fc.constantFrom(-1, -2, 8, 255, 2 ** 18, 2 ** 31 - 1, -(2 ** 31), null, 0);

  for (const type of ['INT', 'BIGINT']) {
    it(`keeps apart the ${type} keys that the first rows did not have`, async () => {
      const property = fc.asyncProperty(
        fc.array(fc.tuple(usual, usual, fc.constantFrom('x', '', null)), { minLength: 5 }),
        fc.array(fc.tuple(fc.nat(25_000), odd, odd)),
        fc.integer({ min: 24_570, max: 24_585 }),
        fc.boolean(),
        async (pattern, outliers, length, hasText) => {
          const rows = Array.from({ length }, (_, row) => pattern[row % pattern.length]);
          for (const [row, a, b] of outliers) rows[row % length] = [a, b, 'x'];
          // Only the second batch is without NULL, and the third starts with wider keys.
          for (let row = 8192; row < 16_384; row++)
            rows[row] = rows[row].map((key, at) => key ?? [0, 1, 'x'][at]);
          rows[16_384] = [20, 0, 'x'];
          const keys = ['a', 'b', 'c'].slice(0, hasText ? 3 : 2);
          const counts = new Map();
          for (const key of rows.map((row) => JSON.stringify(row.slice(0, keys.length))))
            counts.set(key, (counts.get(key) ?? 0) + 1);
          const found = await spark
            .createDataFrame(rows, `a ${type}, b ${type}, c STRING`)
            .groupBy(...keys)
            .count()
            .collect({ bigint: 'number' });
          expect(
            found.map(({ count, ...key }) => [JSON.stringify(Object.values(key)), count]),
          ).to.eql([...counts]);
        },
      );
      await fc.assert(property, { seed: 11, numRuns: 20 });
    });
  }
});
