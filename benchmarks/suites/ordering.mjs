// Sorts, top-k and ranking windows on 10 million rows.
import { groupTable } from './tables.mjs';

/** Counts the rows that are out of order, too. */
const checkOrder = (key, window) => `SELECT count(*), sum(v3), count_if(before > ${key})
  FROM (SELECT *, lag(${key}) OVER (${window}) AS before FROM answer)`;

const byKey = (kind, key, partition) => [
  {
    name: `sort by ${kind}`,
    sql: `SELECT ${key}, v3 FROM g ORDER BY ${key}`,
    summary: checkOrder(key, 'ORDER BY (SELECT 1)'),
    // DuckDB keeps the order of a table's rows only in a window that does not sort.
    duckdbSummary: checkOrder(key, ''),
  },
  {
    name: `top 100 by ${kind}`,
    sql: `SELECT ${key}, v3 FROM g ORDER BY ${key} DESC, v3 LIMIT 100`,
  },
  {
    name: `rank by ${kind} in 100 partitions`,
    sql: `SELECT v3, rank() OVER (PARTITION BY ${partition} ORDER BY ${key}) AS place FROM g`,
    totals: ['v3', 'place'],
  },
];

export const ordering = {
  peers: ['duckdb'],
  inMemory: true,
  tables: async () => ({ g: await groupTable(1e7) }),
  questions: [...byKey('integers', 'id6', 'id4'), ...byKey('strings', 'id3', 'id1')],
};
