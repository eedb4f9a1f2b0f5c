import { itAnswers } from '../../support/answers';

const failing = (error, expressions) => itAnswers(expressions.map((sql) => [sql, { error }]));

describe('what string functions refuse', () => {
  describe('a result too large to hold', () => {
    failing('STRING_SIZE_LIMIT_EXCEEDED', [
      "repeat('ab', 2000000000)",
      'space(2147483647)',
      "lpad('a', 2147483647, 'xy')",
      "rpad(x'61', 2147483647)",
      'randstr(2147483647, 1)',
      "replace(space(100000), ' ', space(100000))",
      "regexp_replace(space(100000), ' ', space(100000))",
      "format_string('%2000000000s', 'a')",
      "format_string('%.2000000000f', 1d)",
      'format_number(1.5, 2000000000)',
    ]);
  });

  describe('a pattern that JavaScript would match differently', () => {
    failing('NOT_IMPLEMENTED', [
      "'a' RLIKE r'\\Ga'",
      "'a' RLIKE '(|a)*'",
      "'a' RLIKE r'(a*)?\\1'",
      "'ab' RLIKE '(?<=a?+)b'",
      "regexp_extract('ab', '(?:(a)|b)+')",
      "'a' RLIKE concat(repeat('(', 5000), repeat(')', 5000))",
    ]);
  });

  describe('malformed input for which Spark has no error class', () => {
    failing('INVALID_PARAMETER_VALUE.PATTERN', [
      "split('a', '(')",
      "format_string('%s %s', 1)",
      "format_string('%d', 1.5d)",
      "format_string('100%')",
      "format_number(1, '#.#.#')",
    ]);
    failing('CONVERSION_INVALID_INPUT', ["unbase64('a')"]);
  });
});
