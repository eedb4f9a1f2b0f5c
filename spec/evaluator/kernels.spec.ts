// Every bit kernel against a model in BigInt, by rows and by SIMD blocks.
import { expect } from 'chai';
import fc from 'fast-check';
import { session } from '../support/answers';
import { arraysOf, check, rowsOf, sessionWith, setting } from '../support/layouts';

const WIDTHS = { tinyint: 8, smallint: 16, int: 32, bigint: 64 };

function integer(bits) {
  const [min, max] = [-(2n ** BigInt(bits - 1)), 2n ** BigInt(bits - 1) - 1n];
  return fc.oneof(fc.bigInt({ min, max }), fc.constantFrom(min, max, -1n, 0n, 1n, 20n));
}

const unsigned = (value) => BigInt.asUintN(64, value);
const ones = (value) => BigInt(unsigned(value).toString(2).replaceAll('0', '').length);
const text = (value) => (value === null ? null : String(value));
const strict = (model) => (a, b) => (a === null || b === null ? null : model(a, b));
const ofFirst = (model) => (a) => (a === null ? null : model(a));

function valueModels(bits) {
  const shifted = Math.max(bits, 32);
  const count = (b) => BigInt.asUintN(Math.log2(shifted), b);
  return {
    'a & b': strict((a, b) => a & b),
    'a | b': strict((a, b) => a | b),
    'a ^ b': strict((a, b) => a ^ b),
    '~a': ofFirst((a) => ~a),
    'a & 20': ofFirst((a) => a & 20n),
    'a | 3000000000': ofFirst((a) => a | 3000000000n),
    'a << (b & 127)': strict((a, b) => BigInt.asIntN(shifted, a << count(b))),
    'a >> (b & 127)': strict((a, b) => a >> count(b)),
    'a >>> (b & 127)': strict((a, b) =>
      BigInt.asIntN(shifted, BigInt.asUintN(shifted, a) >> count(b)),
    ),
    'bit_count(a)': ofFirst(ones),
    [`bit_get(a, b & ${bits - 1})`]: strict((a, b) => (a >> (b & BigInt(bits - 1))) & 1n),
    'bin(a)': ofFirst((a) => unsigned(a).toString(2)),
    // As `conv` does, it takes the least BIGINT for an overflow.
    'oct(a)': ofFirst((a) => unsigned(a === -(2n ** 63n) ? -1n : a).toString(8)),
    'hex(a)': ofFirst((a) => unsigned(a).toString(16).toUpperCase()),
    'bitmap_bucket_number(a)': ofFirst((a) => (a > 0n ? 1n + (a - 1n) / 32768n : a / 32768n)),
    'bitmap_bit_position(a)': ofFirst((a) => (a > 0n ? a - 1n : -a) % 32768n),
    'coalesce(a, b)': (a, b) => a ?? b,
    'nullif(a, b)': (a, b) => (a === b ? null : a),
    'if(a < b, a, b)': (a, b) => (a !== null && b !== null && a < b ? a : b),
    'greatest(a, b)': (a, b) => (a === null || (b !== null && b > a) ? b : a),
  };
}

const and = (x, y) => (x === false || y === false ? false : x === null || y === null ? null : true);
const not = (x) => (x === null ? null : !x);
const [less, positive] = [strict((a, b) => a < b), ofFirst((a) => a > 0n)];

const CONDITIONS = {
  '(a & 20) != 0': ofFirst((a) => (a & 20n) !== 0n),
  '(a & b) = 0': strict((a, b) => (a & b) === 0n),
  '(~a ^ b) >= 0': strict((a, b) => (~a ^ b) >= 0n),
  '(a | 3000000000) <= b': strict((a, b) => (a | 3000000000n) <= b),
  'bit_count(a & 85) > 1': ofFirst((a) => ones(a & 85n) > 1n),
  'a < b AND b > 0': (a, b) => and(less(a, b), positive(b)),
  'a < b OR NOT b > 0': (a, b) => not(and(not(less(a, b)), positive(b))),
  'a IS NULL OR a <=> b': (a, b) => a === null || a === b,
  'a IN (0, 1, 20)': ofFirst((a) => [0n, 1n, 20n].includes(a)),
  'a > 0 AND bit_count(b) > 3': (a, b) => and(positive(a), ofFirst((n) => ones(n) > 3n)(b)),
};

describe('kernels on integers', () => {
  for (const [type, bits] of Object.entries(WIDTHS)) {
    const cases = [setting, rowsOf({ a: integer(bits), b: integer(bits) })];
    const open = (how, rows) => sessionWith(how, { t: { types: { a: type, b: type }, rows } });

    it(`compute values of ${type}`, () =>
      check(
        cases,
        async (how, rows) => {
          const models = { ...valueModels(bits), ...CONDITIONS };
          const got = await arraysOf(open(how, rows), `SELECT ${Object.keys(models)} FROM t`);
          const wanted = rows.map(({ a, b }) =>
            Object.values(models).map((model) => text(model(a, b))),
          );
          expect(got.map((row) => row.map(text))).to.eql(wanted);
        },
        25,
      ));

    it(`give literals of ${type} the values of columns`, () =>
      check(
        [integer(bits), integer(bits)],
        async (a, b) => {
          const models = valueModels(bits);
          const source = `SELECT CAST(${a} AS ${type}) AS a, CAST(${b} AS ${type}) AS b`;
          const [got] = await arraysOf(session(), `SELECT ${Object.keys(models)} FROM (${source})`);
          expect(got.map(text)).to.eql(Object.values(models).map((model) => text(model(a, b))));
        },
        10,
      ));

    it(`count and filter on ${type}`, () =>
      check([...cases, fc.constantFrom(...Object.keys(CONDITIONS))], async (how, rows, filter) => {
        const spark = open(how, rows);
        const passing = (model) => rows.filter(({ a, b }) => model(a, b) === true);
        const counts = Object.keys(CONDITIONS).map((condition) => `count_if(${condition})`);
        expect(await arraysOf(spark, `SELECT ${counts} FROM t`)).to.eql([
          Object.values(CONDITIONS).map((model) => BigInt(passing(model).length)),
        ]);
        const kept = await arraysOf(spark, `SELECT a, ~b FROM t WHERE ${filter}`);
        const wanted = passing(CONDITIONS[filter]).map(({ a, b }) => [a, b === null ? null : ~b]);
        expect(kept.map((row) => row.map(text))).to.eql(wanted.map((row) => row.map(text)));
      }));

    it(`fold the bits of ${type}`, () =>
      check(
        cases,
        async (how, rows) => {
          const values = rows.map(({ a }) => a).filter((a) => a !== null);
          const folds = [
            (x, y) => x & y,
            (x, y) => x | y,
            (x, y) => x ^ y,
            (x, y) => (x < y ? x : y),
          ];
          const [got] = await arraysOf(
            open(how, rows),
            'SELECT bit_and(a), bit_or(a), bit_xor(a), min(a) FROM t',
          );
          expect(got.map(text)).to.eql(
            folds.map((fold) => (values.length ? text(values.reduce(fold)) : null)),
          );
        },
        20,
      ));
  }

  it('cross the edges of morsels', async () => {
    for (const rows of [16_383, 16_384, 16_385, 65_535, 65_537, 300_001]) {
      const spark = session({ 'flintframe.threads': '1' });
      const ids = Int32Array.from({ length: rows }, (_, row) => row);
      const frame = spark
        .createDataFrame({ id: ids })
        .selectExpr('count_if(id & 5 = 4) AS n', 'sum(length(bin(id))) AS digits');
      expect(await frame.first()).to.eql({
        n: BigInt(ids.filter((id) => (id & 5) === 4).length),
        digits: BigInt(ids.reduce((total, id) => total + id.toString(2).length, 0)),
      });
    }
  });
});

describe('kernels on floating point', () => {
  const order = (a, b) => (Object.is(a, b) || a === b ? 0 : a < b || Number.isNaN(b) ? -1 : 1);
  const MODELS = { '=': (sign) => sign === 0, '<': (sign) => sign < 0, '>=': (sign) => sign >= 0 };
  const number = fc.constantFrom(NaN, -Infinity, -1.5, -0, 0, 2, Infinity);

  it('put NaN last and make -0.0 equal 0.0', () =>
    check(
      [setting, fc.constantFrom('float', 'double'), rowsOf({ a: number, b: number })],
      async (how, type, rows) => {
        const spark = sessionWith(how, { t: { types: { a: type, b: type }, rows } });
        const tests = Object.keys(MODELS).map((operator) => `a ${operator} b`);
        const wanted = rows.map(({ a, b }) =>
          Object.values(MODELS).map((holds) => strict((x, y) => holds(order(x, y)))(a, b)),
        );
        expect(await arraysOf(spark, `SELECT ${tests} FROM t`)).to.eql(wanted);
        expect(
          await arraysOf(spark, `SELECT ${tests.map((test) => `count_if(${test})`)} FROM t`),
        ).to.eql([tests.map((_, at) => BigInt(wanted.filter((row) => row[at]).length))]);
      },
    ));
});

describe('kernels on bitmaps', () => {
  const bytes = fc
    .tuple(fc.constantFrom(0, 1, 15, 16, 17, 100, 4095, 4096, 4097), fc.nat(255), fc.nat(255))
    .map(([length, first, step]) => Uint8Array.from({ length }, (_, at) => first + at * step));
  const numberOf = (bitmap) =>
    BigInt(`0x0${Buffer.from(bitmap.slice(0, 4096)).reverse().toString('hex')}`);
  const countOf = (number) => BigInt(number.toString(2).replaceAll('0', '').length);

  it('fold them as if each were cut or padded to 4,096 bytes', () =>
    check(
      [setting, rowsOf({ b: bytes })],
      async (how, rows) => {
        const spark = sessionWith(how, { t: { types: { b: 'binary' }, rows } });
        const given = rows.filter(({ b }) => b).map(({ b }) => numberOf(b));
        const [got] = await arraysOf(
          spark,
          'SELECT bitmap_or_agg(b), bitmap_and_agg(b), bitmap_xor_agg(b) FROM t',
        );
        expect(got.map(({ length }) => length)).to.eql([4096, 4096, 4096]);
        expect(got.map(numberOf)).to.eql([
          given.reduce((all, one) => all | one, 0n),
          given.reduce((all, one) => all & one, 2n ** 32768n - 1n),
          given.reduce((all, one) => all ^ one, 0n),
        ]);
        const counts = await arraysOf(
          spark,
          "SELECT bitmap_count(b), bitmap_count(bitmap_xor(b, X'FF')) FROM t WHERE length(b) <= 4096",
        );
        const short = rows.filter(({ b }) => b?.length <= 4096).map(({ b }) => numberOf(b));
        expect(counts).to.eql(short.map((number) => [countOf(number), countOf(number ^ 255n)]));
      },
      15,
    ));

  it('count distinct ids', () =>
    check([setting, rowsOf({ id: fc.oneof(integer(64), integer(17)) })], async (how, rows) => {
      const spark = sessionWith(how, { t: { types: { id: 'bigint' }, rows } });
      const bitmaps =
        'SELECT bitmap_construct_agg(bitmap_bit_position(id)) AS b FROM t GROUP BY bitmap_bucket_number(id)';
      const [[got]] = await arraysOf(spark, `SELECT sum(bitmap_count(b)) FROM (${bitmaps})`);
      expect(Number(got)).to.equal(
        new Set(rows.map(({ id }) => id).filter((id) => id !== null)).size,
      );
    }));
});

describe('code that is kept for later queries', () => {
  it('tells apart queries that differ in a literal, a type or which column they read', async () => {
    const rows = 'VALUES (1Y, 2L), (4Y, 8L) t(a, b)';
    for (const [aggregates, expected] of [
      ['count_if(a > 0), max(a)', '2,4'],
      ['count_if(a > 1), max(a)', '1,4'],
      ['count_if(b > 1), max(b)', '2,8'],
      ['count_if(a > 1), max(b)', '1,8'],
      ['count(*) FILTER (WHERE a > 1), max(b)', '1,8'],
      ['count(a > 1), max(b)', '2,8'],
    ]) {
      expect(String(await arraysOf(session(), `SELECT ${aggregates} FROM ${rows}`))).to.equal(
        expected,
      );
    }
  });
});
