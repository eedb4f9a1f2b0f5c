import { itAnswers } from '../../support/answers';

describe('encodings', () => {
  describe('charsets', () => {
    itAnswers([
      ["encode('é😀', 'utf-16')", 'FEFF00E9D83DDE00', 'binary'],
      ["encode('😀', 'UTF-32')", '0001F600', 'binary'],
      ["encode('é', 'us-ascii')", { error: 'MALFORMED_CHARACTER_CODING' }],
      ["encode('a', 'utf8')", { error: 'INVALID_PARAMETER_VALUE.CHARSET' }],
      ["decode(x'FFFE6100', 'utf-16')", 'a'],
      ["decode(x'FFFE000061000000', 'utf-32')", 'a'],
      ["decode(x'D800', 'utf-16be')", { error: 'MALFORMED_CHARACTER_CODING' }],
      ["decode(x'FF', 'utf-8')", { error: 'MALFORMED_CHARACTER_CODING' }],
      ["decode(NULL, 1, 'one', NULL, 'none', 'other')", 'none'],
      ['decode(1, 2, 3)', null],
    ]);
  });

  describe('base 64, base 32 and hex', () => {
    itAnswers([
      ["length(base64(repeat('a', 114)))", '154'],
      ["unbase64('Y!Q==  ')", '61', 'binary'],
      ["try_to_binary('YQ=', 'base64')", null, 'binary'],
      ["try_to_binary('Y!Q', 'base64')", null, 'binary'],
      ["to_binary('123')", '0123', 'binary'],
      ["to_binary('GG')", { error: 'CONVERSION_INVALID_INPUT' }],
      ["to_binary('a', 'octal')", { error: 'DATATYPE_MISMATCH.INVALID_ARG_VALUE' }],
      ["to_base32('ab')", 'MFRA===='],
      ["from_base32('mz xw6===')", '666F6F', 'binary'],
    ]);
  });

  describe('UTF-8', () => {
    itAnswers([
      ["ascii(string(x'FF'))", '65533'],
      ['chr(456)', 'È'],
      ["hex(make_valid_utf8(x'61E28241F0808080'))", '61EFBFBD41EFBFBDEFBFBDEFBFBDEFBFBD'],
      ["validate_utf8(x'EDA080')", { error: 'INVALID_UTF8_STRING' }],
      ["is_valid_utf8(x'EFBFBD')", 'true'],
    ]);
  });
});
