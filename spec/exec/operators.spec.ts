// Each operator against a plain model, at several batch sizes and thread counts.
import { expect } from 'chai';
import fc from 'fast-check';
import { session } from '../support/answers';
import { arraysOf, check, rowsOf, sessionWith, setting, SETTINGS } from '../support/layouts';
import { compareKeys, KEYS, keyType, numbered } from './keys';

const keyTypes = fc.record({ a: keyType, b: keyType });
const tableOf = ({ a, b }) =>
  rowsOf({ a: KEYS[a], b: KEYS[b], x: fc.integer({ min: -9, max: 9 }) }).map((rows) => ({
    types: { a, b, x: 'int', id: 'int' },
    rows: numbered(rows),
  }));
const table = keyTypes.chain(tableOf);

const sumOf = (rows) => {
  const values = rows.map(({ x }) => x).filter((x) => x !== null);
  return values.length > 0 ? BigInt(values.reduce((total, x) => total + x)) : null;
};

describe('aggregation', () => {
  it('gives groups in the order first seen, and feeds each its rows in order', () =>
    check(
      [setting, table, fc.constantFrom('a', 'a,b', 'array(a)')],
      async (how, t, keys) => {
        const names = keys === 'a,b' ? ['a', 'b'] : ['a'];
        const same = (one, other) =>
          names.every((name) => compareKeys(one[name], other[name]) === 0);
        const groups = t.rows
          .filter((row) => t.rows.find((other) => same(row, other)) === row)
          .map((first) => t.rows.filter((row) => same(row, first)));
        const sql = `SELECT first(id), last(string(id)), count(*), sum(x) FROM t GROUP BY ${keys}`;
        expect(await arraysOf(sessionWith(how, { t }), sql)).to.eql(
          groups.map((rows) => [
            rows[0].id,
            String(rows.at(-1).id),
            BigInt(rows.length),
            sumOf(rows),
          ]),
        );
      },
      80,
    ));

  it('collects, ranks and chooses among the values of each group', () =>
    check(
      [setting, table],
      async (how, t) => {
        const groups = t.rows
          .filter((row) => t.rows.find(({ a }) => compareKeys(a, row.a) === 0) === row)
          .map((first) => t.rows.filter(({ a }) => compareKeys(a, first.a) === 0));
        const wanted = groups.map((rows) => {
          const numbers = rows.map(({ x }) => x).filter((x) => x !== null);
          const [sorted, texts] = [numbers.toSorted(compareKeys), numbers.map(String).sort()];
          const median = (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
          const odd = rows.filter(({ id }) => id % 2).map(({ x }) => x?.toString());
          return [
            numbers,
            numbers.map(String),
            sorted.length > 0 ? median : null,
            texts[0] ?? null,
            texts.at(-1) ?? null,
            odd[0] ?? null,
          ];
        });
        const sql = `SELECT collect_list(x), collect_list(string(x)), median(x), min(string(x)), max(string(x)),
        first(string(x)) FILTER (WHERE id % 2 = 1) FROM t GROUP BY a`;
        expect(await arraysOf(sessionWith(how, { t }), sql)).to.eql(wanted);
      },
      40,
    ));

  it('indexes integer keys directly, beside those that are null, negative or far apart', async () => {
    const KEY =
      'CASE WHEN id % 50 = 0 THEN NULL WHEN id % 7 = 0 THEN -id % 9 ELSE id * id % 20011 END';
    const keyOf = (id) => (id % 50 === 0 ? null : id % 7 === 0 ? 0 - (id % 9) : (id * id) % 20011);
    const sums = new Map();
    for (let id = 0; id < 60000; id++)
      sums.set(keyOf(id), (sums.get(keyOf(id)) ?? 0n) + BigInt(id));
    for (const type of ['SMALLINT', 'BIGINT']) {
      const sql = `SELECT int(k), sum(id) FROM (SELECT id, CAST(${KEY} AS ${type}) AS k FROM range(60000)) GROUP BY k`;
      expect(await arraysOf(session({ 'flintframe.batchSize': '8000' }), sql)).to.eql([...sums]);
    }
  });

  it('gives many groups in one order on any number of threads', async () => {
    const sql = `SELECT k, nullif(k % 3, 0) > 1 AS flag, count(*), max(string(id)), collect_list(id),
      size(collect_set(id % 2)) FROM (SELECT id, id * id % 90001 AS k FROM range(150000)) GROUP BY k, flag`;
    const answers = [];
    for (const threads of ['1', '2', '3']) {
      const spark = session({ 'flintframe.threads': threads, 'flintframe.batchSize': '2000' });
      answers.push((await arraysOf(spark, sql)).join(';'));
    }
    expect(answers[0].split(';')).to.have.length(45001);
    expect(new Set(answers).size).to.equal(1);
  });
});

describe('sorting', () => {
  const direction = fc.record({ descending: fc.boolean(), nullsFirst: fc.boolean() });
  const spell = ({ descending, nullsFirst }) =>
    `${descending ? 'DESC' : 'ASC'} NULLS ${nullsFirst ? 'FIRST' : 'LAST'}`;
  const by =
    (name, { descending, nullsFirst }) =>
    (one, other) => {
      const flipped = one[name] === null || other[name] === null ? !nullsFirst : descending;
      return compareKeys(one[name], other[name]) * (flipped ? -1 : 1);
    };

  it('is stable, with or without a limit', () =>
    check(
      [setting, table, direction, direction, fc.option(fc.nat(40), { freq: 2 })],
      async (how, t, first, second, limit) => {
        const sql = `SELECT id FROM t ORDER BY a ${spell(first)}, b ${spell(second)}${limit === null ? '' : ` LIMIT ${limit}`}`;
        const sorted = t.rows.toSorted(
          (one, other) => by('a', first)(one, other) || by('b', second)(one, other),
        );
        expect((await arraysOf(sessionWith(how, { t }), sql)).flat()).to.eql(
          sorted.slice(0, limit ?? Infinity).map(({ id }) => id),
        );
      },
      120,
    ));

  it('orders nested keys as their members', () =>
    check([setting, table], async (how, t) => {
      const sorted = t.rows.toSorted(
        (one, other) => compareKeys(one.a, other.a) || compareKeys(one.b, other.b),
      );
      const got = await arraysOf(
        sessionWith(how, { t }),
        'SELECT id FROM t ORDER BY struct(array(a), b)',
      );
      expect(got.flat()).to.eql(sorted.map(({ id }) => id));
    }));
});

describe('joining', () => {
  const equal = (one, other) => one !== null && other !== null && compareKeys(one, other) === 0;
  const less = (l, r) => l.x !== null && r.x !== null && l.x < r.x;
  const CONDITIONS = {
    'l.a = r.a': (l, r) => equal(l.a, r.a),
    'l.a <=> r.a': (l, r) => compareKeys(l.a, r.a) === 0,
    'l.a = r.a AND l.b = r.b': (l, r) => equal(l.a, r.a) && equal(l.b, r.b),
    'l.a = r.a AND l.x < r.x': (l, r) => equal(l.a, r.a) && less(l, r),
    'l.id = r.id + 1': (l, r) => l.id === r.id + 1,
    'l.x < r.x AND l.id + r.id < 40': (l, r) => less(l, r) && l.id + r.id < 40,
  };
  const sides = keyTypes.chain((types) => fc.record({ l: tableOf(types), r: tableOf(types) }));
  const condition = fc.constantFrom(...Object.keys(CONDITIONS));

  for (const type of ['inner', 'left', 'right', 'full', 'semi', 'anti']) {
    it(`gives the rows of a ${type} join`, () =>
      check([setting, sides, condition], async (how, { l, r }, on) => {
        const matches = CONDITIONS[on];
        const hasMatch = (row) => r.rows.some((other) => matches(row, other));
        const wanted = /semi|anti/.test(type)
          ? l.rows.filter((row) => hasMatch(row) === (type === 'semi')).map(({ id }) => [id])
          : l.rows.flatMap((row) =>
              r.rows.filter((other) => matches(row, other)).map(({ id }) => [row.id, id]),
            );
        if (/left|full/.test(type))
          wanted.push(...l.rows.filter((row) => !hasMatch(row)).map(({ id }) => [id, null]));
        if (/right|full/.test(type)) {
          wanted.push(
            ...r.rows
              .filter((other) => !l.rows.some((row) => matches(row, other)))
              .map(({ id }) => [null, id]),
          );
        }
        const sql = `SELECT l.id${/semi|anti/.test(type) ? '' : ', r.id'} FROM l ${type} JOIN r ON ${on}`;
        const got = await arraysOf(sessionWith(how, { l, r }), sql);
        expect(got.map(String).sort()).to.eql(wanted.map(String).sort());
      }));
  }

  it('keeps a row under NOT IN only if no null key might have matched', () =>
    check([setting, sides], async (how, { l, r }) => {
      const might = (one, other) => one === null || other === null || equal(one, other);
      const wanted = l.rows.filter(
        ({ a, b }) => !r.rows.some((other) => might(a, other.a) && might(b, other.b)),
      );
      const sql = 'SELECT id FROM l WHERE (a, b) NOT IN (SELECT a, b FROM r) ORDER BY id';
      expect((await arraysOf(sessionWith(how, { l, r }), sql)).flat()).to.eql(
        wanted.map(({ id }) => id),
      );
    }));
});

describe('windows', () => {
  const offset = fc.constantFrom(-Infinity, -7, -2, -1, 0, 1, 3, Infinity);
  const frame = fc
    .tuple(offset, offset)
    .filter(([start, end]) => start <= end && start < Infinity && end > -Infinity);
  const spell = (distance) =>
    distance === 0
      ? 'CURRENT ROW'
      : `${Number.isFinite(distance) ? Math.abs(distance) : 'UNBOUNDED'} ${distance < 0 ? 'PRECEDING' : 'FOLLOWING'}`;

  it('aggregate over any frame of rows or of a range', () =>
    check(
      [setting, table, frame, fc.boolean(), fc.boolean()],
      async (how, t, [start, end], byRange, descending) => {
        const sign = descending ? -1 : 1;
        const wanted = t.rows.map((row) => {
          const partition = t.rows
            .filter(({ a }) => compareKeys(a, row.a) === 0)
            .sort((one, other) => sign * compareKeys(one.x, other.x));
          const distance = (other, at) => {
            if (!byRange) return at - partition.indexOf(row);
            // Every finite bound of a null is null, so nulls are always in each other's range.
            if (other.x === null && row.x === null) return Math.min(Math.max(0, start), end);
            const far = compareKeys(other.x, row.x) * 1000;
            return sign * (other.x === null || row.x === null ? far : other.x - row.x);
          };
          const rows = partition.filter(
            (other, at) => distance(other, at) >= start && distance(other, at) <= end,
          );
          return [sumOf(rows), BigInt(rows.length), rows[0]?.id ?? null, rows.map(({ id }) => id)];
        });
        const sql = `SELECT sum(x) OVER w, count(*) OVER w, first(id) OVER w, collect_list(id) OVER w FROM t
        WINDOW w AS (PARTITION BY a ORDER BY x ${descending ? 'DESC' : ''}
          ${byRange ? 'RANGE' : 'ROWS'} BETWEEN ${spell(start)} AND ${spell(end)}) ORDER BY id`;
        expect(await arraysOf(sessionWith(how, { t }), sql)).to.eql(wanted);
      },
      100,
    ));

  it('keep the first ranks of each partition under a filter', () =>
    check(
      [
        setting,
        table,
        fc.constantFrom('row_number', 'rank', 'dense_rank'),
        fc.constantFrom('PARTITION BY a', ''),
        fc.constantFrom('', 'DESC', 'NULLS LAST'),
        fc.integer({ min: 1, max: 4 }),
      ],
      async (how, t, name, partition, direction, most) => {
        const spark = sessionWith(how, { t });
        const ranked = `SELECT id, ${name}() OVER (${partition} ORDER BY b ${direction}, x) AS place FROM t`;
        const all = await arraysOf(spark, `${ranked} ORDER BY id`);
        expect(
          await arraysOf(spark, `SELECT * FROM (${ranked}) WHERE place <= ${most} ORDER BY id`),
        ).to.eql(all.filter(([, place]) => place <= most));
      },
      40,
    ));

  it('rank rows within their partition', () =>
    check([setting, table], async (how, t) => {
      const wanted = t.rows.map((row) => {
        const partition = t.rows.filter(({ a }) => compareKeys(a, row.a) === 0);
        const before = partition.filter(({ b }) => compareKeys(b, row.b) < 0);
        const tiedBefore = partition.filter(
          ({ b, id }) => compareKeys(b, row.b) === 0 && id < row.id,
        );
        return [
          before.length + 1,
          new Set(before.map(({ b }) => b)).size + 1,
          before.length + tiedBefore.length + 1,
        ];
      });
      const sql = `SELECT rank() OVER w, dense_rank() OVER w, row_number() OVER w FROM t
        WINDOW w AS (PARTITION BY a ORDER BY b) ORDER BY id`;
      expect(await arraysOf(sessionWith(how, { t }), sql)).to.eql(wanted);
    }));
});

describe('limits', () => {
  it('take the first rows of an endless input', async () => {
    for (const conf of SETTINGS) {
      const sql = 'SELECT id FROM range(1000000000000) WHERE id % 100 = 7 LIMIT 3 OFFSET 2';
      expect(await arraysOf(session(conf), sql)).to.eql([[207n], [307n], [407n]]);
    }
  });
});
