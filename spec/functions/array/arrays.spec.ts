import { itAnswers, NO_ANSI } from '../../support/answers';

const ARRAYS =
  'FROM VALUES (array(3, NULL, 1), 1), (NULL, 2), (array(), 0), (array(5, 5), NULL), (array(9), 0) t(a, n) WHERE n IS DISTINCT FROM 7';

describe('building and reading arrays', () => {
  itAnswers([
    ['array(1, 2.5, NULL)', '[1.0, 2.5, null]', 'array<decimal(11,1)>'],
    ['array()', '[]', 'array<void>'],
    ['array(1, array(1))', { error: 'DATATYPE_MISMATCH.DATA_DIFF_TYPES' }],
    ['array(4, 7)[2]', { error: 'INVALID_ARRAY_INDEX' }],
    ["array(4, 7)['0']", { error: 'DATATYPE_MISMATCH.UNEXPECTED_INPUT_TYPE' }],
    ['array_repeat(NULL, 2)', '[null, null]', 'array<void>'],
    ['array_repeat(1, -1)', '[]', 'array<int>'],
    ['arrays_zip()', '[]', 'array<struct<>>'],
    ['flatten(array(array(1), NULL))', null, 'array<int>'],
    ["array_join(array(1, NULL), '-', '?')", '1-?', 'string'],
    [
      `SELECT get(a, n), array_contains(a, n), array_position(a, n) ${ARRAYS}`,
      [
        [null, 'true', '3'],
        [null, null, null],
        [null, 'false', '0'],
        [null, null, null],
        ['9', 'false', '0'],
      ],
    ],
    [
      `SELECT array_max(a), array_min(a), array_repeat(a, n) ${ARRAYS}`,
      [
        ['3', '1', '[[3, null, 1]]'],
        [null, null, '[null, null]'],
        [null, null, '[]'],
        ['5', '5', null],
        ['9', '9', '[]'],
      ],
    ],
    [
      `SELECT arrays_zip(a, array(n)), flatten(array(a, array(n))) ${ARRAYS}`,
      [
        ['[{3, 1}, {null, null}, {1, null}]', '[3, null, 1, 1]'],
        [null, null],
        ['[{null, 0}]', '[0]'],
        ['[{5, null}, {5, null}]', '[5, 5, null]'],
        ['[{9, 0}]', '[9, 0]'],
      ],
    ],
  ]);
});

describe('arrays without ANSI', () => {
  itAnswers(
    [
      ['array(4, 7)[2]', null, 'int'],
      ['array(4, 7)[-1]', null, 'int'],
      ["array(1, 'a')", '[1, a]', 'array<string>'],
    ],
    NO_ANSI,
  );
});

describe('searching arrays', () => {
  itAnswers([
    ['array_contains(array(1), 1.0)', 'true', 'boolean'],
    ['array_contains(array(1), NULL)', { error: 'DATATYPE_MISMATCH.NULL_TYPE' }],
    ["array_contains(array(1), '1')", { error: 'DATATYPE_MISMATCH.ARRAY_FUNCTION_DIFF_TYPES' }],
    ["array_contains(array(double('NaN')), double('NaN'))", 'true', 'boolean'],
    ["array_position(array('é', 'e'), 'e')", '2', 'bigint'],
    ['array_position(array(1), 1.0)', { error: 'DATATYPE_MISMATCH.ARRAY_FUNCTION_DIFF_TYPES' }],
    ["array_max(array(1d, double('NaN')))", 'NaN', 'double'],
  ]);
});

describe('editing arrays', () => {
  itAnswers([
    ['array_insert(array(1), -4, 2)', '[2, null, null, 1]', 'array<int>'],
    ['array_insert(array(1), 0, 2)', { error: 'INVALID_INDEX_OF_ZERO' }],
    ['array_append(array(1), 2.5)', { error: 'DATATYPE_MISMATCH.ARRAY_FUNCTION_DIFF_TYPES' }],
    ['slice(array(1, 2), -3, 2)', '[]', 'array<int>'],
    ['slice(array(1, 2), 2, 2147483647)', '[2]', 'array<int>'],
    ['slice(array(1), 0, 1)', { error: 'INVALID_PARAMETER_VALUE.START' }],
    ['slice(array(1), 1, -1)', { error: 'INVALID_PARAMETER_VALUE.LENGTH' }],
    ['sort_array(array(2, NULL, 1))', '[null, 1, 2]', 'array<int>'],
    ['shuffle(sequence(1, 10), 42)', '[6, 8, 2, 1, 4, 7, 9, 3, 5, 10]', 'array<int>'],
    [
      `SELECT array_append(a, n), array_prepend(a, n), array_insert(a, n + 1, 8) ${ARRAYS}`,
      [
        ['[3, null, 1, 1]', '[1, 3, null, 1]', '[3, 8, null, 1]'],
        [null, null, null],
        ['[0]', '[0]', '[8]'],
        ['[5, 5, null]', '[null, 5, 5]', null],
        ['[9, 0]', '[0, 9]', '[8, 9]'],
      ],
    ],
    [
      `SELECT array_remove(a, n), array_compact(a), slice(a, n + 1, 2) ${ARRAYS}`,
      [
        ['[3, null]', '[3, 1]', '[null, 1]'],
        [null, null, null],
        ['[]', '[]', '[]'],
        [null, '[5, 5]', null],
        ['[9]', '[9]', '[9]'],
      ],
    ],
  ]);
});

describe('arrays as sets', () => {
  itAnswers([
    [
      "array_distinct(array(-0.0d, 0.0d, double('NaN'), double('NaN')))",
      '[0.0, NaN]',
      'array<double>',
    ],
    ['array_distinct(array(array(1), NULL, array(1), NULL))', '[[1], null]', 'array<array<int>>'],
    ["array_union(array(1), array('a'))", { error: 'DATATYPE_MISMATCH.BINARY_ARRAY_DIFF_TYPES' }],
    [
      'array_union(array(map()), array(map()))',
      { error: 'DATATYPE_MISMATCH.INVALID_ORDERING_TYPE' },
    ],
    [
      `SELECT array_union(a, array(n)), array_except(a, array(n)) ${ARRAYS}`,
      [
        ['[3, null, 1]', '[3, null]'],
        [null, null],
        ['[0]', '[]'],
        ['[5, null]', '[5]'],
        ['[9, 0]', '[9]'],
      ],
    ],
    [
      `SELECT array_intersect(a, array(n)), arrays_overlap(a, array(n)) ${ARRAYS}`,
      [
        ['[1]', 'true'],
        [null, null],
        ['[]', 'false'],
        ['[]', null],
        ['[]', 'false'],
      ],
    ],
  ]);
});

describe('sequence', () => {
  itAnswers([
    ['sequence(3, 1)', '[3, 2, 1]', 'array<int>'],
    ['sequence(-128Y, 127Y, 127Y)', '[-128, -1, 126]', 'array<tinyint>'],
    [
      'sequence(9223372036854775806L, 9223372036854775807L)',
      '[9223372036854775806, 9223372036854775807]',
      'array<bigint>',
    ],
    ['sequence(1, 1, 0)', '[1]', 'array<int>'],
    ['sequence(1.0, 2.0)', { error: 'DATATYPE_MISMATCH.SEQUENCE_WRONG_INPUT_TYPES' }],
    [
      "sequence(DATE'2020-01-31', DATE'2020-04-30', INTERVAL 1 MONTH)",
      '[2020-01-31, 2020-02-29, 2020-03-31, 2020-04-30]',
      'array<date>',
    ],
    [
      "sequence(DATE'2020-01-04', DATE'2020-01-01', INTERVAL -36 HOURS)",
      '[2020-01-04, 2020-01-02, 2020-01-01]',
      'array<date>',
    ],
    [
      "sequence(TIMESTAMP_NTZ'2020-01-01', TIMESTAMP_NTZ'2020-03-05', make_interval(0, 1, 0, 1, 1))",
      '[2020-01-01 00:00:00, 2020-02-02 01:00:00, 2020-03-03 02:00:00]',
      'array<timestamp_ntz>',
    ],
  ]);
});

describe('arrays too large to hold', () => {
  itAnswers(
    [
      'sequence(1, 2147483647)',
      'array_repeat(1, 2147483647)',
      'array_insert(array(1), -2147483648, 1)',
      'SELECT array_repeat(id, 30000000) FROM range(100)',
    ].map((sql) => [sql, { error: 'COLLECTION_SIZE_LIMIT_EXCEEDED' }]),
  );
});
