import { itAnswers, NO_ANSI } from '../../support/answers';

describe('casts from text', () => {
  itAnswers([
    ["cast(' -12 ' AS TINYINT)", '-12'],
    ["cast('128' AS TINYINT)", { error: 'CAST_INVALID_INPUT' }],
    ["cast('1.5' AS INT)", { error: 'CAST_INVALID_INPUT' }],
    ["cast('-9223372036854775808' AS BIGINT)", '-9223372036854775808'],
    ["cast(' YES' AS BOOLEAN)", 'true'],
    ["cast('2.5f' AS DOUBLE)", '2.5'],
    ["cast('0x1.8p1' AS DOUBLE)", '3.0'],
    ["cast('-inf' AS FLOAT)", '-Infinity'],
    ["cast('-0' AS DOUBLE)", '-0.0'],
    ["cast('16777217.0000000001' AS FLOAT)", '1.6777218E7'],
    ["cast('3.4028235677973366e38' AS FLOAT)", '3.4028235E38'],
    ["cast('1.25e1' AS DECIMAL(3, 0))", '13'],
    ["cast('٤٢' AS DECIMAL)", '42'],
    ["cast('1e20' AS DECIMAL)", { error: 'NUMERIC_VALUE_OUT_OF_RANGE.WITH_SUGGESTION' }],
    ["cast('1e2000000000' AS DECIMAL)", { error: 'NUMERIC_OUT_OF_SUPPORTED_RANGE' }],
    ["cast('1e2147483648' AS DECIMAL)", { error: 'CAST_INVALID_INPUT' }],
    ["cast('1e-400000' AS DECIMAL)", '0'],
    ["cast('epoch' AS DATE)", '1970-01-01'],
    [
      "SELECT cast(word AS DATE) FROM VALUES ('epoch'), ('today') AS t(word)",
      { error: 'CAST_INVALID_INPUT' },
    ],
    ["try_cast('soon' AS INTERVAL DAY)", null],
  ]);
});

describe('casts to text', () => {
  itAnswers([
    [
      'cast(array(1e7, 1e-3, 9.999e-4, 100D, 4.9e-324, -0D) AS STRING)',
      '[1.0E7, 0.001, 9.999E-4, 100.0, 4.9E-324, -0.0]',
    ],
    ['cast(array(0.1F, 1.4e-45F, 1e10F) AS STRING)', '[0.1, 1.4E-45, 1.0E10]'],
    ['cast(0.00000001 AS STRING)', '0.00000001'],
    ["cast(struct(NULL, map(1, NULL), X'41') AS STRING)", '{null, {1 -> null}, A}'],
    ['upper(make_interval(1))', '1 YEARS'],
  ]);
});

describe('casts of numbers', () => {
  itAnswers([
    ['cast(2147483648F AS INT)', { error: 'CAST_OVERFLOW' }],
    ['cast(9223372036854775807D AS BIGINT)', '9223372036854775807'],
    ['cast(1.005D AS DECIMAL(3, 2))', '1.01'],
    ['cast(0.1F AS DECIMAL(20, 15))', '0.100000001490116'],
    ['cast(19.99D AS DECIMAL(38, 18))', '19.990000000000000000'],
    ["cast(double('NaN') AS DECIMAL)", null],
    ['cast(true AS DECIMAL(1, 1))', { error: 'NUMERIC_VALUE_OUT_OF_RANGE.WITH_SUGGESTION' }],
  ]);
});

describe('casts of times and intervals', () => {
  itAnswers([
    ["cast(TIMESTAMP '1969-12-31 23:59:59.5' AS BIGINT)", '-1'],
    ["cast(TIMESTAMP '1969-12-31 23:59:59.5' AS DECIMAL(4, 2))", '-0.50'],
    ['cast(9223372036854775807 AS TIMESTAMP)', '+294247-01-10 04:00:54.775807'],
    ["cast(double('NaN') AS TIMESTAMP)", { error: 'CAST_INVALID_INPUT' }],
    ["cast(INTERVAL '1 12' DAY TO HOUR AS INT)", '36'],
    ["cast(INTERVAL '-1 12' DAY TO HOUR AS INTERVAL DAY)", "INTERVAL '-1' DAY"],
    ['cast(cast(1.5 AS INTERVAL YEAR) AS INTERVAL MONTH)', "INTERVAL '18' MONTH"],
  ]);
});

describe('casts of nested values', () => {
  itAnswers([
    ["try_cast(array('a', '1') AS ARRAY<INT>)", '[null, 1]'],
    ["cast(named_struct('a', '1', 'b', 2.5) AS STRUCT<x: INT, y: INT>)", '{1, 2}'],
    ["cast(map('1', 2) AS MAP<INT, STRING>)", '{1 -> 2}'],
  ]);
});

describe('casts that are refused', () => {
  itAnswers([
    ['cast(1 AS DATE)', { error: 'DATATYPE_MISMATCH.CAST_WITH_FUNC_SUGGESTION' }],
    ['cast(1 AS BINARY)', { error: 'DATATYPE_MISMATCH.CAST_WITH_CONF_SUGGESTION' }],
    ['cast(array(1) AS INT)', { error: 'DATATYPE_MISMATCH.CAST_WITHOUT_SUGGESTION' }],
    [
      "try_cast(map('1', 1) AS MAP<INT, INT>)",
      { error: 'DATATYPE_MISMATCH.CAST_WITHOUT_SUGGESTION' },
    ],
  ]);
});

describe('casts without ANSI mode', () => {
  itAnswers(
    [
      ["cast('-1.9' AS INT)", '-1'],
      ["cast('1e2' AS INT)", null],
      ['cast(1e10 AS SMALLINT)', '-1'],
      ['cast(12345678901234567890123.5 AS INT)', '1900168395'],
      ['cast(0.00000001 AS STRING)', '1E-8'],
      ['cast(258S AS BINARY)', '0102'],
      ["cast(DATE '2020-01-01' AS INT)", null],
      ['cast(true AS TIMESTAMP)', '1970-01-01 00:00:00.000001'],
      ["cast(INTERVAL '1000' YEAR AS TINYINT)", { error: 'CAST_OVERFLOW' }],
    ],
    NO_ANSI,
  );
});
