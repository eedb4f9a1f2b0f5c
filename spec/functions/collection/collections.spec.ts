import { itAnswers, NO_ANSI } from '../../support/answers';

const ARRAYS =
  'FROM VALUES (array(3, NULL, 1), 1), (NULL, 2), (array(), 0), (array(5, 5), NULL), (array(9), 0) t(a, n) WHERE n IS DISTINCT FROM 7';
const MAPS =
  "FROM VALUES (map(1, 'a', 2, NULL), 2), (NULL, 1), (map(), 1), (map(3, 'c'), 3), (map(4, 'd'), NULL) t(m, k)";

describe('collections', () => {
  itAnswers([
    ['element_at(array(1), 0)', { error: 'INVALID_INDEX_OF_ZERO' }],
    ['element_at(array(1), 2)', { error: 'INVALID_ARRAY_INDEX_IN_ELEMENT_AT' }],
    ["element_at(map(1, 2), '1')", { error: 'DATATYPE_MISMATCH.MAP_FUNCTION_DIFF_TYPES' }],
    ['concat(array(1), array(2.5))', '[1.0, 2.5]', 'array<decimal(11,1)>'],
    ["concat(x'41', x'42')", '4142', 'binary'],
    ["concat(1, x'41')", '1A', 'string'],
    ["concat('a', array(1))", { error: 'DATATYPE_MISMATCH.DATA_DIFF_TYPES' }],
    ["reverse(x'0102')", '0201', 'binary'],
    ["reverse('aé')", 'éa', 'string'],
    [
      `SELECT size(a), try_element_at(a, -n - 1), reverse(a), concat(a, array(n)) ${ARRAYS}`,
      [
        ['3', null, '[1, null, 3]', '[3, null, 1, 1]'],
        [null, null, null, null],
        ['0', null, '[]', '[0]'],
        ['2', null, '[5, 5]', '[5, 5, null]'],
        ['1', '9', '[9]', '[9, 0]'],
      ],
    ],
    [
      `SELECT size(m), element_at(m, k) ${MAPS}`,
      [
        ['2', null],
        [null, null],
        ['0', null],
        ['1', 'c'],
        ['1', null],
      ],
    ],
  ]);
});

describe('collections without ANSI', () => {
  itAnswers(
    [
      ['size(NULL)', '-1', 'int'],
      ['array_size(NULL)', null, 'int'],
      ['element_at(array(1), 2)', null, 'int'],
    ],
    NO_ANSI,
  );
});
