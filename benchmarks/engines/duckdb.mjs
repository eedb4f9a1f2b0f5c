import { DuckDBInstance } from '@duckdb/node-api';
import { plainRows, summaryOf } from '../harness/answers.mjs';
import { quoted } from '../harness/data.mjs';

export async function open({ threads }) {
  const instance = await DuckDBInstance.create(':memory:', { threads: String(threads) });
  const connection = await instance.connect();
  return {
    load: (name, path, inMemory) =>
      connection.run(`CREATE ${inMemory ? 'TABLE' : 'VIEW'} ${name} AS FROM ${quoted(path)}`),
    // A large result goes to a temporary table, so that it is not slowed by crossing to JavaScript.
    run(question) {
      const sql = question.duckdb ?? question.sql;
      return summaryOf(question)
        ? connection.run(`CREATE OR REPLACE TEMPORARY TABLE answer AS ${sql}`)
        : connection.runAndReadAll(sql);
    },
    async summarize(result, question) {
      const summary = question.duckdbSummary ?? summaryOf(question);
      return plainRows((summary ? await connection.runAndReadAll(summary) : result).getRows());
    },
  };
}
