import { itAnswers, NO_ANSI } from '../../support/answers';

const DIFFERENT_TYPES = { error: 'DATATYPE_MISMATCH.BINARY_OP_DIFF_TYPES' };
const many = (item) => Array.from({ length: 50 }, (_, index) => item(3 * index)).join(', ');

describe('comparisons', () => {
  itAnswers([
    ["named_struct('a', 1) = named_struct('b', 1)", 'true'],
    ['array(1) = array(1.0D)', 'true'],
    ['array(1) = array(1.0)', DIFFERENT_TYPES],
    ['true = 1', DIFFERENT_TYPES],
    ["1 = '1.5'", { error: 'CAST_INVALID_INPUT' }],
    ['map(1, 2) = map(1, 2)', { error: 'DATATYPE_MISMATCH.INVALID_ORDERING_TYPE' }],
    ['NULL = NULL', null],
  ]);
  describe('without ANSI', () =>
    itAnswers(
      [
        ['true = 1', 'true'],
        ["1 = '1.5'", 'true'],
        ['true < 1', DIFFERENT_TYPES],
        [
          `SELECT s = d, s < d, s BETWEEN d AND d, nullif(s, d), CASE s WHEN d THEN 1 END, s IN (d),
             s <=> d, s = CAST(d AS DECIMAL(5,1))
           FROM VALUES ('1000.2', 1000BD), ('999.5', 1000BD), ('NaN', 1000BD), ('100000', 1000BD) t(s, d)`,
          [
            ['true', 'false', 'true', null, '1', 'false', 'true', 'false'],
            ['true', 'false', 'true', null, '1', 'false', 'true', 'false'],
            [null, null, null, 'NaN', null, 'false', 'false', 'false'],
            [null, null, null, '100000', null, 'false', 'false', 'false'],
          ],
        ],
      ],
      NO_ANSI,
    ));
});

describe('IN', () =>
  itAnswers([
    [`SELECT count_if(id IN (${many(String)})) FROM range(-5, 200)`, '50'],
    [`SELECT count_if(string(id) IN (${many((n) => `'${n}'`)})) FROM range(-5, 200)`, '50'],
    [`SELECT id IN (${many(String)}, NULL) FROM range(2)`, [['true'], [null]]],
    ['SELECT id IN (5, id * id) FROM range(3)', [['true'], ['true'], ['false']]],
  ]));

describe('errors in rows that do not count', () =>
  itAnswers(
    [
      'CASE WHEN id = 0 THEN 0 ELSE 6 div id END',
      'CASE WHEN id = 0 THEN 0 ELSE int(hex(6 div id)) END',
      'coalesce(if(id = 0, 0, NULL), 6 div id)',
      'coalesce(if(id = 0, 0, NULL), int(hex(6 div id)))',
      'if(id != 0 AND 6 div id = 6, 6, 0)',
      "if(id = 0 OR hex(6 div id) != '6', 0, 6)",
      'coalesce(nullif(id, 0) * (6 div id), 0)',
    ].map((value) => [`SELECT ${value} FROM range(2)`, [['0'], ['6']]]),
  ));
