// Saves V8's bytecode for the bundle, after a few queries have made it compile the common paths.
import { readFileSync, writeFileSync } from 'node:fs';
import { createRequire, Module } from 'node:module';
import { dirname, resolve } from 'node:path';
import { Script } from 'node:vm';

const filename = resolve('dist/bundle.js');
// The cache keeps this name for stack traces, wherever it is installed. `userFrame` knows it.
const name = 'flintframe/dist/bundle.js';
const script = new Script(Module.wrap(readFileSync(filename, 'utf8')), { filename: name });
const module = {};
script.runInThisContext()({}, createRequire(filename), module, filename, dirname(filename));

const { SparkSession, avg, col, count_if, desc, expr, sum } = module.exports;
delete process.env.SPARK_REMOTE;
const spark = SparkSession.builder().getOrCreate();
const rows = spark.createDataFrame([
  { key: 'a', id: 1, amount: 0.5 },
  { key: 'b', id: 2, amount: null },
]);
await rows
  .filter(col('id').gt(0))
  .withColumn('twice', expr('id * 2'))
  .groupBy('key')
  .agg(sum('twice').alias('total'), avg('amount'), count_if(col('id').neq(1)))
  .orderBy(desc('total'))
  .showString();
await spark.sql('SELECT count(*) AS n, max(id + 1) FROM range(10) WHERE id % 2 = 0').collect();

writeFileSync(`${filename}.cache`, script.createCachedData());
