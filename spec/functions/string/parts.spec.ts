import { itAnswers } from '../../support/answers';

describe('string parts', () => {
  describe('lengths and substrings', () => {
    itAnswers([
      ["length('a😀é')", '3'],
      ["length(string(x'E28241'))", '1'],
      ["bit_length(x'0102')", '16'],
      ["substring('a😀éz', 2, 2)", '😀é'],
      ["substring('abc', -5, 3)", 'a'],
      ["substring('abc', -2147483648, 2147483647)", 'ab'],
      ["substring('abc', 2, -1)", ''],
      ["substring(x'616263', -2)", '6263', 'binary'],
      ["right('a😀é', 2)", '😀é'],
      ["right('abc', -2147483648)", ''],
      ["overlay('abc', 'X', 0)", 'Xabc'],
      ["overlay('a😀c', 'XY', 2, 1)", 'aXYc'],
      ["overlay(x'61', 'b', 1)", { error: 'DATATYPE_MISMATCH.DATA_DIFF_TYPES' }],
    ]);
  });

  describe('searches', () => {
    itAnswers([
      ["locate('b', '😀b😀b', 3)", '4'],
      ["locate('', 'abc', 9)", '1'],
      ["locate('a', 'abc', NULL)", '0'],
      ["instr('aaaa', 'aa', -1, 2)", '2'],
      ["instr('😀ab😀ab', 'b', 1, 2)", '6'],
      ["instr('a', 'a', 1, 0)", { error: 'INVALID_PARAMETER_VALUE.OCCURRENCE' }],
      ["find_in_set('a,b', 'a,b')", '0'],
      ["contains(x'12', 12)", 'false'],
    ]);
  });

  describe('splitting', () => {
    itAnswers([
      ["split('a😀b', '', 2)", '[a, 😀b]'],
      ["split(',a,', ',')", '[, a, ]'],
      ["split('abc', '(?=.)')", '[a, b, c]'],
      ["split_part('aaa', 'aa', -1)", 'a'],
      ["split_part('a', '.', 0)", { error: 'INVALID_INDEX_OF_ZERO' }],
      ["substring_index('aaaa', 'aa', -2)", 'a'],
      [
        "sentences('It is 3.5 p.m. now, isn\\'t it? \"Yes,\" he said.  so-so')",
        "[[It, is, 3.5, p.m, now, isn't, it], [Yes, he, said], [so-so]]",
      ],
    ]);
  });

  describe('LIKE', () => {
    itAnswers([
      ["'a😀b' LIKE 'a_b'", 'true'],
      ["'a\\nb' LIKE 'a%b'", 'true'],
      ["'50%' LIKE '50#%' ESCAPE '#'", 'true'],
      ["'aba' LIKE 'ab%ba'", 'false'],
      ["'École' ILIKE 'éc%'", 'true'],
      ["'a' LIKE 'a\\\\'", { error: 'INVALID_FORMAT.ESC_AT_THE_END' }],
      ["'a' LIKE '\\\\a'", { error: 'INVALID_FORMAT.ESC_IN_THE_MIDDLE' }],
      ["like('a', 'b', '##')", { error: 'INVALID_ESCAPE_CHAR' }],
      [
        "SELECT s LIKE p FROM VALUES ('abc', 'a%'), ('abc', '_b'), ('abc', NULL) t(s, p)",
        [['true'], ['false'], [null]],
      ],
    ]);
  });
});
