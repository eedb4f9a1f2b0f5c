import { itAnswers } from '../../support/answers';

const ARRAYS =
  'FROM VALUES (array(3, NULL, 1), 1), (NULL, 2), (array(), 0), (array(5, 5), NULL), (array(9), 0) t(a, n) WHERE n IS DISTINCT FROM 7';
const MAPS =
  "FROM VALUES (map(1, 'a', 2, NULL), 2), (NULL, 1), (map(), 1), (map(3, 'c'), 3), (map(4, 'd'), NULL) t(m, k)";

describe('generators', () => {
  itAnswers([
    ['explode(NULL)', { error: 'DATATYPE_MISMATCH.UNEXPECTED_INPUT_TYPE' }],
    [
      "SELECT inline(array(struct(1, 'a'), NULL))",
      [
        ['1', 'a'],
        [null, null],
      ],
    ],
    [
      "SELECT stack(2, 1, NULL, NULL, 'a')",
      [
        ['1', null],
        [null, 'a'],
      ],
    ],
    ['stack(2, 1, 1L)', { error: 'DATATYPE_MISMATCH.STACK_COLUMN_DIFF_TYPES' }],
    ['stack(0, 1)', { error: 'DATATYPE_MISMATCH.VALUE_OUT_OF_RANGE' }],
    [
      `SELECT n, explode(a) ${ARRAYS}`,
      [
        ['1', '3'],
        ['1', null],
        ['1', '1'],
        [null, '5'],
        [null, '5'],
        ['0', '9'],
      ],
    ],
    [
      `SELECT n, posexplode_outer(a) ${ARRAYS}`,
      [
        ['1', '0', '3'],
        ['1', '1', null],
        ['1', '2', '1'],
        ['2', null, null],
        ['0', null, null],
        [null, '0', '5'],
        [null, '1', '5'],
        ['0', '0', '9'],
      ],
    ],
    [
      `SELECT stack(2, n, a, 4) ${ARRAYS}`,
      [
        ['1', '[3, null, 1]'],
        ['4', null],
        ['2', null],
        ['4', null],
        ['0', '[]'],
        ['4', null],
        [null, '[5, 5]'],
        ['4', null],
        ['0', '[9]'],
        ['4', null],
      ],
    ],
    [
      `SELECT k, explode_outer(m) ${MAPS}`,
      [
        ['2', '1', 'a'],
        ['2', '2', null],
        ['1', null, null],
        ['1', null, null],
        ['3', '3', 'c'],
        [null, '4', 'd'],
      ],
    ],
    [
      `SELECT posexplode(m) ${MAPS}`,
      [
        ['0', '1', 'a'],
        ['1', '2', null],
        ['0', '3', 'c'],
        ['0', '4', 'd'],
      ],
    ],
  ]);
});
