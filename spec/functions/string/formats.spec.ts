import { itAnswers } from '../../support/answers';

describe('formats', () => {
  describe('to_char', () => {
    itAnswers([
      ["to_char(-5, 'S$999')", '-$  5'],
      ["to_char(5, '0,999')", '0,  5'],
      ["to_char(-5, '9,999PR')", '    <5>'],
      ["to_char(12345, '9,999')", '# ###'],
      ["to_char(0.25, '99.999MI')", ' 0.250 '],
      ["to_char(x'61', 'octal')", { error: 'INVALID_PARAMETER_VALUE.BINARY_FORMAT' }],
    ]);
  });

  describe('to_number', () => {
    itAnswers([
      ["to_number('<$1,234.5>', '$9,999.99PR')", '-1234.50', 'decimal(6,2)'],
      ["to_number(' 1 2 ', '999')", '12', 'decimal(3,0)'],
      ["try_to_number('1+ ', '9S')", null, 'decimal(1,0)'],
      ["try_to_number('5', '00')", null, 'decimal(2,0)'],
      ["to_number('x', '9')", { error: 'INVALID_FORMAT.MISMATCH_INPUT' }],
      ["to_number('1', '9,')", { error: 'INVALID_FORMAT.CONT_THOUSANDS_SEPS' }],
      ["to_number('1', '.$9')", { error: 'INVALID_FORMAT.CUR_MUST_BEFORE_DEC' }],
      ["to_number('1', '9S9')", { error: 'INVALID_FORMAT.UNEXPECTED_TOKEN' }],
      ["to_number('1', repeat('9', 39))", { error: 'DECIMAL_PRECISION_EXCEEDS_MAX_PRECISION' }],
    ]);
  });

  describe('format_number', () => {
    itAnswers([
      ['format_number(0.125d, 2)', '0.12'],
      ['format_number(0.15d, 1)', '0.1'],
      ['format_number(-0.001, 2)', '-0.00'],
      ['format_number(9223372036854775807L, 1)', '9,223,372,036,854,775,807.0'],
      ["format_number(double('-inf'), 2)", '-∞'],
      ['format_number(1, -1)', null],
      ["format_number(-12, '#,##0.00;(#)')", '(12.00)'],
      ["format_number(0.256, '#.#%')", '25.6%'],
      ["format_number(12345, '##0.##E0')", '12.345E3'],
    ]);
  });

  describe('format_string', () => {
    itAnswers([
      ["format_string('%2$s %1$s %<S', 'a', 1.50)", '1.50 a A'],
      [
        "format_string('%,d|%(d|%+05d|%#x|%x', 1234567, -5, 5, 255, -1Y)",
        '1,234,567|(5)|+0005|0xff|ff',
      ],
      ["format_string('%.2f %e %g', 1.005d, 1234.5d, 1e-5d)", '1.01 1.234500e+03 1.00000e-05'],
      ["format_string('%-6s|%6.2s|%b|%c%%', NULL, 'abc', 0, 65)", 'null  |    ab|true|A%'],
      ["format_string('%0$s', 1)", { error: 'INVALID_PARAMETER_VALUE.ZERO_INDEX' }],
    ]);
  });

  describe('randstr', () => {
    itAnswers([
      ['SELECT randstr(6, 1) FROM range(0, 2, 1, 1)', [['fYxVfA'], ['rnv7iS']]],
      ['randstr(-1, 1)', { error: 'DATATYPE_MISMATCH.VALUE_OUT_OF_RANGE' }],
    ]);
  });
});
