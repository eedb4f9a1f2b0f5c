import * as arrow from 'apache-arrow';
import { expect } from 'chai';
import fc from 'fast-check';
import { toArrowSchema, toArrowTable } from '../../lib/arrow/export';
import { fromArrow } from '../../lib/arrow/import';
import { CALENDAR_INTERVAL, field, INT, STRING, typeName } from '../../lib/types/sql-type';
import { valuesOf } from '../../lib/vector/read';
import { sliceBatch } from '../../lib/vector/slice';
import { anyTable, SCALARS } from '../io/arbitraries';
import { batchOf, canonicalColumns } from '../io/scanning';

function columnsOf(table) {
  const { fields, batches } = fromArrow(table);
  const columns = fields.map((_, at) => batches.flatMap((batch) => valuesOf(batch.columns[at])));
  return { fields, columns };
}

const tableOf = (type, data, length = data.length) =>
  new arrow.Table({ x: new arrow.Vector([arrow.makeData({ type, data, length })]) });

describe('Arrow conversion', () => {
  it('keeps any values, however either side is sliced and chunked', () => {
    const tables = anyTable([...SCALARS, CALENDAR_INTERVAL]);
    const property = fc.property(
      tables,
      fc.nat(20),
      fc.nat(20),
      ({ fields, columns }, cut, skipped) => {
        const batch = batchOf(fields, columns);
        fc.pre(batch.length > 20);
        const pieces = [sliceBatch(batch, 0, cut), sliceBatch(batch, cut, batch.length)];
        const table = toArrowTable(arrow, toArrowSchema(arrow, fields), pieces).slice(skipped);
        const expected = { fields, columns: columns.map((column) => column.slice(skipped)) };
        expect(canonicalColumns(columnsOf(table))).to.eql(canonicalColumns(expected));
      },
    );
    fc.assert(property, { seed: 8, numRuns: 60 });
  });

  it('keeps columns that share a name', () => {
    const fields = [field('a', INT), field('a', STRING)];
    const table = toArrowTable(arrow, toArrowSchema(arrow, fields), [
      batchOf(fields, [[1], ['x']]),
    ]);
    expect(table.schema.fields.map(String)).to.eql(['a: Int32', 'a: Utf8']);
    expect([table.getChildAt(0).get(0), table.getChildAt(1).get(0)]).to.eql([1, 'x']);
  });

  const texts = ['a', null, 'longer than twelve bytes', 'é'];
  const textTable = (type) => new arrow.Table({ x: arrow.vectorFromArray(texts, type) });
  const cases: [() => arrow.Table, string, unknown[]][] = [
    [() => tableOf(new arrow.Uint8(), Uint8Array.of(255)), 'smallint', [255]],
    [() => tableOf(new arrow.Uint32(), Uint32Array.of(2 ** 32 - 1)), 'bigint', [2n ** 32n - 1n]],
    [
      () => tableOf(new arrow.Uint64(), BigUint64Array.of(2n ** 64n - 1n)),
      'decimal(20,0)',
      [2n ** 64n - 1n],
    ],
    [
      () => tableOf(new arrow.Float16(), Uint16Array.of(0xbe00, 1, 0x7c00)),
      'float',
      [-1.5, 2 ** -24, Infinity],
    ],
    [
      () => tableOf(new arrow.TimestampNanosecond(), BigInt64Array.of(-1n, 1999n)),
      'timestamp_ntz',
      [-1n, 1n],
    ],
    [
      () => tableOf(new arrow.TimestampSecond('UTC'), BigInt64Array.of(2n)),
      'timestamp',
      [2_000_000n],
    ],
    [() => tableOf(new arrow.DateMillisecond(), BigInt64Array.of(-86_400_000n)), 'date', [-1]],
    [() => textTable(new arrow.LargeUtf8()).slice(1), 'string', texts.slice(1)],
    [() => textTable(new arrow.Utf8View()).slice(1), 'string', texts.slice(1)],
    [
      () => textTable(new arrow.Dictionary(new arrow.Utf8(), new arrow.Int8())).slice(1),
      'string',
      texts.slice(1),
    ],
    [() => arrow.tableFromIPC(arrow.tableToIPC(textTable(new arrow.Utf8()))), 'string', texts],
  ];
  for (const [make, type, values] of cases) {
    it(`reads ${make().schema.fields[0].type} as ${type}`, () => {
      const { fields, columns } = columnsOf(make());
      expect([typeName(fields[0].type), columns[0]]).to.eql([type, values]);
    });
  }

  it('does not copy values whose layout agrees', () => {
    const values = BigInt64Array.of(1n, 2n);
    const [column] = fromArrow(tableOf(new arrow.Int64(), values)).batches[0].columns;
    expect(column.encoding === 'flat' && column.values.buffer).to.equal(values.buffer);
  });

  it('names the column that it cannot take', () => {
    expect(() => fromArrow(tableOf(new arrow.TimeSecond(), Int32Array.of(1)))).to.throw(
      /`x`.*Time/,
    );
    const far = tableOf(new arrow.TimestampSecond(), BigInt64Array.of(2n ** 62n));
    expect(() => fromArrow(far)).to.throw(/DATETIME_OVERFLOW.*`x`/);
  });
});
