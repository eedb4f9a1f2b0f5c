import fc from 'fast-check';
import * as sql from '../../lib/types/sql-type';

export const SCALARS = [
  sql.BOOLEAN,
  sql.TINYINT,
  sql.SMALLINT,
  sql.INT,
  sql.BIGINT,
  sql.FLOAT,
  sql.DOUBLE,
  sql.STRING,
  sql.BINARY,
  sql.DATE,
  sql.TIMESTAMP,
  sql.TIMESTAMP_NTZ,
  sql.YEAR_MONTH,
  sql.DAY_TIME,
  sql.VOID,
  ...[
    [9, 2],
    [10, 0],
    [18, 18],
    [19, 4],
    [29, 2],
    [38, 10],
  ].map(([digits, scale]) => sql.decimalType(digits, scale)),
];

export function structOf(types) {
  return sql.structType(types.map((type, index) => sql.field(`f${index}`, type)));
}

export function anyType(scalars, depth = 3) {
  const scalar = fc.constantFrom(...scalars);
  if (depth === 0) return scalar;
  const inner = anyType(scalars, depth - 1);
  return fc.oneof(
    { arbitrary: scalar, weight: 3 },
    inner.map((element) => sql.arrayType(element)),
    fc
      .tuple(fc.constantFrom(sql.INT, sql.STRING), inner)
      .map(([key, value]) => sql.mapType(key, value)),
    fc.array(inner, { minLength: 1, maxLength: 3 }).map(structOf),
  );
}

function presentValue(type): fc.Arbitrary<unknown> {
  const within = (limit) => fc.bigInt(-limit, limit);
  const integer = (bits) => fc.integer({ min: -(2 ** (bits - 1)), max: 2 ** (bits - 1) - 1 });
  const few = { maxLength: 3 };
  const byKind = {
    void: () => fc.constant(null),
    boolean: fc.boolean,
    tinyint: () => integer(8),
    smallint: () => integer(16),
    int: () => integer(32),
    bigint: () => fc.bigInt(-(2n ** 63n), 2n ** 63n - 1n),
    float: fc.float,
    double: fc.double,
    decimal: () => within(10n ** BigInt(type.precision) - 1n),
    string: () => fc.string({ unit: 'grapheme', maxLength: 20 }),
    binary: () => fc.uint8Array({ maxLength: 20 }),
    // The years 1 to 9999, which every other engine has.
    date: () => fc.integer({ min: -719_162, max: 2_932_896 }),
    timestamp: () => fc.bigInt(-62_135_596_800_000_000n, 253_402_300_799_999_999n),
    timestamp_ntz: () => presentValue(sql.TIMESTAMP),
    yearMonthInterval: () => integer(32),
    dayTimeInterval: () => within(2n ** 62n),
    calendarInterval: () =>
      fc.record({ months: integer(32), days: integer(32), micros: within(2n ** 52n) }),
    array: () => fc.array(anyValue(type.element), few),
    struct: () => fc.tuple(...type.fields.map((member) => anyValue(member.type))),
    map: () =>
      fc
        .uniqueArray(fc.tuple(presentValue(type.key), anyValue(type.value)), {
          ...few,
          selector: ([key]) => key,
        })
        .map((entries) => ({
          keys: entries.map(([key]) => key),
          values: entries.map(([, value]) => value),
        })),
  };
  return byKind[type.kind]();
}

export function anyValue(type) {
  return fc.option(presentValue(type));
}

/** Columns whose values repeat to differing degrees, so that some get dictionaries and runs. */
export function anyTable(scalars) {
  const shape = fc.tuple(fc.array(anyType(scalars), { minLength: 1, maxLength: 3 }), fc.nat(300));
  return shape.chain(([types, length]) => {
    const column = (type) =>
      fc
        .tuple(
          fc.array(anyValue(type), { minLength: 1, maxLength: 40, size: 'max' }),
          fc.constantFrom(1, 3, 50),
        )
        .map(([pool, run]) =>
          Array.from({ length }, (_, row) => pool[Math.floor(row / run) % pool.length]),
        );
    return fc.record({
      fields: fc.constant(structOf(types).fields),
      columns: fc.tuple(...types.map(column)),
    });
  });
}

/** A table that goes on for several batches with only a few of its rows, and then has them all again. */
export function anyLongTable(scalars) {
  const tables = anyTable(scalars).filter(({ columns }) => columns[0].length > 0);
  const few = fc.array(fc.nat(), { minLength: 1, maxLength: 3 });
  return fc
    .tuple(tables, few, fc.integer({ min: 33_000, max: 70_000 }))
    .map(([table, rows, length]) => {
      const stretch = (column) =>
        Array.from({ length }, (_, at) => column[rows[at % rows.length] % column.length]);
      return { ...table, columns: table.columns.map((each) => each.concat(stretch(each), each)) };
    });
}
