import { itAnswers } from '../../support/answers';

describe('schema_of_json', () => {
  itAnswers([
    [
      `schema_of_json('{"a": {}, "b": [], "c": null, "d": "", "e": [{}], "": 1, "a b": 1, "B": 1}')`,
      'STRUCT<B: BIGINT, `a b`: BIGINT, b: ARRAY<STRING>, c: STRING, d: STRING>',
    ],
    [
      `schema_of_json('{"a": [1, ""], "b": [1, 0.5], "c": [1, 12345678901234567890], "d": [1, [1]], "e": [{"x": 1}, {"y": true}]}')`,
      'STRUCT<a: ARRAY<BIGINT>, b: ARRAY<DOUBLE>, c: ARRAY<DECIMAL(20,0)>, d: ARRAY<STRING>, e: ARRAY<STRUCT<x: BIGINT, y: BOOLEAN>>>',
    ],
    [`schema_of_json('{"a": 1, "a": "x"}')`, 'STRUCT<a: BIGINT, a: STRING>'],
    ["schema_of_json('[{}]')", 'ARRAY<STRUCT<>>'],
    [
      `schema_of_json('{"a": 1.50, "b": 0.001, "c": "1,000", "d": [1, 1.5], "e": 1.5e-50}', map('prefersDecimal', 'true'))`,
      'STRUCT<a: DECIMAL(3,2), b: DECIMAL(3,3), c: DECIMAL(4,0), d: ARRAY<DECIMAL(21,1)>, e: DOUBLE>',
    ],
    [
      "schema_of_json('[1e3]', map('prefersDecimal', 'true'))",
      { error: 'NEGATIVE_SCALE_DISALLOWED' },
    ],
    [
      `schema_of_json('{"a": "2020-01-01 10:00", "b": "soon"}', map('inferTimestamp', 'true'))`,
      'STRUCT<a: TIMESTAMP, b: STRING>',
    ],
    [
      `schema_of_json('{"a": null, "b": [], "c": 1}', map('dropFieldIfAllNull', 'true', 'primitivesAsString', 'true'))`,
      'STRUCT<c: STRING>',
    ],
    ['schema_of_json(CAST(NULL AS STRING))', { error: 'DATATYPE_MISMATCH.UNEXPECTED_NULL' }],
    ["schema_of_json(concat('[', rand(), ']'))", { error: 'DATATYPE_MISMATCH.NON_FOLDABLE_INPUT' }],
  ]);
});
