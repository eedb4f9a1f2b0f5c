import { itAnswers, NO_ANSI } from '../../support/answers';

describe('URL functions', () => {
  describe('parse_url', () => {
    itAnswers([
      ["parse_url('http://u:p@[::1]:80/a%20b?x=1#f', 'HOST')", '[::1]'],
      ["parse_url('http://u:p@[::1]:80/a%20b?x=1#f', 'FILE')", '/a%20b?x=1'],
      ["parse_url('HTTP://Example.ORG/../a', 'PATH')", '/../a'],
      ["parse_url('http://a_b/x', 'HOST')", null],
      ["parse_url('http://a_b/x', 'AUTHORITY')", 'a_b'],
      ["parse_url('mailto:a@b', 'PATH')", null],
      ["parse_url('?x=1&ab=2', 'QUERY', '.b')", '2'],
      ["parse_url('http://a/b c', 'HOST')", { error: 'INVALID_URL' }],
      ["try_parse_url('http://a/%zz', 'HOST')", null],
    ]);
  });

  describe('form encoding', () => {
    itAnswers([
      ["url_encode('*~é! -_.')", '*%7E%C3%A9%21+-_.'],
      ["url_decode('%C3%A9+%FF')", 'é �'],
      ["url_decode('%zz')", { error: 'CANNOT_DECODE_URL' }],
      ["try_url_decode('%4')", null],
    ]);
  });

  describe('without ANSI', () => {
    itAnswers([["parse_url('http://a/b c', 'HOST')", null]], NO_ANSI);
  });
});
