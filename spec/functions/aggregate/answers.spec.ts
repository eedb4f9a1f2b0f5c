import { itAnswers, NO_ANSI } from '../../support/answers';

const over = (call, ...values) => `SELECT ${call} FROM VALUES (${values.join('), (')}) t(x)`;
const [MAX, NINES] = ['9223372036854775807', `${'9'.repeat(38)}BD`];

describe('sum and avg', () => {
  itAnswers([
    [over('avg(x)', '1L', '2L'), '1.5', 'double'],
    [over('avg(x)', MAX, MAX), '9.223372036854776E18'],
    [over('sum(x)', MAX, 1), { error: 'ARITHMETIC_OVERFLOW' }],
    [over('try_sum(x)', MAX, 1), null],
    [over('sum(x)', NINES, '1BD'), { error: 'ARITHMETIC_OVERFLOW' }],
    [over('avg(x)', NINES), { error: 'NUMERIC_VALUE_OUT_OF_RANGE' }],
    [over('sum(x)', '-1.25', '0.50'), '-0.75', 'decimal(13,2)'],
    [over('avg(x)', '-1.00', '0.00', '-1.00'), '-0.666667', 'decimal(7,6)'],
    [over('avg(x)', "INTERVAL '1' DAY", "INTERVAL '2' DAY"), "INTERVAL '1 12:00:00' DAY TO SECOND"],
    [
      over('sum(x)', "INTERVAL '2147483647' MONTH", "INTERVAL '1' MONTH"),
      { error: 'INTERVAL_ARITHMETIC_OVERFLOW' },
    ],
    ["avg(TIMESTAMP '2020-01-01')", '1.5778368E9'],
    ['sum(NULL)', null, 'double'],
    ['sum(true)', { error: 'DATATYPE_MISMATCH' }],
    [over('sum(10 div x) FILTER (WHERE x != 0)', 0, 5), '2'],
    [over('max(hex(10 div x)) FILTER (WHERE x != 0)', 0, 1), 'A'],
  ]);
  describe('without ANSI', () =>
    itAnswers(
      [
        [over('sum(x)', MAX, 1), '-9223372036854775808'],
        [over('sum(x)', NINES, '1BD'), null],
      ],
      NO_ANSI,
    ));
});

describe('aggregates that keep one value', () =>
  itAnswers([
    [over('min(x), max(x)', "double('NaN')", '1D', 'NULL'), [['1.0', 'NaN']]],
    [over('min(x), max(x)', "'\u{1F600}'", "'\uFFFD'"), [['\uFFFD', '\u{1F600}']]],
    [over('max(x)', 'array(1, 2)', 'array(1, NULL)'), '[1, 2]'],
    [
      over('first(x), first(x, true), last(x), last(x) IGNORE NULLS', 'NULL', 1, 2, 'NULL'),
      [[null, '1', null, '2']],
    ],
    [
      over('first(x), first(x, true), last(x, true)', 'NULL', "'a'", "'b'", 'NULL'),
      [[null, 'a', 'b']],
    ],
    [over('count(x), count(x, 1)', 'array(1)', 'NULL'), [['1', '1']]],
  ]));

describe('grouping keys', () =>
  itAnswers([
    [
      `${over('x, count(*)', "double('NaN')", '-0D', "-double('NaN')", '0D', 'NULL')} GROUP BY x ORDER BY x`,
      [
        [null, '1'],
        ['0.0', '2'],
        ['NaN', '2'],
      ],
    ],
    [`${over('count(*)', 'map(1, 2, 3, 4)', 'map(3, 4, 1, 2)')} GROUP BY x`, '2'],
    [`${over('count(*)', 'array(-0D)', 'array(0D)')} GROUP BY x`, '2'],
  ]));
