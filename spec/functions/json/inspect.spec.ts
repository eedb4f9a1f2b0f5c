import { itAnswers } from '../../support/answers';

describe('get_json_object', () => {
  itAnswers([
    [
      `transform(array('$.s', '$.n', '$. x y', "$['x y']", '$.d', '$.*', '$..s', 's', '$.'), p -> get_json_object('{"s": "a", "n": null, "x y": 1, "d": 1, "d": 2}', p))`,
      '[a, null, 1, 1, 1, null, null, null, null]',
    ],
    [
      `transform(array('$[*].k', '$[*].k[*]', '$[*].k[0]', '$[0].k[*]', '$[*].j', '$[5]', '$.k'), p -> get_json_object('[{"k": [1, 2]}, {"k": [3]}, {"j": "v"}]', p))`,
      '[[[1,2],[3]], [[1,2],[3]], [1,3], [1,2], "v", null, null]',
    ],
    [
      `transform(array('$', '$[2]', '$[*][*]', '$[3][1][*]', '$[*][0]'), p -> get_json_object('[1.50, 1e2, null, [-0, [3]], "😀"]', p))`,
      '[[1.5,100.0,null,[0,[3]],"\\uD83D\\uDE00"], null, [1.5,100.0,null,0,3,"\\uD83D\\uDE00"], [3], 0]',
    ],
    [
      String.raw`transform(array('{"a": 1} x', '{"a": 1, x', "{'a': 'b\tc'}", '{"a": NaN}', ''), j -> get_json_object(j, '$.a'))`,
      '[1, null, b\tc, null, null]',
    ],
    ["get_json_object(1, '$')", { error: 'DATATYPE_MISMATCH.UNEXPECTED_INPUT_TYPE' }],
  ]);
});

describe('json_tuple', () => {
  itAnswers([
    [
      `SELECT json_tuple('{"a": 1.50, "b": {"x": [ 1 ]}, "c": null, "d": "s", "d": "t"}', 'a', 'b', 'c', 'd', 'a', string(NULL))`,
      [['1.5', '{"x":[1]}', null, 't', '1.5', null]],
    ],
    [
      `SELECT json_tuple(j, 'a') FROM VALUES ('{"a": 1,'), (NULL), ('[1]'), ('{"a": 2}') t(j)`,
      [[null], [null], [null], ['2']],
    ],
    ["json_tuple('{}', 1)", { error: 'DATATYPE_MISMATCH.NON_STRING_TYPE' }],
  ]);
});

describe('json_array_length and json_object_keys', () => {
  itAnswers([
    [
      `transform(array('[]', "['a', [1, 2]] x", '[NaN]', '[1,]', '{}'), j -> json_array_length(j))`,
      '[0, 2, null, null, null]',
    ],
    [
      `transform(array("{'a': {'b': 1}, 'a': 2}", '{"a"}', '[]'), j -> json_object_keys(j))`,
      '[[a, a], null, null]',
    ],
  ]);
});
