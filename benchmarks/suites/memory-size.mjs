// Inputs that are larger than the memory limit, or than 32 bits can address. Answers come from arithmetic.
import assert from 'node:assert/strict';

const SPILLING = { limit: '256m', maxPeak: 1e9 };
/** Shares no factor with any row count here, so multiplying by it shuffles the rows. */
const PRIME = 1_000_003n;

const sumBelow = (count) => (count * (count - 1n)) / 2n;
const firstRow = async (spark, sql) => Object.values(await spark.sql(sql).first());

/** Rows of 100 bytes, with each `k` below `count` once, and that number again at the end of `text`. */
const shuffled = (count) =>
  `(SELECT k, lpad(k, 88, '.') AS text FROM (SELECT id * ${PRIME} % ${count} AS k FROM range(${count})))`;

async function groupBy(spark) {
  const keys = 30_000_000n;
  const groups = `SELECT id * ${PRIME} % ${keys} * 7919 AS k, count(*) AS n, max(id) - min(id) AS gap
    FROM range(${2n * keys}) GROUP BY k`;
  assert.deepEqual(
    await firstRow(
      spark,
      `SELECT count(*), sum(k div 7919), count_if(n = 2 AND gap = ${keys}) FROM (${groups})`,
    ),
    [keys, sumBelow(keys), keys],
  );
}

async function sort(spark) {
  const rows = 21_500_000n;
  let next = 0n;
  for await (const batch of spark
    .sql(`SELECT * FROM ${shuffled(rows)} ORDER BY k`)
    .toArrowBatches()) {
    assert.equal(batch.getChild('text').get(0), String(next).padStart(88, '.'));
    for (const key of batch.getChild('k').toArray())
      if (key !== next++) assert.fail(`${key} is out of order`);
  }
  assert.equal(next, rows);
}

async function join(spark) {
  const rows = 10_800_000n;
  const sql = `SELECT count(*), sum(a.k), count_if(a.text = b.text)
    FROM ${shuffled(rows)} a JOIN ${shuffled(rows)} b ON a.k = b.k`;
  assert.deepEqual(await firstRow(spark, sql), [rows, sumBelow(rows), rows]);
}

async function window(spark) {
  const [rows, partitions] = [10_800_000n, 100_000n];
  const numbered = `SELECT *, row_number() OVER (PARTITION BY k % ${partitions} ORDER BY k) AS n FROM ${shuffled(rows)}`;
  const sql = `SELECT count_if(n = k div ${partitions} + 1 AND endswith(text, string(k))) FROM (${numbered})`;
  assert.deepEqual(await firstRow(spark, sql), [rows]);
}

async function lists(spark) {
  const [rows, keys] = [10_000_000n, 100_000n];
  const groups = `SELECT id % ${keys} AS k, collect_set(id) AS ids FROM range(${rows}) GROUP BY k`;
  const sql = `SELECT count_if(size(ids) = ${rows / keys} AND array_min(ids) = k) FROM (${groups})`;
  assert.deepEqual(await firstRow(spark, sql), [keys]);
}

async function largeCache(spark) {
  const rows = 140_000_000n;
  spark
    .range(rows)
    .selectExpr('id', 'id + 1 AS a', 'id * 2 AS b', '-id AS c')
    .cache()
    .createTempView('t');
  assert.deepEqual(await firstRow(spark, 'SELECT count(*), sum(id), sum(a + b + c) FROM t'), [
    rows,
    sumBelow(rows),
    2n * sumBelow(rows) + rows,
  ]);
}

async function largeStrings(spark) {
  const rows = 2_300_000n;
  spark.range(rows).selectExpr('id', "lpad(id, 1000, '0') AS text").cache().createTempView('t');
  const last = String(rows - 1n).padStart(1000, '0');
  assert.deepEqual(await firstRow(spark, 'SELECT sum(length(text)), max(text) FROM t'), [
    1000n * rows,
    last,
  ]);
  const joined = 'SELECT count_if(a.text = b.text) FROM t a JOIN t b ON a.id = b.id';
  assert.deepEqual(await firstRow(spark, joined), [rows]);
  const sorted = `SELECT text FROM t ORDER BY -id OFFSET ${rows - 1n}`;
  assert.deepEqual(await firstRow(spark, sorted), ['0'.repeat(1000)]);
}

export const SIZE_CASES = {
  'a group-by on 30 million keys': { ...SPILLING, run: groupBy },
  'a sort of 2 GiB': { ...SPILLING, run: sort },
  'a join of two inputs of 1 GiB': { ...SPILLING, run: join },
  'a window over 1 GiB': { ...SPILLING, run: window },
  '`collect_set` of 10 million values': { ...SPILLING, run: lists },
  'a cached table of 4.2 GiB': { limit: '8g', run: largeCache },
  'a string column of 2.1 GiB: scan, join and sort': { limit: '8g', run: largeStrings },
};
