import { itAnswers } from '../../support/answers';

describe('Java regular expressions', () => {
  describe('anchors and dots', () => {
    itAnswers([
      ["'ab\\n' RLIKE 'b$'", 'true'],
      ["'ab\\n' RLIKE r'b\\z'", 'false'],
      ["regexp_count('a\\r\\nb\\n', '(?m)^')", '2'],
      ["regexp_count('a\\r\\nb\\n', '(?m)$')", '3'],
      ["'a\\u0085b' RLIKE 'a.b'", 'false'],
      ["'a\\nb' RLIKE '(?s)a.b'", 'true'],
      ["'aé' RLIKE r'a\\b'", 'false'],
    ]);
  });

  describe('flags', () => {
    itAnswers([
      ["'É' RLIKE '(?i)é'", 'false'],
      ["'É' RLIKE '(?iu)é'", 'true'],
      ["regexp_extract_all('aB Ab AB', '(?i:a)B', 0)", '[aB, AB]'],
      ["'é' RLIKE r'(?U)^\\w$'", 'true'],
      ["'ab' RLIKE '(?x) a  b # a comment'", 'true'],
      ["regexp_extract('The the end', r'(?i)(\\w+) \\1')", 'The'],
    ]);
  });

  describe('classes', () => {
    itAnswers([
      ["regexp_replace('flint', '[a-z&&[^aeiou]]', '_')", '__i__'],
      ["regexp_replace('a]-', '[]-]', '_')", 'a__'],
      ["regexp_replace('a,é¿', r'\\p{Punct}', '_')", 'a_é¿'],
      ["regexp_replace('aя', r'\\p{IsCyrillic}|\\p{InGreek}', '_')", 'a_'],
      ["'\\u00a0' RLIKE r'\\s'", 'false'],
      ["'a.c' RLIKE r'^\\Qa.\\E\\x63'", 'true'],
    ]);
  });

  describe('groups', () => {
    itAnswers([
      ["'aaa' RLIKE 'a*+a'", 'false'],
      ["regexp_extract('abc1', r'(?>[a-z]+)(\\d)')", '1'],
      ["'b' RLIKE r'(a)?b\\1'", 'false'],
      ["regexp_extract('b', '(a)?b')", ''],
      ["regexp_extract('a', 'a', 1)", { error: 'INVALID_PARAMETER_VALUE.REGEX_GROUP_INDEX' }],
      ["regexp_instr('😀😀b', 'b')", '3'],
    ]);
  });

  describe('replacements', () => {
    itAnswers([
      ["regexp_replace('abc', '(b)', r'$0$10\\$')", 'abb0$c'],
      ["regexp_replace('abc', '(?<x>b)', concat('[$', '{x}]'))", 'a[b]c'],
      ["regexp_replace('😀aa', 'a', 'x', 3)", '😀ax'],
      ["regexp_replace('a', 'b', '$9')", 'a'],
      ["regexp_replace('a', 'a', '$9')", { error: 'INVALID_REGEXP_REPLACE' }],
      ["regexp_replace('a', 'a', 'b', 0)", { error: 'DATATYPE_MISMATCH.VALUE_OUT_OF_RANGE' }],
    ]);
  });

  describe('malformed patterns', () => {
    itAnswers([
      ["'a' RLIKE '('", { error: 'INVALID_PARAMETER_VALUE.PATTERN' }],
      ["'a' RLIKE '[b-a]'", { error: 'INVALID_PARAMETER_VALUE.PATTERN' }],
      ["'a' RLIKE 'a{'", { error: 'INVALID_PARAMETER_VALUE.PATTERN' }],
      ["'a' RLIKE '*'", { error: 'INVALID_PARAMETER_VALUE.PATTERN' }],
      ["'a' RLIKE r'\\y'", { error: 'INVALID_PARAMETER_VALUE.PATTERN' }],
      ["'a' RLIKE r'\\p{Nothing}'", { error: 'INVALID_PARAMETER_VALUE.PATTERN' }],
    ]);
  });
});

describe('a pattern that is not UTF-8', () => {
  itAnswers([["regexp_count(x'DEADBEEF', x'BEEF')", '1']]);
});
