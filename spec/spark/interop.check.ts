// Files cross both ways between flintframe and real Spark, pyarrow, DuckDB and Polars.
import { expect } from 'chai';
import fc from 'fast-check';
import { deepStrictEqual } from 'node:assert';
import { execFileSync, spawn, spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import * as sql from '../../lib/types/sql-type';
import { anyValue, SCALARS, structOf } from '../io/arbitraries';
import { canonicalColumns, save, scan, temporaryPaths } from '../io/scanning';
import { sparkPython } from './environment.mjs';

const ROWS = 1500;
const TYPES = [
  ...SCALARS,
  sql.arrayType(sql.arrayType(sql.STRING)),
  sql.mapType(sql.STRING, sql.arrayType(sql.decimalType(29, 2))),
  sql.arrayType(structOf([sql.TIMESTAMP, structOf([sql.BOOLEAN, sql.DOUBLE])])),
];

/** Each type twice: with few distinct values, which writers give a dictionary, and with many. */
function tableOf(types) {
  const { fields } = structOf([...types, ...types]);
  const columns = fields.map(({ type }, seed) => {
    const pool = fc.sample(anyValue(type), { seed, numRuns: seed < types.length ? 20 : ROWS });
    return Array.from({ length: ROWS }, (_, row) => pool[row % pool.length]);
  });
  return { fields, columns };
}

const WRITES: [string, object, object?][] = [
  ['Spark', {}],
  [
    'Spark',
    { compression: 'lz4' },
    { writeLegacyFormat: 'true', outputTimestampType: 'TIMESTAMP_MICROS' },
  ],
  [
    'Spark',
    { compression: 'zstd', 'parquet.writer.version': 'v2', 'parquet.page.row.count.limit': 100 },
  ],
  ['pyarrow', {}],
  [
    'pyarrow',
    { compression: 'brotli', data_page_version: '2.0', data_page_size: 500, write_batch_size: 77 },
  ],
  [
    'pyarrow',
    {
      compression: 'gzip',
      use_dictionary: false,
      row_group_size: 400,
      use_compliant_nested_type: false,
    },
  ],
  ['pyarrow IPC', { compression: 'lz4' }],
  ['pyarrow IPC', { compression: 'zstd' }],
  ['DuckDB', {}],
  ['DuckDB', { parquet_version: 'v2', compression: 'lz4_raw' }],
  ['Polars', {}],
  ['Polars IPC', {}],
  ['Polars IPC', { compression: 'lz4' }],
];

describe('files shared with other engines', function () {
  this.timeout(600_000);
  const newPath = temporaryPaths();
  const tables = {
    parquet: tableOf(TYPES),
    arrow: tableOf([...TYPES.filter((type) => type !== sql.YEAR_MONTH), sql.CALENDAR_INTERVAL]),
  };
  let python, replies;

  before(() => {
    const program = sparkPython();
    if (spawnSync(program, ['-c', 'import duckdb, polars']).status !== 0) {
      execFileSync(program, ['-m', 'pip', 'install', '--quiet', 'duckdb', 'polars']);
    }
    const args = ['-B', '-W', 'ignore', join(__dirname, 'interop.py')];
    python = spawn(program, args, { stdio: ['pipe', 'pipe', 'inherit'] });
    replies = createInterface(python.stdout)[Symbol.asyncIterator]();
  });
  after(() => python.stdin.end());

  async function ask(...request) {
    python.stdin.write(`${JSON.stringify(request)}\n`);
    const reply = JSON.parse((await replies.next()).value);
    if (reply.error) throw new Error(reply.error);
    return reply;
  }

  async function saved(format, options = {}) {
    const [path, { fields, columns }] = [newPath(), tables[format]];
    await save(format, path, fields, columns, { singlefile: 'true', ...options });
    return path;
  }

  function expectSame(actual, table) {
    canonicalColumns(table).forEach((column, at) =>
      column.forEach((value, row) => {
        const place = `${sql.typeName(table.fields[at].type)}, row ${row}`;
        deepStrictEqual([place, actual[at][row]], [place, value]);
      }),
    );
    expect(actual.map(({ length }) => length)).to.eql(table.columns.map(() => ROWS));
  }

  const reads: [string, string, object][] = [
    ...['snappy', 'none', 'gzip', 'zstd', 'lz4'].map((compression) => [
      'Spark',
      'parquet',
      { compression },
    ]),
    ...['snappy', 'brotli', 'lz4'].map((compression) => ['pyarrow', 'parquet', { compression }]),
    ...['none', 'lz4', 'zstd'].map((compression) => ['pyarrow IPC', 'arrow', { compression }]),
    ['pyarrow stream', 'arrow', { stream: 'true' }],
  ];
  for (const [engine, format, options] of reads) {
    it(`${engine} reads ours, with ${JSON.stringify(options)}`, async () => {
      const { types, columns } = await ask(engine, await saved(format, options));
      if (types) expect(types).to.eql(tables[format].fields.map(({ type }) => sql.typeName(type)));
      expectSame(columns, tables[format]);
    });
  }

  for (const [engine, options, settings = {}] of WRITES) {
    it(`we read ${engine}'s, with ${JSON.stringify({ ...options, ...settings })}`, async () => {
      const from = engine === 'pyarrow IPC' ? 'arrow' : 'parquet';
      const path = await saved(from);
      await ask(engine, path, `${path}-copy`, options, settings);
      const read = await scan(engine.endsWith('IPC') ? 'arrow' : 'parquet', `${path}-copy`);
      expectSame(canonicalColumns(read), tables[from]);
    });
  }

  const microseconds = {
    timestampformat: "yyyy-MM-dd'T'HH:mm:ss.SSSSSSXXX",
    timestampntzformat: "yyyy-MM-dd'T'HH:mm:ss.SSSSSS",
  };

  async function savedAs(format, { fields, columns }, options = {}) {
    const path = newPath();
    await save(format, path, fields, columns, { singlefile: 'true', ...options });
    return path;
  }

  async function expectHolds(format, path, table, options = {}) {
    const read = await scan(format, path, { schema: table.fields, options });
    expectSame(canonicalColumns(read), table);
  }

  describe('as JSON', () => {
    // The types that every engine spells in the same way.
    const common = tableOf([
      ...[sql.BOOLEAN, sql.INT, sql.BIGINT, sql.STRING, sql.decimalType(9, 2)],
      sql.arrayType(structOf([sql.BIGINT, sql.arrayType(sql.STRING)])),
    ]);

    it("Spark reads ours, and we read Spark's", async () => {
      const table = tableOf(TYPES.filter((type) => type !== sql.VOID));
      const path = await savedAs('json', table, microseconds);
      await ask('Spark JSON', await savedAs('parquet', table), path, microseconds, {});
      await expectHolds('parquet', `${path}-read`, table);
      await expectHolds('json', `${path}-written`, table);
    });

    it('pyarrow reads ours', async () => {
      const path = await savedAs('json', common);
      await ask('pyarrow JSON', await savedAs('parquet', common), path, {}, {});
      await expectHolds('parquet', `${path}-read`, common);
    });

    for (const [engine, options] of [
      ['DuckDB', { array: false }],
      ['DuckDB', { array: true }],
      ['Polars', {}],
    ]) {
      it(`we read ${engine}'s, with ${JSON.stringify(options)}`, async () => {
        const source = await savedAs('parquet', common);
        await ask(`${engine} JSON`, source, `${source}.json`, options, {});
        await expectHolds('json', `${source}.json`, common);
      });
    }
  });

  describe('as CSV', () => {
    const exact = {
      header: 'true',
      ignoreleadingwhitespace: 'false',
      ignoretrailingwhitespace: 'false',
    };
    const AWKWARD = ['a,b', 'say "hi"', 'two\nlines', 'C:\\dir\\', ' é ', '"\\",\\\\', '#', null];

    /** An empty string would be read as NULL. */
    function flatTable(types) {
      const { fields, columns } = tableOf(types);
      const awkward = (value, row) =>
        row % 3 === 0 || value === '' ? AWKWARD[row % AWKWARD.length] : value;
      return {
        fields,
        columns: columns.map((column, at) =>
          fields[at].type === sql.STRING ? column.map(awkward) : column,
        ),
      };
    }

    const flat = SCALARS.filter(({ kind }) => kind !== 'void' && kind !== 'binary');
    const common = flatTable(flat.filter((type) => !sql.isAnsiInterval(type)));

    it("Spark reads ours, and we read Spark's", async () => {
      const table = flatTable(flat);
      const path = await savedAs('csv', table, exact);
      await ask(
        'Spark CSV',
        await savedAs('parquet', table),
        path,
        { ...exact, ...microseconds },
        {},
      );
      await expectHolds('parquet', `${path}-read`, table);
      await expectHolds('csv', `${path}-written`, table, { header: 'true' });
    });

    it('pyarrow reads ours', async () => {
      const path = await savedAs('csv', common, { ...exact, escape: '"' });
      await ask('pyarrow reading CSV', await savedAs('parquet', common), path, {}, {});
      await expectHolds('parquet', `${path}-read`, common);
    });

    for (const engine of ['pyarrow', 'DuckDB', 'Polars']) {
      it(`we read ${engine}'s`, async () => {
        const source = await savedAs('parquet', common);
        await ask(`${engine} CSV`, source, `${source}.csv`, {}, {});
        await expectHolds('csv', `${source}.csv`, common, { header: 'true' });
      });
    }
  });
});
