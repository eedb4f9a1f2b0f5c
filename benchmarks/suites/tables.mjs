// Tables shaped like those of the H2O db-benchmark: keys of low and high cardinality, as strings and
// as integers, and three measures.
import { generated } from '../harness/data.mjs';

const random = (seed, rows) => `hash(i + ${seed}::BIGINT * ${rows})`;

export function groupTable(rows) {
  const upTo = (count, seed) => `(1 + ${random(seed, rows)} % ${count})::INT`;
  const many = rows / 100;
  return generated(
    `groups-${rows}.parquet`,
    `SELECT printf('id%03d', ${upTo(100, 1)}) AS id1, printf('id%03d', ${upTo(100, 2)}) AS id2,
       printf('id%010d', ${upTo(many, 3)}) AS id3, ${upTo(100, 4)} AS id4, ${upTo(100, 5)} AS id5,
       ${upTo(many, 6)} AS id6, ${upTo(5, 7)} AS v1, ${upTo(15, 8)} AS v2, ${upTo(1e8, 9)} / 1e6 AS v3
     FROM range(${rows}) t(i)`,
  );
}

/** A large table, and three of different sizes that each have nine in ten of its keys. */
export async function joinTables(rows) {
  const sizes = [Math.max(10, rows / 1e6), rows / 1e3, rows];
  const table = (name, length, levels, measure) => {
    const shift = (level) => (name === 'x' ? 0 : sizes[level] / 10);
    // Stepping by a prime visits every key once, out of order.
    const key = (level) =>
      `(1 + ${shift(level)} + ${sizes[level] === length ? `i * ${name === 'x' ? 7368787 : 5800079}` : random(level, rows)} % ${sizes[level]})::INT`;
    const numbers = levels.map((level) => `${key(level)} AS id${level + 1}`);
    const texts = levels.map((level) => `'id' || ${key(level)} AS id${level + 4}`);
    const value = `(${random(9, length)} % 100000000) / 1e6 AS ${measure}`;
    return generated(
      `join-${name}-${rows}.parquet`,
      `SELECT ${numbers}, ${texts}, ${value} FROM range(${length}) t(i)`,
    );
  };
  return {
    x: await table('x', rows, [0, 1, 2], 'v1'),
    small: await table('small', sizes[0], [0], 'v2'),
    medium: await table('medium', sizes[1], [0, 1], 'v2'),
    big: await table('big', rows, [0, 1, 2], 'v2'),
  };
}
