import { itAnswers } from '../../support/answers';

describe('from_json', () => {
  describe('values', () => {
    itAnswers([
      [`from_json('{"a": "1 day", "b": 1}', 'a INTERVAL, b VOID')`, '{1 days, null}'],
      [
        `from_json('{"id": 9007199254740993, "low": -9223372036854775808}', 'id BIGINT, low BIGINT')`,
        '{9007199254740993, -9223372036854775808}',
      ],
      [
        `from_json('{"a": 9223372036854775808, "b": 2147483648, "c": 200, "d": 1.0}', 'a BIGINT, b INT, c TINYINT, d INT')`,
        '{null, null, -56, null}',
      ],
      [
        `from_json('{"a": 1.005, "b": "1,000.5", "c": -12345678901234567890.123, "d": 1e3, "e": 100}', 'a DECIMAL(5,2), b DECIMAL(6,1), c DECIMAL(25,3), d DECIMAL(20,1), e DECIMAL(4,2)')`,
        '{1.01, 1000.5, -12345678901234567890.123, 1000.0, null}',
      ],
      [`from_json('{"a": "1.000,5"}', 'a DECIMAL(9,2)', map('locale', 'de-DE'))`, '{1000.50}'],
      [
        `from_json('[-0, -0.0, NaN, "-INF", +Infinity, 0.30000000000000004, 1e400]', 'ARRAY<DOUBLE>')`,
        '[0.0, -0.0, NaN, -Infinity, Infinity, 0.30000000000000004, Infinity]',
      ],
      [`from_json('{"a": "NaN"}', 'a DOUBLE', map('allowNonNumericNumbers', 'false'))`, '{null}'],
      [
        `from_json('{"a": { "x" : 1.50 }, "b": true, "c": NaN}', 'a STRING, b STRING, c STRING')`,
        '{{"x":1.5}, true, "NaN"}',
      ],
      [
        String.raw`from_json(r'{"\u0061": "\ud83d\ude00\/\t", "b": "\ud83d"}', 'a STRING, b STRING')`,
        '{😀/\t, ?}',
      ],
      [`from_json('{"a": "YQ==", "b": " YWJj YQ== "}', 'a BINARY, b BINARY')`, '{a, abca}'],
      [
        `from_json('{"a": "2020-1-2 3:4:5", "b": 86400, "c": "2020-01-02T03:04:05GMT+01:00"}', 'a DATE, b TIMESTAMP, c TIMESTAMP')`,
        '{2020-01-02, 1970-01-02 00:00:00, 2020-01-02 02:04:05}',
      ],
      [
        `from_json('{"a": "2020-01-02T03:04:05Z", "b": "2020-01-02T03:04:05"}', 'a TIMESTAMP_NTZ, b TIMESTAMP_NTZ')`,
        '{null, 2020-01-02 03:04:05}',
      ],
      [
        `from_json('{"a": "02/01/2020", "b": "2020-01-02"}', 'a DATE, b DATE', map('dateFormat', 'dd/MM/yyyy'))`,
        '{2020-01-02, null}',
      ],
      [
        `from_json('{"a": "2020-06-01 12:00"}', 'a TIMESTAMP', map('timeZone', 'Asia/Tokyo'))`,
        '{2020-06-01 03:00:00}',
      ],
      [
        `from_json('{"a": "1-2", "b": "1 02:03:04", "c": "x"}', 'a INTERVAL YEAR TO MONTH, b INTERVAL DAY TO SECOND, c INTERVAL YEAR')`,
        "{INTERVAL '1-2' YEAR TO MONTH, INTERVAL '1 02:03:04' DAY TO SECOND, null}",
      ],
      [
        `from_json('{"A": 1, "b": 2, "b": 3, "c": {"x": 1}, "c": {"y": 2}}', 'a INT, b INT, c STRUCT<x: INT, y: INT>')`,
        '{null, 3, {null, 2}}',
      ],
      [`from_json('{"a": 1}', 'ARRAY<STRUCT<a: INT>>')`, '[{1}]'],
      [
        `from_json('{"a": [1]}', '{"type": "map", "keyType": "string", "valueType": {"type": "array", "elementType": "long", "containsNull": false}, "valueContainsNull": true}')`,
        '{a -> [1]}',
      ],
    ]);
  });

  describe('syntax', () => {
    itAnswers([
      [String.raw`from_json("{'a': 'say \"hi\"'} and more", 'a STRING')`, '{say "hi"}'],
      [
        "from_json('{a: /* one */ 007}', 'a INT', map('allowComments', 'true', 'allowUnquotedFieldNames', 'true', 'allowNumericLeadingZeros', 'true'))",
        '{7}',
      ],
      [
        String.raw`from_json(r'{"a": "\q"}', 'a STRING', map('allowBackslashEscapingAnyCharacter', 'true'))`,
        '{q}',
      ],
      [
        String.raw`transform(array('{"a":01}', '{"a":1,}', '{a:1}', '{"a":1', '{"a":1,"b":"\t"}', '{"a":1,"b":1.}', '{"a":1,"b":tru}'), j -> from_json(j, 'a INT'))`,
        '[{null}, {null}, {null}, {null}, {null}, {null}, {null}]',
      ],
      [
        "transform(array('', ' ', 'null', '[]'), j -> from_json(j, 'a INT'))",
        '[null, null, {null}, {null}]',
      ],
    ]);
  });

  describe('what does not fit', () => {
    itAnswers([
      [
        `from_json('{"a": "x", "b": 1}', 'a INT, b INT, _corrupt_record STRING')`,
        '{null, 1, {"a": "x", "b": 1}}',
      ],
      [
        `from_json('{"a": 1', 'a INT, bad STRING', map('columnNameOfCorruptRecord', 'bad'))`,
        '{null, {"a": 1}',
      ],
      [
        `from_json('{"s": {"x": "k", "y": 1}, "l": [1, "k", 2], "m": {"k": "v"}, "z": 1}', 's STRUCT<x: INT, y: INT>, l ARRAY<INT>, m MAP<STRING, INT>, z INT')`,
        '{{null, 1}, null, null, 1}',
      ],
      [
        `from_json('[{"a": "x", "b": 1}, {"a": 2}]', 'ARRAY<STRUCT<a: INT, b: INT>>')`,
        '[{null, 1}, {2, null}]',
      ],
      [
        `SELECT from_json(j, 'ARRAY<ARRAY<STRING>>') FROM VALUES ('[["a"], ["b", "c"'), ('[["d"], 1]'), (NULL), ('[["e"], null]') t(j)`,
        [[null], [null], [null], ['[[e], null]']],
      ],
      [
        `from_json('{"a": "x"}', 'a INT', map('mode', 'failfast'))`,
        { error: 'MALFORMED_RECORD_IN_PARSING.WITHOUT_SUGGESTION' },
      ],
      [
        `from_json('[{"a": 1}]', 'a INT', map('mode', 'FAILFAST'))`,
        { error: 'MALFORMED_RECORD_IN_PARSING.CANNOT_PARSE_JSON_ARRAYS_AS_STRUCTS' },
      ],
    ]);
  });

  describe('arguments', () => {
    itAnswers([
      [
        "from_json('{}', 'a INT', map('mode', 'DROPMALFORMED'))",
        { error: 'PARSE_MODE_UNSUPPORTED' },
      ],
      ["from_json('{}', 'INT')", { error: 'DATATYPE_MISMATCH.INVALID_JSON_SCHEMA' }],
      [
        "from_json('{}', 'a MAP<INT, INT>')",
        { error: 'DATATYPE_MISMATCH.INVALID_JSON_MAP_KEY_TYPE' },
      ],
      ["from_json('{}', 'a VARCHAR(3)')", { error: 'UNSUPPORTED_CHAR_OR_VARCHAR_AS_STRING' }],
      ["from_json('{}', 'a NOTHING')", { error: 'PARSE_SYNTAX_ERROR' }],
      ["from_json('{}', '')", { error: 'PARSE_EMPTY_STATEMENT' }],
      ["from_json('{}', NULL)", { error: 'INVALID_SCHEMA.NON_STRING_LITERAL' }],
      ["from_json('{}', 'a INT, _corrupt_record INT')", { error: 'INVALID_CORRUPT_RECORD_TYPE' }],
      ["from_json('{}', 'a INT', map())", { error: 'INVALID_OPTIONS.NON_STRING_TYPE' }],
      [
        "from_json('{}', 'a INT', map_from_arrays(array('a'), array('b')))",
        { error: 'INVALID_OPTIONS.NON_MAP_FUNCTION' },
      ],
      ["from_json('{}', 'a INT', map('timeZone', 'Nowhere'))", { error: 'INVALID_TIMEZONE' }],
      ["from_json(1, 'a INT')", { error: 'DATATYPE_MISMATCH.UNEXPECTED_INPUT_TYPE' }],
    ]);
  });
});
