// What a long-lived process needs: level memory, concurrent actions, a free event loop, quick aborts.
import assert from 'node:assert/strict';
import { monitorEventLoopDelay } from 'node:perf_hooks';
import { setTimeout as sleep } from 'node:timers/promises';
import { median, rounded } from '../harness/figures.mjs';

const residentMegabytes = () => process.memoryUsage.rss() / 2 ** 20;

/** The digits of `number` choose the steps of an expression, so that no two queries have the same code. */
function variedQuery(number, rows) {
  const steps = [
    [(x) => `(${x} + 3)`, (x) => x + 3],
    [(x) => `(${x} * 5)`, (x) => x * 5],
    [(x) => `(${x} ^ 9)`, (x) => x ^ 9],
    [(x) => `(${x} % 89)`, (x) => x % 89],
    [(x) => `greatest(${x}, 7)`, (x) => Math.max(x, 7)],
  ];
  const chosen = [...number.toString(5).padStart(6, '0')].map((digit) => steps[digit]);
  const values = `(SELECT id, ${chosen.reduce((x, [text]) => text(x), 'id % 100')} AS x FROM range(${rows}))`;
  const sql = [
    `SELECT sum(s) FROM (SELECT sum(x) s FROM ${values} GROUP BY id % 50000)`,
    `SELECT sum(x) FROM range(${rows}) JOIN ${values} USING (id)`,
    `SELECT sum(x) FROM (SELECT x FROM ${values} ORDER BY x LIMIT ${rows})`,
  ][number % 3];
  let sum = 0;
  for (let id = 0; id < 100; id++) sum += chosen.reduce((x, [, compute]) => compute(x), id);
  return { sql, expected: BigInt((sum * rows) / 100) };
}

async function checkVaried(spark, number, rows) {
  const { sql, expected } = variedQuery(number, rows);
  assert.deepEqual(Object.values(await spark.sql(sql).first()), [expected], sql);
}

async function manyQueries(spark) {
  const sizes = [];
  for (let number = 0; number < 10_000; number++) {
    await checkVaried(spark, number, number % 20 === 0 ? 300_000 : 1000);
    sizes.push(residentMegabytes());
  }
  const fifths = [0, 1, 2, 3, 4].map((at) => median(sizes.slice(2000 * at, 2000 * (at + 1))));
  const note = `median MB in each fifth: ${fifths.map(rounded).join(', ')}`;
  assert.ok(fifths[4] < 1.15 * fifths[1], note);
  return note;
}

async function concurrent(spark) {
  await Promise.all(
    Array.from({ length: 50 }, (_, at) => checkVaried(spark, 311 * at, 20_000 * (at + 1))),
  );
}

async function idle(spark) {
  await checkVaried(spark, 0, 300_000);
  const before = residentMegabytes();
  const cached = spark.range(50_000_000).selectExpr('id', 'id * 7919 % 10000000 AS k').cache();
  assert.equal(await cached.groupBy('k').count().count(), 10_000_000);
  await checkVaried(spark, 1, 10_000_000);
  const busy = residentMegabytes();
  await sleep(5000);
  await cached.unpersist();
  await sleep(5000);
  const note = `MB before, after, and when idle: ${[before, busy, residentMegabytes()].map(rounded).join(', ')}`;
  assert.ok(residentMegabytes() < before + (busy - before) / 2, note);
  return note;
}

const SHUFFLED =
  '(SELECT id, id * 1000003 % 10000000 AS k, string(id) AS text FROM range(10000000))';
const LONG_QUERIES = [
  `SELECT count(*) FROM (SELECT DISTINCT text FROM ${SHUFFLED})`,
  `SELECT count_if(a.text <> '' AND b.text <> '') FROM ${SHUFFLED} a JOIN ${SHUFFLED} b ON a.id = b.k`,
  `SELECT count_if(n = k + 1) FROM (SELECT k, rank() OVER (ORDER BY k) AS n FROM ${SHUFFLED})`,
  `SELECT count(*) + 9999999 FROM (SELECT text FROM ${SHUFFLED} ORDER BY text OFFSET 9999999)`,
  `SELECT count_if(r < 1) FROM (SELECT max(r) AS r FROM (SELECT k, rand() AS r FROM ${SHUFFLED}) GROUP BY k)`,
  'SELECT count(*) div 5 FROM given WHERE x >= 0',
];

async function giveTable(spark) {
  const { tableFromArrays } = await import('apache-arrow');
  spark
    .createDataFrame(tableFromArrays({ x: new Float64Array(50_000_000) }))
    .createTempView('given');
}

async function stalls(spark) {
  await giveTable(spark);
  const longest = [];
  for (const sql of LONG_QUERIES) {
    const delays = monitorEventLoopDelay({ resolution: 1 });
    delays.enable();
    await sleep(5);
    assert.deepEqual(Object.values(await spark.sql(sql).first()), [10_000_000n], sql);
    await sleep(5);
    delays.disable();
    longest.push(delays.max / 1e6);
  }
  const note = `longest stall of each query, ms: ${longest.map(rounded).join(', ')}`;
  assert.ok(Math.max(...longest) < 100, note);
  return note;
}

async function processFallsQuiet() {
  for (let busy = true; busy;) {
    const before = process.cpuUsage();
    await sleep(50);
    const { user, system } = process.cpuUsage(before);
    busy = user + system > 5000;
  }
}

async function aborts(spark) {
  let [rejection, quiet] = [0, 0];
  for (const sql of LONG_QUERIES.slice(0, -1).map((each) =>
    each.replaceAll('range(10000000)', 'range(50000000)'),
  )) {
    for (const delay of [200, 1200]) {
      const controller = new AbortController();
      const failed = assert.rejects(spark.sql(sql).collect({ signal: controller.signal }), {
        errorClass: 'OPERATION_CANCELED',
      });
      const due = performance.now() + delay;
      setTimeout(() => controller.abort(), delay);
      await failed;
      rejection = Math.max(rejection, performance.now() - due);
      await processFallsQuiet();
      quiet = Math.max(quiet, performance.now() - due);
    }
  }
  const note = `longest ms to reject, and for all threads to stop: ${rounded(rejection)}, ${rounded(quiet)}`;
  assert.ok(quiet < 1000, note);
  return note;
}

async function smallHeap(spark) {
  for (const sql of [
    'SELECT id, string(id) FROM range(100000000)',
    'SELECT size(collect_set(string(id))) FROM range(4000000)',
    'SELECT size(collect_set(string(r))) FROM (SELECT rand() AS r FROM range(4000000))',
    'SELECT max(size(s)) FROM (SELECT collect_set(string(id)) OVER (ORDER BY id) s FROM range(30000))',
    'SELECT max(size(array_distinct(sequence(id, id + 100000)))) FROM range(2000)',
  ]) {
    await assert.rejects(
      spark.sql(sql).collect(),
      /UNABLE_TO_ACQUIRE_MEMORY.*flintframe\.memoryLimit/s,
      sql,
    );
    assert.equal((await spark.range(100_000).collect()).length, 100_000);
  }
  return 'each fails with an error, and the process goes on';
}

export const SERVICE_CASES = {
  '10,000 different queries': { run: manyQueries },
  '50 concurrent actions': { run: concurrent },
  '50 concurrent actions that spill': { limit: '32m', run: concurrent },
  // Unless told this, glibc keeps freed blocks for reuse, and they would look the same as a leak.
  'memory is freed when idle': { env: { MALLOC_MMAP_THRESHOLD_: '4096' }, run: idle },
  'the event loop during long queries': { run: stalls },
  'the event loop during long queries that spill': { limit: '400m', run: stalls },
  aborts: { run: aborts },
  'values that outgrow a heap of 256 MB': { flags: ['--max-old-space-size=256'], run: smallHeap },
};
