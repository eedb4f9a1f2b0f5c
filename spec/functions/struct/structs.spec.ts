import { itAnswers } from '../../support/answers';

describe('structs', () => {
  itAnswers([
    ['struct(1 AS a, 2)', '{1, 2}', 'struct<a:int,col2:int>'],
    ["named_struct('a', 1, 'b', array(NULL))", '{1, [null]}', 'struct<a:int,b:array<void>>'],
    [
      'named_struct(NULL, 1)',
      { error: 'DATATYPE_MISMATCH.CREATE_NAMED_STRUCT_WITHOUT_FOLDABLE_STRING' },
    ],
    ["named_struct('a')", { error: 'WRONG_NUM_ARGS.WITHOUT_SUGGESTION' }],
    [
      "array(named_struct('a', 1), NULL, named_struct('a', NULL)).a",
      '[1, null, null]',
      'array<int>',
    ],
    [
      "SELECT s.a FROM VALUES (named_struct('a', 1)), (NULL), (named_struct('a', NULL)) t(s)",
      [['1'], [null], [null]],
    ],
  ]);
});
