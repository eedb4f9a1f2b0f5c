// Holds the functions that flintframe has against those of the installed Spark. Needs SPARK_REMOTE.
import { expect } from 'chai';
import { SparkSession } from '../../lib';
import { LocalBackend } from '../../lib/local/local-backend';
import { failureOf, session } from '../support/answers';

/** The families that are left out on purpose. */
const LEFT_OUT = [
  /variant|parse_json/,
  /_xml$|^xpath/,
  /sketch|^(hll|theta|kll|tuple)_|^approx_top_k/,
  /^st_|^vector_|_avro$|_protobuf$|^collat/,
  /^(local)?time$|^time_(diff|trunc|from_|to_)|^(current|(try_)?(make|to))_time$/,
  /reflect$|^java_method$/,
];

/** What Spark lists as a function and is syntax here, with a use of it. */
const SYNTAX = {
  '!=': '1 != 2',
  '<>': '1 <> 2',
  '||': "'a' || 'b' = 'ab'",
  case: 'CASE 1 WHEN 1 THEN true END',
  cast: 'CAST(1 AS BOOLEAN)',
};

describe("Spark's SHOW FUNCTIONS", function () {
  this.timeout(600_000);
  let spark;
  let lacking;

  before(async () => {
    expect(process.env.SPARK_REMOTE, 'run this with npm run test:spark').to.be.a('string');
    const theirs = (await session().sql('SHOW FUNCTIONS').collect()).map((row) => row.function);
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

  it('has `measure`, which outside a metric view has no value there either', async () => {
    for (const engine of [session(), spark])
      await failureOf(() => engine.sql('SELECT measure(id) FROM range(1)').collect());
  });

  it('has `sql_keywords`, with our words and their flags', async () => {
    const [theirs, ours] = await Promise.all(
      [session(), spark].map((each) => each.tvf.sql_keywords().collect()),
    );
    const flags = new Map(theirs.map(({ keyword, reserved }) => [keyword, reserved]));
    const others = ours.filter(({ keyword, reserved }) => flags.get(keyword) !== reserved);
    // Spark's grammar has these too, but its list leaves out words with two spellings.
    expect(others.map(({ keyword }) => keyword)).to.eql(['REGEXP', 'RLIKE', 'TEMP', 'TEMPORARY']);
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
