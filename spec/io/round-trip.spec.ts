import { expect } from 'chai';
import { deepStrictEqual } from 'node:assert';
import fc from 'fast-check';
import {
  BIGINT,
  CALENDAR_INTERVAL,
  field,
  mapType,
  STRING,
  typeName,
  arrayType,
} from '../../lib/types/sql-type';
import { anyLongTable, anyTable, SCALARS } from './arbitraries';
import { canonicalColumns, save, scan, temporaryPaths } from './scanning';

const FORMATS = [
  ['parquet', SCALARS, ['snappy', 'none', 'gzip', 'brotli', 'zstd', 'lz4']],
  ['arrow', [...SCALARS, CALENDAR_INTERVAL], ['none', 'lz4', 'zstd']],
] as const;

describe('what is written reads back', () => {
  const newPath = temporaryPaths();

  async function expectRoundTrip(format, table, options) {
    const path = newPath();
    await save(format, path, table.fields, table.columns, options);
    const read = await scan(format, path);
    const schemaOf = ({ fields }) => fields.map(({ name, type }) => `${name}:${typeName(type)}`);
    expect(schemaOf(read)).to.eql(schemaOf(table));
    deepStrictEqual(canonicalColumns(read), canonicalColumns(table));
  }

  for (const [format, scalars, codecs] of FORMATS) {
    it(`${format}, for any types, values and codec`, () =>
      fc.assert(
        fc.asyncProperty(
          anyTable(scalars),
          fc.record({
            compression: fc.constantFrom(...codecs),
            stream: fc.constantFrom('true', 'false'),
          }),
          (table, options) => expectRoundTrip(format, table, options),
        ),
        { seed: 5, numRuns: 40 },
      ));

    it(`${format}, for long columns that change on the way`, () =>
      fc.assert(
        fc.asyncProperty(anyLongTable(scalars), (table) => expectRoundTrip(format, table, {})),
        { seed: 5, numRuns: 3, endOnFailure: true },
      ));

    it(`${format}, with an empty map many rows before the last`, () => {
      const maps = Array.from({ length: 70_000 }, (_, row) =>
        row > 0 ? { keys: [BigInt(row)], values: [1n] } : { keys: [], values: [] },
      );
      const fields = [field('map', mapType(BIGINT, BIGINT))];
      return expectRoundTrip(format, { fields, columns: [maps] }, {});
    });

    it(`${format}, across batches`, async () => {
      const rows = Array.from({ length: 140_001 }, (_, row) => row);
      const fields = [field('id', BIGINT), field('name', STRING), field('list', arrayType(BIGINT))];
      const columns = [
        rows.map((row) => (row % 11 ? BigInt(row) : null)),
        rows.map((row) => (row % 7 ? `n${row % 1000}` : null)),
        rows.map((row) => (row % 97 ? null : [BigInt(row), null])),
      ];
      await expectRoundTrip(format, { fields, columns }, {});
    });
  }
});
