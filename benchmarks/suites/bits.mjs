// The bit functions on 20 million cached rows, with no nulls and with one value in ten null.
import { generated } from '../harness/data.mjs';

const ROWS = 20_000_000;
const WIDTHS = { TINYINT: 8, SMALLINT: 16, INT: 32, BIGINT: 64 };

function eventsQuery(withNulls) {
  const random = (seed) => `hash(i + ${seed}::BIGINT * ${ROWS})`;
  const column = (name, value, seed) =>
    `${withNulls ? `if(${random(-seed)} % 10 = 0, NULL, ${value})` : value} AS ${name}`;
  // All bits but the sign come from the top of a hash, which is then complemented at random.
  const signed = (bits) =>
    `xor((${random(bits)} >> ${65 - bits})::BIGINT, -(${random(bits)} % 2)::BIGINT)`;
  const flags = Object.entries(WIDTHS).map(([type, bits]) =>
    column(`f${bits}`, `${signed(bits)}::${type}`, bits),
  );
  const id = column('id', `1 + (${random(1)} % 5000000)::BIGINT`, 1);
  return `SELECT (${random(2)} % 100)::INT AS g, ${id}, ${flags} FROM range(${ROWS}) t(i)`;
}

export const eventTables = async () => ({
  events: await generated('events.parquet', eventsQuery(false)),
  events_with_nulls: await generated('events-with-nulls.parquet', eventsQuery(true)),
});

export const MANY_BITS = 'count_if(bit_count(f64 & 1085102592571150095) > 16)';

const questionsOn = (table) => [
  { name: '`count_if(bit_count(f & m) > k)`', sql: `SELECT ${MANY_BITS} FROM ${table}` },
  {
    name: 'the same in 100 groups',
    sql: `SELECT g, ${MANY_BITS} FROM ${table} GROUP BY g ORDER BY g`,
  },
  ...Object.entries(WIDTHS).map(([type, bits]) => ({
    name: `\`count_if((f & m) != 0)\`, ${type}`,
    sql: `SELECT count_if((f${bits} & 20) != 0) FROM ${table}`,
  })),
  {
    name: '`bin(f)`, each string read and dropped',
    sql: `SELECT count_if(bin(f64) > '101'), sum(length(bin(f64))) FROM ${table}`,
  },
  {
    name: '`bin(f)`, all strings kept',
    sql: `SELECT bin(f64) AS digits FROM ${table}`,
    summary: `SELECT count(digits), sum(length(digits)), min(digits), max(digits),
      count_if(substring(digits, 40, 3) = '101') FROM answer`,
  },
  {
    name: 'distinct ids in 100 groups',
    duckdb: `SELECT g, count(DISTINCT id) FROM ${table} GROUP BY g ORDER BY g`,
    flintframe: `
      SELECT g, sum(ids) FROM (
        SELECT g, bitmap_count(bitmap_or_agg(bitmap)) AS ids FROM (
          SELECT g, bitmap_bucket_number(id) AS bucket, bitmap_construct_agg(bitmap_bit_position(id)) AS bitmap
          FROM ${table} GROUP BY g, bucket
        ) GROUP BY g, bucket
      ) GROUP BY g ORDER BY g`,
  },
];

export const bits = {
  peers: ['duckdb'],
  inMemory: true,
  tables: eventTables,
  questions: [
    ...questionsOn('events'),
    ...questionsOn('events_with_nulls').map((each) => ({
      ...each,
      name: `${each.name}, with nulls`,
    })),
  ],
};
