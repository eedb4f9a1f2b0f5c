// Holds the functions that flintframe has against those of the installed Spark.
import { expect } from 'chai';
import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { SparkSession } from '../../lib';
import { LocalBackend } from '../../lib/local/local-backend';
import { failureOf } from '../support/answers';

/** The families that are left out on purpose. */
const LEFT_OUT = [
  /variant|parse_json/,
  /_xml$|^xpath/,
  /sketch|^(hll|theta|kll|tuple)_|^approx_top_k/,
  /^st_|^vector_|_avro$|_protobuf$|^collat/,
  /^(local)?time$|^time_|^(current|make|to|try_to)_time$|_nanos$/,
  /reflect$|^java_method$/,
  /^(measure|python_worker_logs|sql_keywords)$/,
];

/** What Spark lists as a function and is syntax here, with a use of it. */
const SYNTAX = {
  '!=': '1 != 2',
  '<>': '1 <> 2',
  '||': "'a' || 'b' = 'ab'",
  case: 'CASE 1 WHEN 1 THEN true END',
  cast: 'CAST(1 AS BOOLEAN)',
  range: '(SELECT count(*) FROM range(2)) = 2',
};

describe("Spark's SHOW FUNCTIONS", function () {
  this.timeout(600_000);
  let spark;
  let lacking;

  before(async () => {
    const answer = execFileSync(process.execPath, [join(__dirname, 'ask.mjs'), 'SHOW FUNCTIONS']);
    const theirs = JSON.parse(String(answer)).rows.flat();
    expect(theirs).to.have.length.above(500);
    spark = inProcess();
    const ours = new Set((await spark.catalog.listFunctions()).map(({ name }) => name));
    lacking = theirs.filter((name) => !ours.has(name) && !Object.hasOwn(SYNTAX, name));
  });

  it('has nothing that we lack outside the families left out', () => {
    expect(lacking.filter((name) => !LEFT_OUT.some((family) => family.test(name)))).to.eql([]);
  });

  it('has nothing that we lack without saying so', async () => {
    for (const name of lacking) {
      const error = await failureOf(() => spark.sql(`SELECT \`${name}\`(1)`).collect());
      expect(error.errorClass, name).to.equal('NOT_IMPLEMENTED');
    }
  });

  it('has operators that work here', async () => {
    for (const use of Object.values(SYNTAX))
      expect(await spark.sql(`SELECT ${use} AS holds`).first(), use).to.eql({ holds: true });
  });
});

/** A session of our own engine, even while SPARK_REMOTE names a server. */
function inProcess() {
  return Reflect.construct(SparkSession, [new LocalBackend()]);
}
