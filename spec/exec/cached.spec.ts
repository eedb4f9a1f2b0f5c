// Cached tables take forms of their own: numbers in a Wasm memory, and strings in dictionaries.
import { expect } from 'chai';
import { expr } from '../../lib';
import { encodeRepeats } from '../../lib/exec/aggregate/encode-repeats';
import { HomeArena, ArenaFull } from '../../lib/evaluator/kernel/home-arena';
import { INT, STRING } from '../../lib/types/sql-type';
import { vectorOf } from '../../lib/vector/build';
import { HomeBuilder, HOME_ARENA_BYTES } from '../../lib/vector/home';
import { privateMemory } from '../../lib/vector/memory';
import { valuesOf } from '../../lib/vector/read';
import { failureOf, session } from '../support/answers';

const ROWS = 200_003;

/** Each column in SQL, and the same in JavaScript. */
const COLUMNS = {
  id: ['id', (id) => id],
  small: ['int(id * 7 % 13)', (id) => (id * 7) % 13],
  signed: ['if(id % 11 = 0, NULL, id % 5 - 2)', (id) => (id % 11 ? (id % 5) - 2 : null)],
  late: ['if(id < 50000, id % 3, id)', (id) => (id < 50_000 ? id % 3 : id)],
  flag: ['id % 3 = 0', (id) => id % 3 === 0],
  word: ["if(id % 17 = 0, NULL, 'é' || id % 9)", (id) => (id % 17 ? `é${id % 9}` : null)],
  bits: ['if(id % 10 = 0, NULL, id * 4099)', (id) => (id % 10 ? id * 4099 : null)],
};
const valueOf = (name, id) => COLUMNS[name][1](id);
const bitCount = (value) => (value ? (value & 1) + bitCount(value >>> 1) : 0);

/** The keys, count, number of rows with many bits, and sum of each group, as first seen. */
function expectedGroups(keys, passes = (_id) => true) {
  const groups = new Map();
  for (let id = 0; id < ROWS; id++) {
    if (!passes(id)) continue;
    const [values, bits] = [keys.map((key) => valueOf(key, id)), valueOf('bits', id)];
    const name = values.join();
    if (!groups.has(name)) groups.set(name, [...values, 0, 0, 0]);
    const group = groups.get(name);
    group[keys.length]++;
    group[keys.length + 1] += Number(bits !== null && bitCount(bits) > 14);
    group[keys.length + 2] += id;
  }
  return [...groups.values()];
}

for (const threads of ['1', '2', '3']) {
  describe(`a large cached table on ${threads} threads`, () => {
    const spark = session({ 'flintframe.threads': threads, 'flintframe.batchSize': '512' });
    const table = spark
      .range(ROWS)
      .selectExpr(...Object.entries(COLUMNS).map(([name, [sql]]) => `${sql} AS ${name}`))
      .cache();
    before(() => table.createOrReplaceTempView('t'));
    after(() => table.unpersist());
    const rowsOf = async (sql, options = {}) =>
      (await spark.sql(sql).collect({ bigint: 'number', ...options })).map(Object.values);
    const grouped = (keys, where = 'true') =>
      `SELECT ${[...keys, 'count(*)']}, count_if(bit_count(bits) > 14), sum(id) FROM t
       WHERE ${where} ${keys.length > 0 ? `GROUP BY ${keys}` : ''}`;

    for (const keys of [
      [],
      ['small'],
      ['signed'],
      ['word'],
      ['flag', 'small'],
      ['word', 'signed'],
    ]) {
      it(`is grouped by (${keys})`, async () => {
        expect(await rowsOf(grouped(keys))).to.eql(expectedGroups(keys));
        expect(await rowsOf(grouped(keys, 'id % 4 != 1 AND small > 2'))).to.eql(
          expectedGroups(keys, (id) => id % 4 !== 1 && valueOf('small', id) > 2),
        );
      });
    }

    it('is grouped by a key that comes to have too many values for a home', async () => {
      const reports = [];
      const rows = await rowsOf(grouped(['late']), { onProgress: (each) => reports.push(each) });
      expect(rows.sort((a, b) => a[0] - b[0]).join(' ')).to.equal(
        expectedGroups(['late']).join(' '),
      );
      expect(reports.filter((each) => each.completedTasks > each.totalTasks)).to.eql([]);
    });

    it('answers several queries at once', async () => {
      const answers = await Promise.all([1, 2, 3, 4].map(() => rowsOf(grouped(['small']))));
      expect(answers).to.eql(Array(4).fill(expectedGroups(['small'])));
    });

    it('is unchanged by a query that fails', async () => {
      const error = await failureOf(() => rowsOf('SELECT sum(1 div (id - 150000)) FROM t'));
      expect(error.errorClass).to.equal('DIVIDE_BY_ZERO');
      const names = Object.keys(COLUMNS);
      const rows = await rowsOf('SELECT * FROM t WHERE id % 9973 = 0 OR id >= 200000');
      expect(rows).to.have.length(24);
      expect(rows).to.eql(rows.map(([id]) => names.map((name) => valueOf(name, id))));
    });
  });
}

describe('a cached table in batches of several morsels', () => {
  const LONG = 2_000_003;
  const table = session({ 'flintframe.threads': '1' })
    .range(LONG)
    .selectExpr('id', 'if(id % 70001 = 0, NULL, int(id div 99991)) AS k')
    .cache();
  after(() => table.unpersist());

  for (const [sql, valueAt] of [
    ['bit_count(id)', bitCount],
    ["int(bin(id) LIKE '%01')", (id) => Number(id % 4 === 1 && id > 1)],
  ] as const) {
    it(`is grouped with a sum of ${sql}`, async () => {
      const sums = new Map();
      for (let id = 0; id < LONG; id++) {
        const key = id % 70_001 ? Math.floor(id / 99_991) : null;
        sums.set(key, (sums.get(key) ?? 0) + valueAt(id));
      }
      const rows = await table
        .groupBy('k')
        .agg(expr(`sum(${sql})`))
        .collect({ bigint: 'number' });
      expect(rows.map(Object.values)).to.eql([...sums]);
    });
  }
});

describe("a home's arena", () => {
  function housed() {
    const builder = new HomeBuilder();
    const columns = [builder.house([vectorOf(INT, [1, null]), vectorOf(INT, [3])])];
    builder.add({ length: 3, columns });
    return builder.finish()[0];
  }

  it('has one user at a time', () => {
    const { home } = housed();
    const first = HomeArena.claim(home);
    expect(HomeArena.claim(home)).to.equal(undefined);
    first.release();
    expect(HomeArena.claim(home)).to.be.instanceOf(HomeArena);
  });

  it('never reaches into the rows', () => {
    const { home, columns } = housed();
    const arena = HomeArena.claim(home);
    const fill = () => {
      for (let used = 0; used <= HOME_ARENA_BYTES; used += 1000)
        arena.place(new Uint8Array(1000).fill(0xff));
    };
    expect(fill).to.throw(ArenaFull);
    expect(columns[0].values.buffer).to.equal(arena.bytes.buffer);
    expect(valuesOf(columns[0])).to.eql([1, null, 3]);
  });
});

describe('strings that are cached', () => {
  const encoded = (...parts) =>
    encodeRepeats(
      parts.map((part) => vectorOf(STRING, part)),
      privateMemory,
    );
  const many = (valueAt) => Array.from({ length: 20_000 }, (_, at) => valueAt(at));

  it('go into a dictionary if they repeat, with NULL apart from the empty string', () => {
    const parts = [many((at) => ['', null, 'a long string é'][at % 3]), many((at) => `${at % 7}`)];
    const vector = encoded(...parts);
    expect(vector.dictionary.length).to.be.at.most(10);
    expect(valuesOf(vector)).to.eql(parts.flat());
  });

  it('stay as they are if they differ, or if the dictionary would be large', () => {
    expect(encoded(many(String))).to.equal(undefined);
    expect(encoded(many((at) => String(at % 1000).padEnd(100)))).to.equal(undefined);
  });
});
