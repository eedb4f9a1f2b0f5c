import { expect } from 'chai';
import { SparkError, SparkSession } from '../../lib';

export const NO_ANSI = { 'spark.sql.ansi.enabled': 'false' };

/** A fresh session in UTC. With SPARK_REMOTE set, it is on that server. */
export function session(conf = {}) {
  const spark = SparkSession.builder().getOrCreate().newSession();
  for (const [key, value] of Object.entries({ 'spark.sql.session.timeZone': 'UTC', ...conf })) {
    spark.conf.set(key, value);
  }
  return spark;
}

/** The rows of a frame as `npm run spark:ask` prints them: cast to strings, binary in hex. */
export async function textRows(frame) {
  const { fields } = await frame.schema();
  const names = fields.map((_, index) => `c${index}`);
  const texts = fields.map(({ dataType }, index) =>
    dataType.simpleString() === 'binary' ? `hex(c${index})` : `CAST(c${index} AS STRING)`,
  );
  const rows = await frame
    .toDF(...names)
    .selectExpr(...texts)
    .collect();
  return rows.map((row) => Object.values(row));
}

/** The `SparkError` that an action fails with. */
export async function failureOf(action) {
  let outcome;
  try {
    outcome = await action();
  } catch (error) {
    if (!(error instanceof SparkError)) throw error;
    return error;
  }
  return expect.fail(`expected a SparkError, but got ${String(outcome)}`);
}

/**
 * One spec for each `[sql, expected, type?]`. The SQL is an expression or a whole query. What is
 * expected is one value's text, null, a list of rows, or `{ error }` with the start of its class.
 */
export function itAnswers(cases, conf = {}) {
  for (const [sql, expected, type] of cases) {
    it(sql, async () => {
      const query = /^\s*(select|with|values|from)\b/i.test(sql) ? sql : `SELECT ${sql}`;
      const frame = () => session(conf).sql(query);
      if (expected?.error) {
        const { errorClass } = await failureOf(() => frame().collect());
        expect(errorClass.slice(0, expected.error.length)).to.equal(expected.error);
        return;
      }
      expect(await textRows(frame())).to.eql(Array.isArray(expected) ? expected : [[expected]]);
      if (type) expect((await frame().schema()).fields[0].dataType.simpleString()).to.equal(type);
    });
  }
}
