import { itAnswers, NO_ANSI } from '../../support/answers';

describe('string edits', () => {
  describe('case', () => {
    itAnswers([
      ["upper('ßŉǆ')", 'SSʼNǄ'],
      ["lower('İΑΣ ΑΣ.Σ')", 'i̇ας ασ.ς'],
      ["initcap('ßa ǆa ŉa éA a-b ﬁx ᾳa ა 1a')", 'Ssa ǅa ʼNa Éa A-b Fix ᾼa ა 1a'],
      ["hex(initcap('aİ İ'))", '4169CC8720C4B0'],
    ]);
  });

  describe('joining and padding', () => {
    itAnswers([
      ["concat_ws('-', 1, array('a', NULL), NULL, x'62')", '1-a-b'],
      ["concat_ws(NULL, 'a')", null],
      ["elt(2, x'61', x'62')", '62', 'binary'],
      ["elt(3, 'a')", { error: 'INVALID_ARRAY_INDEX' }],
      ["lpad('😀', 4, 'é😀')", 'é😀é😀'],
      ["lpad('a', -1)", ''],
      ["rpad(x'61', 4, x'0102')", '61010201', 'binary'],
      ["repeat('a', -1)", ''],
      ["trim(BOTH '😀a' FROM 'a😀b😁😀')", 'b😁'],
    ]);
  });

  describe('replacing', () => {
    itAnswers([
      ["replace('a.b', '.', '$&')", 'a$&b'],
      ["translate('abca😀', 'aab😀', '1')", '1c1'],
      ["mask('éÉ😀٣ª', 'X', 'x', 'n', 'o')", 'xXono'],
      ["mask('a', 'ab')", { error: 'DATATYPE_MISMATCH.INPUT_SIZE_NOT_ONE' }],
      ["quote('a\\'b')", "'a\\'b'"],
    ]);
  });

  describe('comparing', () => {
    itAnswers([
      ["levenshtein('😀ab', 'ba')", '2'],
      ["levenshtein('', '', -1)", '-1'],
      ["jaro_winkler_similarity('abcdefgh', 'abzzzzzz')", '0.6'],
      ["jaro_winkler_similarity('abcdef', 'bcadef')", '0.9166666666666666'],
      ["soundex('ashcraft')", 'A261'],
      ["soundex('éa')", 'éa'],
      ["luhn_check('٠')", 'true'],
    ]);
  });

  describe('without ANSI', () => {
    itAnswers([["elt(3, 'a')", null]], NO_ANSI);
  });
});
