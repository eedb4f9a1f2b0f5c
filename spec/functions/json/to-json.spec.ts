import { itAnswers } from '../../support/answers';

describe('to_json', () => {
  itAnswers([
    [
      "to_json(struct(double('nan') a, 1e10 b, 1.1f c, 0.00000001 d, x'6162' e, NULL f, 9007199254740993 g))",
      '{"a":"NaN","b":1.0E10,"c":1.1,"d":1E-8,"e":"YWI=","g":9007199254740993}',
    ],
    [String.raw`to_json(array('a\n\u001f/é😀"\\'))`, '["a\\n\\u001F/é😀\\"\\\\"]'],
    [
      "to_json(array('\u00e9\ud83d\ude00'), map('writeNonAsciiCharacterAsCodePoint', 'true'))",
      '["\\u00E9\\uD83D\\uDE00"]',
    ],
    [
      "to_json(struct(DATE'2020-01-02' a, TIMESTAMP'2020-01-02 03:04:05.678901' b, TIMESTAMP_NTZ'2020-01-02' c), map('timeZone', 'Asia/Kolkata'))",
      '{"a":"2020-01-02","b":"2020-01-02T08:34:05.678+05:30","c":"2020-01-02T00:00:00.000"}',
    ],
    ["to_json(array(DATE'2020-01-02'), map('dateFormat', 'd MMM y'))", '["2 Jan 2020"]'],
    [
      'to_json(struct(INTERVAL 1 YEAR a, INTERVAL 90 MINUTES b, make_interval(1) c))',
      '{"a":"INTERVAL \'1\' YEAR","b":"INTERVAL \'90\' MINUTE","c":"1 years"}',
    ],
    ["to_json(map(DATE'2020-01-01', map(struct('a', 1.5), NULL)))", '{"18262":{"[a,1.5]":null}}'],
    [
      "to_json(struct(array(1, 2) a, struct() b, array() c, array(struct(1 x)) d, NULL e), map('pretty', 'true', 'ignoreNullFields', 'false'))",
      '{\n  "a" : [ 1, 2 ],\n  "b" : { },\n  "c" : [ ],\n  "d" : [ {\n    "x" : 1\n  } ],\n  "e" : null\n}',
    ],
    [
      "to_json(struct(map('b', 1, 'a', 2) z, 1 B, 1 a), map('sortKeys', 'true'))",
      '{"B":1,"a":1,"z":{"a":2,"b":1}}',
    ],
    ['to_json(NULL)', null],
    ['to_json(1)', { error: 'DATATYPE_MISMATCH.INVALID_JSON_SCHEMA' }],
  ]);
});
