import { expect } from 'chai';
import { printTerm } from '../../lib/optimizer/printing';
import { parseColumnName, parseDataType, parseExpression, parseSchema } from '../../lib/sql';
import { typeName } from '../../lib/types/sql-type';

describe('parsing expressions', () => {
  for (const [written, meaning] of [
    ['a + b * c - d', '((a + (b * c)) - d)'],
    ['a | b ^ c & d << 1 + 2', '(a | (b ^ (c & (d << (1 + 2)))))'],
    ['NOT a = b AND c OR d', '((not((a = b)) AND c) OR d)'],
    ['a != -1 - -b', 'not((a = (-1 - -(b))))'],
    ['a NOT BETWEEN 1 AND 2 AND b', '(not(between(a, 1, 2)) AND b)'],
    ['a IS DISTINCT FROM b || c', 'not((a <=> concat(b, c)))'],
    ["a NOT LIKE ALL ('x', 'y')", "(not((a LIKE 'x')) AND not((a LIKE 'y')))"],
    ['CASE a WHEN 1 THEN b END', 'when((a = 1), b)'],
    ['a.b[0].c::int', "cast(a.b[0]['c'] AS int)"],
    ['f((x, y) -> x + y, n => 2)', 'f((x, y) -> (x + y), n => 2)'],
    ["TRIM(LEADING 'x' FROM a)", "ltrim('x', a)"],
    ['SUBSTRING(a FROM 2 FOR 3)', 'substring(a, 2, 3)'],
    ['POSITION(a IN b)', 'locate(a, b)'],
    ['dateadd(DAY, 1, a)', "timestampadd('DAY', 1, a)"],
    ['date_add(day, 1)', 'date_add(day, 1)'],
    ["IDENTIFIER('t.' || 'a')", 't.a'],
    ['/* a /* nested */ comment */ 1a -- and a name', '`1a`'],
    ['interval + end * select', '(interval + (end * select))'],
    [
      'sum(a) OVER (ORDER BY b DESC ROWS 2 PRECEDING) total',
      'sum(a) OVER (ORDER BY b DESC ROWS BETWEEN 2 PRECEDING AND CURRENT ROW) AS total',
    ],
  ]) {
    it(written, () => expect(printTerm(parseExpression(written))).to.equal(meaning));
  }
});

describe('parsing literals', () => {
  for (const [written, type, value] of [
    ['-2147483648', 'int', -(2 ** 31)],
    ['2147483648', 'bigint', 2n ** 31n],
    ['9223372036854775808', 'decimal(19,0)', 2n ** 63n],
    ['-128Y', 'tinyint', -128],
    ['0.050', 'decimal(3,3)', 50n],
    ['1.5e2BD', 'decimal(3,0)', 150n],
    ['1e2', 'double', 100],
    ['0.1F', 'float', Math.fround(0.1)],
    [String.raw`'it''s' "\u0041\101\n\%\q"`, 'string', "it'sAA\n\\%q"],
    [String.raw`r'\n'`, 'string', '\\n'],
    ["X'A0f'", 'binary', Uint8Array.of(10, 15)],
    ["INTERVAL -'1-2' YEAR TO MONTH", 'interval year to month', -14],
    ['INTERVAL 2 HOURS 1 WEEK', 'interval day to hour', 170n * 3_600_000_000n],
    ["INTERVAL '5 milliseconds'", 'interval second', 5000n],
  ] as const) {
    it(written, () => {
      const term = parseExpression(written);
      expect(term.kind === 'literal' && [typeName(term.type), term.value]).to.eql([type, value]);
    });
  }
});

describe('parsing types and names', () => {
  it('closes nested types at >>', () => {
    const type = parseDataType(
      'map<varchar(3), array<struct<`a b`: dec, c interval day to hour>>>',
    );
    expect(typeName(type)).to.equal(
      'map<string,array<struct<a b:decimal(10,0),c:interval day to hour>>>',
    );
  });

  it('refuses a type that is nested too deep', () => {
    expect(() => parseDataType('array<'.repeat(5000))).to.throw('FAILED_TO_PARSE_TOO_COMPLEX');
  });

  it('reads a schema as a list or as a struct', () => {
    const fields = [{ name: 'a', type: { kind: 'bigint' }, nullable: false }];
    expect(parseSchema('a LONG NOT NULL')).to.eql(fields);
    expect(parseSchema('STRUCT<a: BIGINT NOT NULL>')).to.eql(fields);
  });

  it('splits a column name at dots outside backticks', () => {
    expect(parseColumnName('a b.`c.``d`')).to.eql(['a b', 'c.`d']);
    for (const bad of ['a.', '.a', '`a', 'a`b`']) {
      expect(() => parseColumnName(bad), bad).to.throw('INVALID_ATTRIBUTE_NAME_SYNTAX');
    }
  });
});
