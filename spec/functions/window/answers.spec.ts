import { itAnswers } from '../../support/answers';

const ROWS = 'VALUES (1, 10), (2, NULL), (2, 30), (5, NULL), (6, 20) t(k, x)';
const column = (call, frame, expected) => [
  `SELECT ${call} OVER (ORDER BY k, x ${frame}) FROM ${ROWS} ORDER BY k, x`,
  expected.map((value) => [value === null ? null : String(value)]),
];

describe('window functions', () =>
  itAnswers([
    column('ntile(3)', '', [1, 1, 2, 2, 3]),
    column('lag(x, 1, -1)', '', [-1, 10, null, 30, null]),
    column('lag(x) IGNORE NULLS', '', [null, 10, 10, 30, 30]),
    column('lead(x, 2, k) IGNORE NULLS', '', [20, 20, 2, 5, 6]),
    column('nth_value(x, 2) IGNORE NULLS', '', [null, null, 30, 30, 30]),
    column('counter_diff(x)', '', [null, null, 20, null, null]),
    [
      `SELECT bitmap_count(bitmap_construct_agg(k) OVER (ORDER BY k ROWS 1 PRECEDING)) FROM ${ROWS}`,
      [['1'], ['2'], ['1'], ['2'], ['2']],
    ],
    [
      `SELECT ntile(0) OVER (ORDER BY k) FROM ${ROWS}`,
      { error: 'DATATYPE_MISMATCH.VALUE_OUT_OF_RANGE' },
    ],
  ]));
