import { itAnswers } from '../../support/answers';

const ARRAYS =
  'FROM VALUES (array(3, NULL, 1), 1), (NULL, 2), (array(), 0), (array(5, 5), NULL), (array(9), 0) t(a, n) WHERE n IS DISTINCT FROM 7';
const MAPS =
  "FROM VALUES (map(1, 'a', 2, NULL), 2), (NULL, 1), (map(), 1), (map(3, 'c'), 3), (map(4, 'd'), NULL) t(m, k)";

describe('lambdas over arrays', () => {
  itAnswers([
    ['transform(array(1), 5)', '[5]', 'array<int>'],
    [
      'transform(array(1), (a, b, c) -> a)',
      { error: 'INVALID_LAMBDA_FUNCTION_CALL.NUM_ARGS_MISMATCH' },
    ],
    ["filter(array(1), x -> 'true')", { error: 'DATATYPE_MISMATCH.UNEXPECTED_INPUT_TYPE' }],
    ['exists(array(1, 0), x -> 10 / x > 4)', 'true', 'boolean'],
    ['forall(array(1, 0), x -> 10 / x > 4)', { error: 'DIVIDE_BY_ZERO' }],
    [
      'aggregate(array(1L), 0, (a, x) -> a + x)',
      { error: 'DATATYPE_MISMATCH.UNEXPECTED_INPUT_TYPE' },
    ],
    ['array_sort(array(2, 1), (a, b) -> CAST(NULL AS INT))', { error: 'COMPARATOR_RETURNS_NULL' }],
    ['array_sort(sequence(1, 70), (a, b) -> a % 3 - b % 3)[30]', '22', 'int'],
    ['array_sort(array(2, 1, 2, 3), (a, b) -> if(a > b, 1, 0))', '[2, 1, 2, 3]', 'array<int>'],
    [
      `SELECT transform(a, (x, i) -> x + i + n), filter(a, x -> x > n) ${ARRAYS}`,
      [
        ['[4, null, 4]', '[3]'],
        [null, null],
        ['[]', '[]'],
        ['[null, null]', '[]'],
        ['[9]', '[9]'],
      ],
    ],
    [
      `SELECT exists(a, x -> x > 4), forall(a, x -> x > n) ${ARRAYS}`,
      [
        [null, 'false'],
        [null, null],
        ['false', 'true'],
        ['true', null],
        ['true', 'true'],
      ],
    ],
    [
      `SELECT aggregate(a, n, (t, x) -> t * 2 + nvl(x, 0), t -> -t) ${ARRAYS}`,
      [['-21'], [null], ['0'], [null], ['-9']],
    ],
    [
      `SELECT zip_with(a, array(n), (x, y) -> nvl(y, x)) ${ARRAYS}`,
      [['[1, null, 1]'], [null], ['[0]'], ['[5, 5]'], ['[0]']],
    ],
    [
      `SELECT transform(a, x -> transform(a, y -> x * y + n)) ${ARRAYS}`,
      [
        ['[[10, null, 4], [null, null, null], [4, null, 2]]'],
        [null],
        ['[]'],
        ['[[null, null], [null, null]]'],
        ['[[81]]'],
      ],
    ],
    [
      `SELECT array_sort(a), array_sort(a, (x, y) -> nvl(y, n) - nvl(x, n)) ${ARRAYS}`,
      [
        ['[1, 3, null]', '[3, null, 1]'],
        [null, null],
        ['[]', '[]'],
        ['[5, 5]', '[5, 5]'],
        ['[9]', '[9]'],
      ],
    ],
  ]);
});

describe('lambdas over maps', () => {
  itAnswers([
    ['transform_keys(map(1, 2, 3, 4), (k, v) -> 0)', { error: 'DUPLICATED_MAP_KEY' }],
    ['transform_keys(map(1, 2), (k, v) -> NULL)', { error: 'NULL_MAP_KEY' }],
    [
      "map_zip_with(map(1, 2), map('1', 3), (k, a, b) -> a)",
      { error: 'DATATYPE_MISMATCH.MAP_ZIP_WITH_DIFF_TYPES' },
    ],
    [
      `SELECT map_filter(m, (x, v) -> x < k), transform_values(m, (x, v) -> x + k) ${MAPS}`,
      [
        ['{1 -> a}', '{1 -> 3, 2 -> 4}'],
        [null, null],
        ['{}', '{}'],
        ['{}', '{3 -> 6}'],
        ['{}', '{4 -> null}'],
      ],
    ],
    [
      `SELECT transform_keys(m, (x, v) -> -x), map_zip_with(m, map(2, k), (x, l, r) -> struct(l, r)) ${MAPS}`,
      [
        ['{-1 -> a, -2 -> null}', '{1 -> {a, null}, 2 -> {null, 2}}'],
        [null, null],
        ['{}', '{2 -> {null, 1}}'],
        ['{-3 -> c}', '{3 -> {c, null}, 2 -> {null, 3}}'],
        ['{-4 -> d}', '{4 -> {d, null}, 2 -> {null, null}}'],
      ],
    ],
  ]);
});
