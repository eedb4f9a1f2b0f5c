import { itAnswers } from '../../support/answers';

const pair = (text, options = "'a', 'b'") =>
  `from_csv(r'${text}', 'a STRING, b STRING, _corrupt_record STRING', map(${options}))`;

describe('from_csv', () => {
  itAnswers([
    [pair('a,"",'), '{a, null, a,"",}'],
    [pair('"a""b",c'), '{"a""b", c, null}'],
    [pair('"a""b",c', `'escape', '"'`), '{a"b, c, null}'],
    [pair('"a\\"b"c,d'), '{"a"b"c, d, null}'],
    [pair('"a\\\\b","a\\b"'), '{a\\b, a\\b, null}'],
    [pair('"a" ,c'), '{a, c, null}'],
    [pair('"abc,d'), '{abc,d, null, "abc,d}'],
    [pair('"a"b,c",d', "'unescapedQuoteHandling', 'STOP_AT_CLOSING_QUOTE'"), '{a"b,c, d, null}'],
    [pair('"a"b,c', "'unescapedQuoteHandling', 'SKIP_VALUE'"), '{null, c, null}'],
    [pair('"",', "'emptyValue', 'E'"), '{E, null, null}'],
    [pair('#a,b', "'comment', '#'"), '{null, null, null}'],
    [`from_csv('+1, 1,١٢,1.0', 'a INT, b INT, c INT, d INT')`, '{1, null, 12, null}'],
    [`from_csv('Inf,inf,1d', 'a DOUBLE, b DOUBLE, c DOUBLE')`, '{Infinity, null, 1.0}'],
    [`from_csv('"1,000",1.005', 'a DECIMAL(6,2), b DECIMAL(6,2)')`, '{1000.00, 1.01}'],
    [`from_csv('2024-1-2,1', 'a DATE, b INTERVAL DAY')`, "{2024-01-02, INTERVAL '1' DAY}"],
    ["from_csv('x', 'a INT', map('mode', 'failfast'))", { error: 'MALFORMED_RECORD_IN_PARSING' }],
    ["from_csv('1', 'a ARRAY<INT>')", { error: 'UNSUPPORTED_DATATYPE' }],
    ["from_csv(1, 'a INT')", { error: 'DATATYPE_MISMATCH.UNEXPECTED_INPUT_TYPE' }],
  ]);
});

describe('to_csv', () => {
  itAnswers([
    [
      `to_csv(struct('', ' a ', 'a"b', r'a\\b', r'a\\,b', x'4142', 1e10))`,
      '"",a,"a\\"b",a\\b,"a\\\\,b",[41 42],1.0E10',
    ],
    ["to_csv(struct('#a', '#b'))", '"#a",#b'],
    ["to_csv(struct(array(null, 'a', null), map(1, null)))", '"[, a,]",{1 ->}'],
    [`to_csv(struct('a"b', '"a'), map('escapeQuotes', 'false'))`, 'a"b,"\\"a"'],
    ["to_csv(struct(array(1, null), null, ''), map('nullValue', 'N'))", '"[1, N]",N,""'],
    ["to_csv(struct('a|b', 'a||b'), map('sep', '||'))", 'a|b||"a||b"'],
    ['to_csv(struct(string(null)))', null],
    ['to_csv(1)', { error: 'DATATYPE_MISMATCH.UNSUPPORTED_INPUT_TYPE' }],
    ["to_csv(struct(1), map('quote', 'ab'))", { error: 'OPTION_VALUE_EXCEEDS_ONE_CHARACTER' }],
  ]);
});

describe('schema_of_csv', () => {
  itAnswers([
    [
      "schema_of_csv('3000000000,99999999999999999999, 1,1.')",
      'STRUCT<_c0: BIGINT, _c1: DECIMAL(20,0), _c2: DOUBLE, _c3: DECIMAL(1,0)>',
    ],
    [
      `schema_of_csv('2024-1-2,12:00,"1,000",')`,
      'STRUCT<_c0: TIMESTAMP, _c1: TIMESTAMP, _c2: STRING, _c3: STRING>',
    ],
    ["schema_of_csv('2024-01-02', map('preferDate', 'false'))", 'STRUCT<_c0: TIMESTAMP>'],
  ]);
});
