import { expect } from 'chai';
import { failureOf, session } from './answers';

/** Small tables in a fresh session. */
export function tables() {
  const spark = session();
  return {
    spark,
    people: spark.sql(`SELECT * FROM VALUES
      (1, 'ann', 1.5D, true), (2, NULL, double('NaN'), NULL), (NULL, '7', NULL, false),
      (4, 'ann', 4D, true), (NULL, NULL, NULL, NULL) t(id, name, score, ok)`),
    tags: spark.sql("SELECT * FROM VALUES (1, 'x'), (1, 'y'), (3, 'z') t(id, tag)"),
    sales: spark.sql(`SELECT * FROM VALUES
      ('a', 2023, 1, 10), ('a', 2024, 2, 20), ('b', 2024, 3, 30), ('b', 2024, 3, 40)
      t(city, year, n, amount)`),
  };
}

/** A spec that the frame built from `tables()` has this schema, as in `a:int,b:string`, and these rows. */
export function itGives(behaviour, build, schema, rows) {
  it(behaviour, async () => {
    const frame = build(tables());
    expect((await frame.schema()).simpleString()).to.equal(`struct<${schema}>`);
    const names = (await frame.columns()).map((_, index) => `c${index}`);
    const collected = await frame.toDF(names).collect({ bigint: 'number' });
    expect(collected.map((row) => Object.values(row))).to.eql(rows);
  });
}

/** A spec that building from `tables()`, or else collecting what was built, fails in this way. */
export function itRefuses(behaviour, build, errorClass, ...mentions) {
  it(behaviour, async () => {
    const error = await failureOf(async () => (await build(tables())).collect());
    expect(error.errorClass).to.equal(errorClass);
    for (const mention of mentions) expect(error.message).to.contain(mention);
  });
}

/** What an action prints. */
export async function printedBy(action) {
  const { log } = console;
  let text = '';
  console.log = (line) => (text += `${line}\n`);
  try {
    await action();
  } finally {
    console.log = log;
  }
  return text;
}
