import { createRequire } from 'node:module';
import { extname, join } from 'node:path';
import { plainRows, summaryOf } from '../harness/answers.mjs';

export const PACKAGE_ROOT = join(import.meta.dirname, '..', '..');

const flintframe = () => createRequire(join(PACKAGE_ROOT, 'package.json'))('flintframe');

export function openSession(threads) {
  const spark = flintframe().SparkSession.builder().getOrCreate().newSession();
  spark.conf.set('flintframe.threads', String(threads));
  return spark;
}

export function open({ threads }) {
  const [spark, { functions }] = [openSession(threads), flintframe()];
  return {
    async load(name, path, inMemory) {
      const format = extname(path).slice(1);
      const options = format === 'csv' ? { header: true, inferSchema: true } : {};
      const frame = spark.read.format(format).options(options).load(path);
      const table = inMemory ? frame.cache() : frame;
      if (inMemory) await table.count();
      table.createOrReplaceTempView(name);
    },
    // Each run parses, plans and computes afresh, and gives the whole result as an Arrow table.
    run: (question) =>
      (
        question.chain?.(spark, functions) ?? spark.sql(question.flintframe ?? question.sql)
      ).toArrow(),
    async summarize(table, question) {
      spark.createDataFrame(table).createOrReplaceTempView('answer');
      const rows = await spark.sql(summaryOf(question) ?? 'SELECT * FROM answer').collect();
      await spark.sql('DROP VIEW answer').collect();
      return plainRows(rows);
    },
  };
}
