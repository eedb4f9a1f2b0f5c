// What a query costs besides its rows: starting up, planning, copying, and sharing between threads.
import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { openSession, PACKAGE_ROOT } from '../engines/flintframe.mjs';
import { medians, printHeader, printRow, rounded, timed } from '../harness/figures.mjs';
import { eventTables, MANY_BITS } from './bits.mjs';

const timeOf = (action) => async () => (await timed(action)).milliseconds;

const SMALL_QUERY = 'SELECT count_if(bit_count(id & 85) > 1) AS n FROM range(100) t(id)';

function coldStart() {
  const printed = new Set();
  const inNewProcess = (script, cwd) =>
    timeOf(() => printed.add(String(execFileSync(process.execPath, ['-e', script], { cwd }))));
  const ours = `require('flintframe').SparkSession.builder().getOrCreate().sql('${SMALL_QUERY}')
    .collect().then(([{ n }]) => console.log(String(n)))`;
  const theirs = `require('@duckdb/node-api').DuckDBInstance.create().then((db) => db.connect())
    .then((db) => db.runAndReadAll('${SMALL_QUERY}')).then((all) => console.log(String(all.getRows()[0][0])))`;
  return {
    against: 'DuckDB',
    repeats: 21,
    actions: [
      inNewProcess(ours, PACKAGE_ROOT),
      inNewProcess(theirs, join(PACKAGE_ROOT, 'benchmarks')),
    ],
    agreed: () => printed.size === 1,
  };
}

/** The mean time of an action that is run several times in a row. */
const meanOf = (times, action) => async () => {
  const { milliseconds } = await timed(async () => {
    for (let time = 0; time < times; time++) await action();
  });
  return milliseconds / times;
};

/** Each turn has `streak` queries. With `isKept`, an engine plans once and runs that plan again. */
async function smallQuery({ threads }, { streak = 1, isKept = false } = {}) {
  const spark = openSession(threads);
  const rows = Array.from({ length: 100 }, (_, id) => ({ id, g: id % 3 }));
  spark.createDataFrame(rows).createOrReplaceTempView('small');
  const sql = 'SELECT g, count_if(bit_count(id & 85) > 1) FROM small GROUP BY g';
  const { DuckDBInstance } = await import('@duckdb/node-api');
  const duckdb = await (await DuckDBInstance.create()).connect();
  await duckdb.run(
    'CREATE TABLE small AS SELECT id::INT AS id, (id % 3)::INT AS g FROM range(100) t(id)',
  );
  const [frame, prepared] = [spark.sql(sql), await duckdb.prepare(sql)];
  const actions = (
    isKept
      ? [() => frame.collect(), () => prepared.runAndReadAll()]
      : [() => spark.sql(sql).collect(), () => duckdb.runAndReadAll(sql)]
  ).map((action) => meanOf(streak, action));
  return { against: 'DuckDB', repeats: Math.ceil(1001 / streak), actions };
}

async function bitmapUnion({ threads }) {
  const BITMAPS = 100_000;
  const bitmaps = openSession(threads)
    .sql(`SELECT bitmap_construct_agg(id % 32768) AS bitmap FROM range(${BITMAPS}) GROUP BY id`)
    .cache();
  await bitmaps.count();
  const [source, target] = [1, 2].map((byte) => new Uint8Array(4096 * BITMAPS).fill(byte));
  const union = () => bitmaps.selectExpr('bitmap_or_agg(bitmap)').collect();
  return {
    against: 'copying the input',
    actions: [timeOf(union), timeOf(() => target.set(source))],
  };
}

async function twoThreads() {
  const spark = openSession(2);
  const events = spark.read
    .parquet((await eventTables()).events)
    .select('g', 'f64')
    .cache();
  await events.count();
  const on = (threads) =>
    timeOf(() => {
      spark.conf.set('flintframe.threads', String(threads));
      return events.selectExpr(MANY_BITS, 'sum(f64 % 1000003 % (g + 1))').collect();
    });
  return { against: 'one thread', actions: [on(2), on(1)] };
}

const MEASUREMENTS = {
  'a new process and one small query': coldStart,
  'a repeated query on 100 rows': smallQuery,
  'the same 100 times in a row': (options) => smallQuery(options, { streak: 100 }),
  'the same from a DataFrame that is kept': (options) => smallQuery(options, { isKept: true }),
  '`bitmap_or_agg` of 100,000 bitmaps': bitmapUnion,
  'compute-bound work on two threads': twoThreads,
};

export const overheads = {
  async run(options) {
    let allAgreed = true;
    printHeader(['Work', 'flintframe ms', 'against', 'ms', 'our time / theirs']);
    for (const [name, prepare] of Object.entries(MEASUREMENTS)) {
      if (!options.only.test(name)) continue;
      const { against, actions, repeats = options.repeats, agreed } = await prepare(options);
      await medians(actions, 1);
      const [ours, theirs] = await medians(actions, repeats);
      printRow([name, rounded(ours), against, rounded(theirs), rounded(ours / theirs)]);
      allAgreed &&= agreed?.() ?? true;
    }
    return allAgreed;
  },
};
