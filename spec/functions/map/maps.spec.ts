import { itAnswers } from '../../support/answers';

const MAPS =
  "FROM VALUES (map(1, 'a', 2, NULL), 2), (NULL, 1), (map(), 1), (map(3, 'c'), 3), (map(4, 'd'), NULL) t(m, k)";

describe('maps', () => {
  itAnswers([
    ['map(1, 2, 2L, 3.5)', '{1 -> 2.0, 2 -> 3.5}', 'map<bigint,decimal(11,1)>'],
    ['map(0.0d, 1, -0.0d, 1)', { error: 'DUPLICATED_MAP_KEY' }],
    ['map(NULL, 1)', { error: 'NULL_MAP_KEY' }],
    ['map(1)', { error: 'WRONG_NUM_ARGS.WITHOUT_SUGGESTION' }],
    ['map(map(), 1)', { error: 'DATATYPE_MISMATCH.INVALID_MAP_KEY_TYPE' }],
    ['map(1, 2, array(1), 2)', { error: 'DATATYPE_MISMATCH.CREATE_MAP_KEY_DIFF_TYPES' }],
    ["map(array(1), 'a')[array(1)]", 'a', 'string'],
    ['map_concat()', '{}', 'map<string,string>'],
    ['map_concat(map(1, 2), map(1, 3))', { error: 'DUPLICATED_MAP_KEY' }],
    ['map_concat(map(1, 2), NULL)', { error: 'DATATYPE_MISMATCH.MAP_CONCAT_DIFF_TYPES' }],
    ['map_from_entries(array(struct(1, 2), NULL))', null, 'map<int,int>'],
    ["map_from_arrays(array(1, 2), array('a', NULL))", '{1 -> a, 2 -> null}', 'map<int,string>'],
    ["str_to_map('a:1,b,c:2:3,')", '{a -> 1, b -> null, c -> 2:3,  -> null}', 'map<string,string>'],
    ["str_to_map('a1', '', '')", '{a -> null, 1 -> null}', 'map<string,string>'],
    [
      `SELECT m[k], map_contains_key(m, k) ${MAPS}`,
      [
        [null, 'true'],
        [null, null],
        [null, 'false'],
        ['c', 'true'],
        [null, null],
      ],
    ],
    [
      `SELECT map_keys(m), map_values(m), map_entries(m) ${MAPS}`,
      [
        ['[1, 2]', '[a, null]', '[{1, a}, {2, null}]'],
        [null, null, null],
        ['[]', '[]', '[]'],
        ['[3]', '[c]', '[{3, c}]'],
        ['[4]', '[d]', '[{4, d}]'],
      ],
    ],
  ]);
});
