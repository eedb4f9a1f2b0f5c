import { expect } from 'chai';
import fc from 'fast-check';
import { SparkError } from '../../lib/errors/spark-error';
import { parseStatement } from '../../lib/sql';
import { itAnswers, session, textRows } from '../support/answers';

const SAMPLES = [
  "WITH c ( x ) AS ( VALUES ( 1 ) , ( 2 ) ) SELECT DISTINCT x , count ( * ) FILTER ( WHERE x IN ( 1 , 2 ) ) n FROM c LEFT JOIN d USING ( x ) WHERE y NOT LIKE 'a' ESCAPE '!' GROUP BY ROLLUP ( x ) HAVING n > 1 ORDER BY 1 DESC NULLS FIRST LIMIT 3 OFFSET 1",
  "SELECT * EXCEPT ( a ) , CAST ( b AS ARRAY < DECIMAL ( 3 , 1 ) > ) , INTERVAL '1 2' DAY TO HOUR , rank ( ) OVER w FROM t TABLESAMPLE ( 5 PERCENT ) LATERAL VIEW explode ( c ) e AS f WINDOW w AS ( ORDER BY a )",
  '( SELECT CASE WHEN EXISTS ( TABLE t ) THEN trim ( BOTH a FROM b ) END ) UNION ALL FROM t PIVOT ( sum ( a ) FOR b IN ( 1.5e3 AS c ) ) |> WHERE a [ :p ] IS NULL',
  "CREATE OR REPLACE TEMP VIEW v ( a INT ) USING csv OPTIONS ( path 'x' )",
].map((sample) => sample.split(' '));

describe('parsing statements', () => {
  itAnswers([
    ['SELECT 1 from, 2 limit FROM VALUES (0) order ORDER BY limit', [['1', '2']]],
    ['SELECT ((SELECT 1) + 1), ((SELECT 3) UNION (SELECT 3))', [['2', '3']]],
    ['SELECT 1 UNION SELECT 2 INTERSECT SELECT 3', '1'],
    ['SELECT /*+ BROADCAST(b) */ x FROM (VALUES (1) a(x) JOIN VALUES (1) b(x) USING (x));', '1'],
    ['FROM range(4) SELECT max(id)', '3'],
    [
      'FROM range(4) |> EXTEND id % 2 AS k |> SET id = id + 1 |> AGGREGATE sum(id) s GROUP BY k |> WHERE k = 1 |> DROP k',
      '6',
    ],
  ]);

  it('reads the value of a setting as plain text', () => {
    expect(parseStatement("SET a.b = it's 1/*;")).to.eql({
      kind: 'set',
      key: 'a.b',
      value: "it's 1/*",
    });
    expect(parseStatement("SET TIME ZONE INTERVAL '-8:30' HOUR TO MINUTE")).to.include({
      value: '-08:30',
    });
  });

  for (const [sql, errorClass] of [
    [' -- nothing', 'PARSE_EMPTY_STATEMENT'],
    ['SELECT 1 a b', 'PARSE_SYNTAX_ERROR'],
    ["SELECT 'open", 'PARSE_SYNTAX_ERROR'],
    ['SELECT 1 /* /* */', 'UNCLOSED_BRACKETED_COMMENT'],
    ['SELECT a, FROM t', 'TRAILING_COMMA_IN_SELECT'],
    ['SELECT 32768S', 'INVALID_NUMERIC_LITERAL_RANGE'],
    ['SELECT 1e40BD', 'DECIMAL_PRECISION_EXCEEDS_MAX_PRECISION'],
    ['SELECT a::varchar', 'DATATYPE_MISSING_SIZE'],
    ['SELECT INTERVAL 1 YEAR 1 DAY', '_LEGACY_ERROR_TEMP_0029'],
    ['SELECT * FROM my-table', 'INVALID_IDENTIFIER'],
    ['INSERT INTO t VALUES (1)', 'NOT_IMPLEMENTED'],
    ['CREATE TABLE t (a INT)', 'NOT_IMPLEMENTED'],
  ]) {
    it(`refuses ${sql}`, () => expect(() => parseStatement(sql)).to.throw(`[${errorClass}]`));
  }

  it('points at the fault', () => {
    expect(() => parseStatement('SELECT a\nFROM t WHERE )')).to.throw('line 2, column 14');
  });

  it('refuses what is nested too deep for the stack', () => {
    const links = [
      '(',
      'f(',
      '- ',
      'NOT ',
      'a + ',
      'x -> ',
      '(SELECT ',
      '* FROM (SELECT ',
      'CASE WHEN ',
      'trim(FROM ',
      '1 UNION SELECT 1 EXCEPT SELECT ',
      'a |> SELECT ',
    ];
    for (const link of links) {
      expect(() => parseStatement(`SELECT ${link.repeat(5000)} a`), link).to.throw(
        'FAILED_TO_PARSE_TOO_COMPLEX',
      );
    }
  });

  describe('long flat lists', () => {
    const numbers = (count) => Array.from({ length: count }, (_, index) => index);
    const answer = (name, sql, expected) =>
      it(name, async () => expect(await textRows(session().sql(sql))).to.eql([[expected]]));
    answer('IN', `SELECT count(*) FROM range(9990, 20000) WHERE id IN (${numbers(10_000)})`, '10');
    answer(
      'UNION',
      `SELECT count(*) FROM (${numbers(1200)
        .map((n) => `SELECT ${n % 7}`)
        .join(' UNION ')})`,
      '7',
    );
    answer(
      'UNION, whose types widen from the left',
      `SELECT count(*) FROM (SELECT '1' AS c ${'UNION ALL SELECT 1.5D '.repeat(39)} UNION ALL SELECT '2.5' UNION ALL SELECT 1) WHERE c = 2.5`,
      '1',
    );
    answer(
      'OR',
      `SELECT count(*) FROM range(1990, 3000) WHERE ${numbers(2000)
        .map((n) => `id = ${n}`)
        .join(' OR ')}`,
      '10',
    );
  });

  it('gives a statement or a SparkError for any damaged text', () => {
    const word = fc.oneof(fc.constantFrom(...SAMPLES.flat()), fc.string({ maxLength: 2 }));
    const edit = fc.tuple(fc.nat(), fc.nat(3), fc.array(word, { maxLength: 2 }));
    const property = fc.property(
      fc.constantFrom(...SAMPLES),
      fc.array(edit, { maxLength: 3 }),
      (sample, edits) => {
        const words = [...sample];
        for (const [at, removed, added] of edits)
          words.splice(at % words.length, removed, ...added);
        try {
          parseStatement(words.join(' '));
        } catch (error) {
          if (edits.length === 0 || !(error instanceof SparkError)) throw error;
        }
      },
    );
    fc.assert(property, { seed: 3, numRuns: 1000 });
  });
});
