// The group-by and join questions of the H2O db-benchmark.
import { groupTable, joinTables } from './tables.mjs';

/** `aggregates` are `[name, SQL, Polars expression, Arquero expression]`. */
function grouping(name, keys, ...aggregates) {
  return {
    name,
    sql: `SELECT ${keys}, ${aggregates.map(([alias, sql]) => `${sql} AS ${alias}`)} FROM g GROUP BY ${keys}`,
    polars: ({ g }, pl) =>
      g.groupBy(keys).agg(...aggregates.map(([alias, , build]) => build(pl).alias(alias))),
    arquero: ({ g }) =>
      g
        .groupby(keys)
        .rollup(Object.fromEntries(aggregates.map(([alias, , , text]) => [alias, text]))),
    totals: aggregates.map(([alias]) => alias),
  };
}

const measure = (sql, polars, arquero) => (column) => [
  `${sql}_${column}`,
  `${sql}(${column})`,
  (pl) => pl.col(column)[polars](),
  `d => op.${arquero}(d.${column})`,
];
const [sum, mean] = [measure('sum', 'sum', 'sum'), measure('avg', 'mean', 'mean')];
const [median, deviation] = [
  measure('median', 'median', 'median'),
  measure('stddev', 'std', 'stdev'),
];

const correlation = (pl) => {
  const [a, b] = ['v1', 'v2'].map((name) => pl.col(name).sub(pl.col(name).mean()));
  return a
    .mul(b)
    .sum()
    .pow(2)
    .div(a.pow(2).sum().mul(b.pow(2).sum()));
};

const GROUPINGS = [
  grouping('sum by 100 strings', ['id1'], sum('v1')),
  grouping('sum by two strings', ['id1', 'id2'], sum('v1')),
  grouping('sum and mean by many strings', ['id3'], sum('v1'), mean('v3')),
  grouping('means by 100 integers', ['id4'], mean('v1'), mean('v2'), mean('v3')),
  grouping('sums by many integers', ['id6'], sum('v1'), sum('v2'), sum('v3')),
  grouping('median and deviation', ['id4', 'id5'], median('v3'), deviation('v3')),
  grouping(
    'range by many strings',
    ['id3'],
    [
      'spread',
      'max(v1) - min(v2)',
      (pl) => pl.col('v1').max().sub(pl.col('v2').min()),
      'd => op.max(d.v1) - op.min(d.v2)',
    ],
  ),
  {
    name: 'largest two in each group',
    sql: `SELECT id6, v3 FROM (SELECT id6, v3, row_number() OVER (PARTITION BY id6 ORDER BY v3 DESC) AS place FROM g)
      WHERE place <= 2`,
    polars: ({ g }, pl) =>
      g
        .groupBy('id6')
        .agg(pl.col('v3').sort({ descending: true }).head(2))
        .explode('v3'),
    arquero: ({ g }, aq) =>
      g
        .select('id6', 'v3')
        .groupby('id6')
        .orderby(aq.desc('v3'))
        .filter('d => op.row_number() <= 2'),
    totals: ['v3'],
  },
  grouping(
    'squared correlation',
    ['id2', 'id4'],
    ['r2', 'pow(corr(v1, v2), 2)', correlation, 'd => op.corr(d.v1, d.v2) ** 2'],
  ),
  grouping('sum and count by all keys', ['id1', 'id2', 'id3', 'id4', 'id5', 'id6'], sum('v3'), [
    'n',
    'count(*)',
    (pl) => pl.col('v3').count(),
    'd => op.count()',
  ]),
];

const COLUMNS = {
  small: ['id1', 'id4'],
  medium: ['id1', 'id2', 'id4', 'id5'],
  big: ['id1', 'id2', 'id3', 'id4', 'id5', 'id6'],
};

function joining(name, table, key, how = 'inner') {
  const others = COLUMNS[table]
    .filter((column) => column !== key)
    .map((column) => `${table}.${column} AS other_${column}`);
  return {
    name,
    sql: `SELECT x.*, ${others}, v2 FROM x ${how} JOIN ${table} ON x.${key} = ${table}.${key}`,
    polars: (tables) => tables.x.join(tables[table], { on: key, how }),
    arquero: (tables) => tables.x[how === 'left' ? 'join_left' : 'join'](tables[table], key),
    totals: ['v1', 'v2'],
  };
}

const JOINS = [
  joining('join a small table', 'small', 'id1'),
  joining('join a medium table', 'medium', 'id2'),
  joining('left join a medium table', 'medium', 'id2', 'left'),
  joining('join a medium table on strings', 'medium', 'id5'),
  joining('join a large table', 'big', 'id3'),
];

export function groupsAndJoins(rows, peers) {
  return {
    peers,
    inMemory: true,
    tables: async () => ({ g: await groupTable(rows), ...(await joinTables(rows)) }),
    questions: [...GROUPINGS, ...JOINS],
  };
}
