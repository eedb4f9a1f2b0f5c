// Queries straight from a JSON Lines file of about 500 MB, whose schema is already known.
import { generated } from '../harness/data.mjs';

const ROWS = 3_000_000;

const random = (seed) => `hash(i + ${seed}::BIGINT * ${ROWS})`;

const VISITS = `
  SELECT i AS id,
    'region-' || ${random(1)} % 100 AS region,
    (${random(2)} >> 1)::BIGINT AS flags,
    (${random(3)} % 1000000) / 100 AS amount,
    ${random(4)} % 3 = 0 AS paid,
    if(${random(5)} % 10 = 0, NULL, '/articles/' || ${random(6)} % 50000) AS page,
    { 'name': 'browser-' || ${random(7)} % 7, 'version': (${random(8)} % 130)::INT } AS agent
  FROM range(${ROWS}) t(i)`;

export const filesJson = {
  peers: ['duckdb'],
  inMemory: false,
  tables: async () => ({ visits: await generated('visits.json', VISITS) }),
  questions: [
    {
      name: 'a count in 100 groups',
      sql: 'SELECT region, count(*) FROM visits GROUP BY region ORDER BY region',
    },
    {
      name: 'an aggregate of every column',
      sql: `SELECT max(id), min(region), bit_xor(flags), max(amount), count_if(paid),
        count(page), max(agent.name), max(agent.version) FROM visits`,
    },
  ],
};
