import { expect } from 'chai';
import { session } from '../support/answers';

const SIZES = { big: 20_000, mid: 3000, small: 20 };
let spark;

/** t(a, b) and u(x, y) have one row. The others are like mid(mid, mid_k): a key, and one of the next smaller. */
async function views() {
  if (spark) return spark;
  spark = session();
  spark.createDataFrame([[1, 2]], 'a INT, b INT').createOrReplaceTempView('t');
  spark.createDataFrame([[1, 2]], 'x INT, y INT').createOrReplaceTempView('u');
  for (const [name, length] of Object.entries(SIZES)) {
    const id = Int32Array.from({ length }, (_, row) => row);
    const columns = {
      [name]: id,
      [`${name}_k`]: id.map((row) => row % (name === 'big' ? SIZES.mid : SIZES.small)),
    };
    spark.createDataFrame(columns).createOrReplaceTempView(name);
  }
  return spark;
}

export async function planOf(sql) {
  const [{ plan }] = await (await views()).sql(`EXPLAIN ${sql}`).collect();
  return plan;
}

/** A spec that `sql` has these operators, from the top down, without attribute numbers and row counts. */
export function itPlans(behaviour, sql, operators) {
  it(behaviour, async () => {
    const lines = (await planOf(sql)).trim().split('\n').slice(1);
    const bare = lines.map((line) =>
      line.replace(/^[ :+-]+|#\d+| rows \d+$/g, '').replace(/\b(\w+) AS \1\b/g, '$1'),
    );
    expect(bare).to.eql(operators);
  });
}
