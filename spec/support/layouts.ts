// The same rows in each of the ways that Arrow can hold them, and on one thread or several.
import * as arrow from 'apache-arrow';
import fc from 'fast-check';
import { session } from './answers';

export const SEED = 20240229;

const ARROW_TYPES = {
  boolean: arrow.Bool,
  tinyint: arrow.Int8,
  smallint: arrow.Int16,
  int: arrow.Int32,
  bigint: arrow.Int64,
  float: arrow.Float32,
  double: arrow.Float64,
  string: arrow.Utf8,
  binary: arrow.Binary,
};

const flat = (values, type) => arrow.vectorFromArray(values, new ARROW_TYPES[type]());

const LAYOUTS = {
  flat,
  'a slice at an odd offset': (values, type) =>
    flat([null, null, null, ...values, null], type).slice(3, 3 + values.length),
  'a dictionary': (values, type) => {
    const firstAt = (value) => values.findIndex((other) => Object.is(other, value));
    const entries = values.filter((value, row) => firstAt(value) === row).reverse();
    const dictionary = flat(entries, type);
    const data = Int32Array.from(values, (value) =>
      entries.findIndex((entry) => Object.is(entry, value)),
    );
    const encoded = new arrow.Dictionary(dictionary.type, new arrow.Int32());
    return arrow.makeVector(
      arrow.makeData({ type: encoded, length: data.length, data, dictionary }),
    );
  },
  'many batches': (values, type) =>
    flat(values.slice(0, 5), type).concat(
      flat(values.slice(5, 38), type),
      flat(values.slice(38), type),
    ),
  'a view': (values, type) => {
    const View = { string: arrow.Utf8View, binary: arrow.BinaryView }[type];
    return View ? arrow.vectorFromArray(values, new View()) : flat(values, type);
  },
};

/** With a batch size of 8, anything over 128 rows goes to the workers. */
export const SETTINGS = [
  { 'flintframe.threads': '1' },
  { 'flintframe.threads': '1', 'flintframe.batchSize': '8' },
  { 'flintframe.threads': '2', 'flintframe.batchSize': '8' },
  { 'flintframe.threads': '3', 'flintframe.batchSize': '3' },
];

export const setting = fc.record({
  layout: fc.constantFrom(...Object.keys(LAYOUTS)),
  conf: fc.constantFrom(...SETTINGS),
});

/** Row counts around the edges of a vector, a block and a batch. */
const length = fc.constantFrom(0, 1, 2, 7, 8, 9, 15, 16, 17, 31, 32, 33, 63, 64, 65, 127, 130, 257);

/** Rows of the given values, in half of the cases with nulls among them. */
export function rowsOf(values) {
  return fc.tuple(length, fc.boolean()).chain(([count, nulls]) => {
    const cells = Object.entries(values).map(([name, value]) => [
      name,
      nulls ? fc.option(value, { freq: 4 }) : value,
    ]);
    return fc.array(fc.record(Object.fromEntries(cells)), { minLength: count, maxLength: count });
  });
}

/** A session with a view for each of `tables`, which are `{ types, rows }`. */
export function sessionWith({ layout, conf }, tables) {
  const spark = session(conf);
  for (const [view, { types, rows }] of Object.entries(tables)) {
    const columns = Object.entries(types).map(([name, type]) => {
      const values = rows.map(({ [name]: value }) =>
        typeof value === 'bigint' && type !== 'bigint' ? Number(value) : value,
      );
      return [name, LAYOUTS[layout](values, type)];
    });
    spark
      .createDataFrame(new arrow.Table(Object.fromEntries(columns)))
      .createOrReplaceTempView(view);
  }
  return spark;
}

/** The rows of a query as arrays. */
export async function arraysOf(spark, sql) {
  return (await spark.sql(sql).collect()).map((row) => Object.values(row));
}

export function check(arbitraries, property, numRuns = 40) {
  return fc.assert(fc.asyncProperty(...arbitraries, property), {
    seed: SEED,
    numRuns,
    endOnFailure: true,
  });
}
