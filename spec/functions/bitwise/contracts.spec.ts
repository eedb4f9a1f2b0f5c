// The five expressions that have a written contract, as functions, through expr() and in SQL.
import { expect } from 'chai';
import { bin, bit_count, bitmap_or_agg, col, count_if, expr, lit } from '../../../lib';
import { itAnswers, NO_ANSI, session, textRows } from '../../support/answers';

const WRONG_TYPE = { error: 'DATATYPE_MISMATCH' };
const padded = (hex, fill = '0') => hex.padEnd(8192, fill);

/** The same column as a function and through expr(), over the rows of `source`. */
function itBuilds(column, sql, source, expected) {
  it(`${sql} as a function and through expr()`, async () => {
    const rows = await textRows(
      session().sql(`SELECT * FROM ${source}`).select(column(), expr(sql)),
    );
    expect(rows).to.eql(expected.map((value) => [value, value]));
  });
}

describe('bitwise AND', () => {
  itAnswers([
    ['3 & 5', '1', 'int'],
    ['5 & 3', '1'],
    ['SELECT user_id & 7 FROM VALUES (29) users(user_id)', '5'],
    ['SELECT (flags & 15) & 3 FROM VALUES (254) events(flags)', '2'],
    ['-128Y & -1Y', '-128', 'tinyint'],
    ['-32768S & -1S', '-32768', 'smallint'],
    ['-1Y & 255', '255', 'int'],
    ['-1Y & 300S', '300', 'smallint'],
    ['-1 & 9223372036854775807', '9223372036854775807', 'bigint'],
    ['NULL & 1', null, 'int'],
    ['1L & NULL', null, 'bigint'],
    ['1.0 & 1', WRONG_TYPE],
    ['1D & 1D', WRONG_TYPE],
    ['true & true', WRONG_TYPE],
    ["'1' & '1'", WRONG_TYPE],
  ]);
  itBuilds(() => col('a').bitwiseAND(col('b')), 'a & b', 'VALUES (12, 10), (1, NULL) t(a, b)', [
    '8',
    null,
  ]);
  itBuilds(() => col('a').bitwiseAND(lit(7)), 'a & 7', 'VALUES (12) t(a)', ['4']);

  it('names its column as Spark does', async () => {
    expect(await session().sql('SELECT ~0, 3 & 5').columns()).to.eql(['~0', '(3 & 5)']);
  });
});

describe('bit_count', () => {
  itAnswers([
    ['bit_count(0)', '0', 'int'],
    ['bit_count(7)', '3'],
    ['bit_count(8)', '1'],
    ['bit_count(-1)', '64'],
    ['bit_count(-1Y)', '64'],
    ['bit_count(-1S)', '64'],
    ['bit_count(-1L)', '64', 'int'],
    ['bit_count(-128Y)', '57'],
    ['bit_count(127Y)', '7'],
    ['bit_count(9223372036854775807)', '63'],
    ['bit_count(true)', '1', 'int'],
    ['bit_count(false)', '0'],
    ['bit_count(NULL)', null, 'int'],
    ["bit_count('1')", WRONG_TYPE],
    ['bit_count(1.0)', WRONG_TYPE],
  ]);
  itBuilds(() => bit_count('a'), 'bit_count(a)', 'VALUES (7), (-2), (NULL) t(a)', [
    '3',
    '63',
    null,
  ]);
});

describe('bin', () => {
  itAnswers([
    ['BIN(12)', '1100', 'string'],
    ['BIN(0)', '0'],
    ['BIN(-1)', '1'.repeat(64)],
    ['bin(-1Y)', '1'.repeat(64)],
    ['bin(-9223372036854775808)', '1'.padEnd(64, '0')],
    ['bin(NULL)', null],
    ['bin(13.3)', '1101'],
    ["bin('13.9')", { error: 'CAST_INVALID_INPUT' }],
    ["bin(double('NaN'))", { error: 'CAST_OVERFLOW' }],
    ['bin(true)', WRONG_TYPE],
  ]);
  describe('without ANSI', () =>
    itAnswers(
      [
        ["bin('13.9')", '1101'],
        ["bin(double('NaN'))", '0'],
      ],
      NO_ANSI,
    ));
  itBuilds(() => bin(col('a')), 'bin(a)', 'VALUES (5), (NULL) t(a)', ['101', null]);
  itBuilds(() => bin(lit(42)), 'bin(42)', 'range(1)', ['101010']);
});

describe('count_if', () => {
  const SALES = "VALUES ('n', 2000), ('n', 5), ('s', NULL) sales_data(region, sales)";
  itAnswers([
    [
      'SELECT COUNT_IF(col IS NULL) FROM VALUES (NULL), (0), (1), (2), (3) AS tab(col)',
      '1',
      'bigint',
    ],
    [`SELECT COUNT_IF(sales > 0) FROM ${SALES}`, '2'],
    [
      `SELECT region, COUNT_IF(sales > 1000) FROM ${SALES} GROUP BY region ORDER BY 1`,
      [
        ['n', '1'],
        ['s', '0'],
      ],
    ],
    ['SELECT count_if(id > 0) FROM range(0)', '0'],
    ['SELECT count_if(id < 0) FROM range(5)', '0'],
    ['SELECT count(NULL), count_if(NULL) FROM range(5)', [['0', '0']]],
    ["count_if('true')", '1'],
    ['count_if(1)', WRONG_TYPE],
  ]);
  describe('without ANSI', () => itAnswers([["count_if('true')", WRONG_TYPE]], NO_ANSI));
  itBuilds(() => count_if(col('sales').isNull()), 'count_if(sales IS NULL)', SALES, ['1']);
  itBuilds(() => count_if(col('sales').gt(1000)), 'count_if(sales > 1000)', SALES, ['1']);
});

describe('bitmap_or_agg', () => {
  const union = (values) => `SELECT bitmap_or_agg(b) FROM VALUES ${values} t(b)`;
  itAnswers([
    [union("(X'10'), (X'0203'), (NULL)"), padded('1203'), 'binary'],
    [union("(unhex(repeat('A5', 5000)))"), 'A5'.repeat(4096)],
    [union('(CAST(NULL AS BINARY))'), padded('')],
    [`${union("(X'10')")} WHERE false`, padded('')],
    [
      "SELECT d, bitmap_or_agg(b) FROM VALUES (1, X'01'), (2, X'80'), (1, X'04') t(d, b) GROUP BY d ORDER BY d",
      [
        ['1', padded('05')],
        ['2', padded('80')],
      ],
    ],
    [union("('a')"), WRONG_TYPE],
    [union('(1)'), WRONG_TYPE],
    ['bitmap_or_agg(NULL)', WRONG_TYPE],
  ]);
  itBuilds(() => bitmap_or_agg('b'), 'bitmap_or_agg(b)', "VALUES (X'10'), (X'03') t(b)", [
    padded('13'),
  ]);

  it('is never null', async () => {
    const { fields } = await session().sql(union('(CAST(NULL AS BINARY))')).schema();
    expect(fields[0].nullable).to.equal(false);
  });
});
