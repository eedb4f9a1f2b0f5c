// Grouped counts straight from a CSV file of 500 MB and from Parquet, and memory as a CSV file grows.
import { execFileSync } from 'node:child_process';
import { statSync } from 'node:fs';
import { PACKAGE_ROOT } from '../engines/flintframe.mjs';
import { generated, quoted } from '../harness/data.mjs';
import { printHeader, printRow, rounded } from '../harness/figures.mjs';

const ROWS_PER_MEGABYTE = 12_500;
const SCHEMA =
  'id BIGINT, region STRING, amount DOUBLE, items INT, day DATE, paid BOOLEAN, note STRING';

/** About half of the notes have a comma, and so quotes. */
const ordersQuery = (rows) => `
  SELECT i AS id, 'region ' || hash(i) % 100 AS region, (hash(i + 1) % 1000000) / 100 AS amount,
    (hash(i + 2) % 50)::INT AS items, DATE '2020-01-01' + (hash(i + 3) % 2000)::INT AS day,
    hash(i + 4) % 2 = 0 AS paid, 'order' || if(hash(i + 5) % 2 = 0, ', ', ' ') || md5(i::VARCHAR)[:27] AS note
  FROM range(${rows}) t(i)`;

const orders = (megabytes, format) =>
  generated(`orders-${megabytes}.${format}`, ordersQuery(megabytes * ROWS_PER_MEGABYTE));

const QUESTIONS = [
  {
    name: 'grouped count',
    sql: 'SELECT region, count(*) FROM orders GROUP BY region ORDER BY region',
  },
  {
    name: 'aggregates of every column',
    sql: `SELECT paid, max(id), max(region), max(amount), sum(items), count(day), max(note)
      FROM orders GROUP BY paid ORDER BY paid`,
  },
];

const fromFile = (format) => ({
  peers: ['duckdb'],
  inMemory: false,
  tables: async () => ({ orders: await orders(500, format) }),
  questions: QUESTIONS,
});

export const filesCsv = fromFile('csv');
export const filesParquet = fromFile('parquet');

function peakBytes(path, threads) {
  const script = `
    const spark = require('flintframe').SparkSession.builder().getOrCreate();
    spark.conf.set('flintframe.threads', '${threads}');
    spark.read.option('header', true).schema(${quoted(SCHEMA)}).csv(process.argv[1])
      .groupBy('region').count().collect()
      .then(() => console.log(process.resourceUsage().maxRSS * 1024));`;
  return Number(execFileSync(process.execPath, ['-e', script, path], { cwd: PACKAGE_ROOT }));
}

export const csvMemory = {
  async run({ threads }) {
    printHeader(['CSV file, MB', 'peak memory, MB', 'against the first']);
    let first;
    for (const megabytes of [200, 2000]) {
      const path = await orders(megabytes, 'csv');
      const peak = peakBytes(path, threads);
      first ??= peak;
      printRow([statSync(path).size / 1e6, peak / 1e6, peak / first].map(rounded));
    }
    return true;
  },
};
