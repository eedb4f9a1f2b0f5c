import { itAnswers } from '../support/answers';

const from = (list) => `SELECT ${list} FROM VALUES (1, 0) t(one, zero)`;

describe('the order of evaluation', () => {
  describe('starts with the divisor', () => {
    itAnswers([
      [from('nullif(one, one) / (1 / zero)'), { error: 'DIVIDE_BY_ZERO' }],
      [from('(1 / zero) / nullif(one, one)'), null],
      [from('(1 div zero) div nullif(one, one)'), null],
      [from('pmod(1 div zero, nullif(one, one))'), null],
      [from('(1 / zero) % nullif(one, one)'), null],
      [from('(1 % zero) / zero'), { error: 'REMAINDER_BY_ZERO' }],
      [from('try_divide(1 % zero, zero)'), null],
      [from('try_divide(one + 2, one + one)'), '1.5'],
    ]);
  });

  describe('skips what follows a NULL, even if it is computed outside the kernel', () => {
    const of = (list) =>
      `SELECT ${list} FROM VALUES (NULL, 't'), (TIMESTAMP_NTZ '2020-01-01', '2020-01-01') t(a, s)`;
    itAnswers([
      [of('a - s'), [[null], ["INTERVAL '0 00:00:00' DAY TO SECOND"]]],
      [of('s - a'), { error: 'CAST_INVALID_INPUT' }],
      [of('a - s, s - a'), { error: 'CAST_INVALID_INPUT' }],
    ]);
  });

  describe('lets a `try_` operator catch the errors of its arguments only on datetimes', () => {
    itAnswers([
      [from('try_add(1, 1 / zero)'), { error: 'DIVIDE_BY_ZERO' }],
      [from('try_divide(INTERVAL 1 DAY, 1 / zero)'), null],
      [from("try_add(DATE '2020-01-01', int(raise_error('x')))"), null],
      [
        "SELECT try_add(DATE '2020-01-01', int(1 / n)) FROM VALUES (1), (0), (1) t(n)",
        [['2020-01-02'], [null], ['2020-01-02']],
      ],
    ]);
  });

  itAnswers([
    ["SELECT from_unixtime('2018-01-01', a) FROM (SELECT 'aa' a)", { error: 'CAST_INVALID_INPUT' }],
  ]);
});
