import { itAnswers, NO_ANSI } from '../../support/answers';

const bitmap = (hex, fill = '0') => hex.padEnd(8192, fill);

describe('shifts and single bits', () =>
  itAnswers([
    ['shiftleft(1, -1)', '-2147483648'],
    ['shiftleft(1L, 64)', '1', 'bigint'],
    ['shiftleft(1Y, 1)', '2', 'int'],
    ["shiftleft('1', 1)", '2', 'int'],
    ['bit_get(1Y, 8)', { error: 'INVALID_PARAMETER_VALUE.BIT_POSITION_RANGE' }],
    ['SELECT bit_get(x, p) FROM VALUES (1, 0), (NULL, 99) t(x, p)', [['1'], [null]], 'tinyint'],
    ["'1' & 1", '1', 'bigint'],
    ["~'1'", { error: 'DATATYPE_MISMATCH.UNEXPECTED_INPUT_TYPE' }],
  ]));

describe('radix functions', () => {
  itAnswers([
    ["conv('-100', 2, 10)", '18446744073709551612'],
    ["conv('-100', 2, -10)", '-4'],
    ["SELECT conv('100', base, 10) FROM VALUES (2), (16) t(base)", [['4'], ['256']]],
    ["conv(' 12 ', 10, 2)", '1100'],
    ["conv('z', 10, 2)", '0'],
    ["conv('', 2, 10)", null],
    ["conv('12', 1, 2)", null],
    ["conv('-0', 10, -10)", '-0'],
    ["conv('-9223372036854775809', 10, -10)", '-9223372036854775807'],
    ["conv('FFFFFFFFFFFFFFFFF', 16, 10)", { error: 'ARITHMETIC_OVERFLOW' }],
    ['hex(-17L)', 'FFFFFFFFFFFFFFEF'],
    ['hex(true)', '74727565'],
    ["unhex('123')", '0123'],
    ["unhex('zz')", null],
    ['oct(-1)', '1777777777777777777777'],
  ]);
  describe('without ANSI', () =>
    itAnswers([["conv('FFFFFFFFFFFFFFFFF', 16, 10)", '18446744073709551615']], NO_ANSI));
});

describe('bitmaps', () =>
  itAnswers([
    [
      `SELECT bitmap_bucket_number(id), bitmap_bit_position(id)
       FROM VALUES (0), (-1), (-32768), (1), (32769), (-9223372036854775808) t(id)`,
      [
        ['0', '0'],
        ['0', '1'],
        ['-1', '0'],
        ['1', '0'],
        ['2', '0'],
        ['-281474976710656', '0'],
      ],
    ],
    ["SELECT bitmap_and_agg(b) FROM VALUES (X'F0FF'), (X'30') t(b)", bitmap('30')],
    ["SELECT bitmap_and_agg(X'01') FROM range(0)", bitmap('', 'F')],
    ["SELECT bitmap_xor_agg(X'01') FROM range(0)", bitmap('')],
    ['bitmap_construct_agg(32768)', { error: 'INVALID_BITMAP_POSITION' }],
    ['bitmap_construct_agg(-1)', { error: 'INVALID_BITMAP_POSITION' }],
    ['SELECT bitmap_construct_agg(id) FILTER (WHERE id < 9) FROM range(8, 40000)', bitmap('0001')],
    ["bitmap_andnot(X'F0FF', X'30')", bitmap('C0FF')],
    ["bitmap_or(X'01', NULL)", null],
    ["bitmap_and(X'01', unhex(repeat('00', 4097)))", { error: 'BITMAP_INPUT_TOO_LARGE' }],
  ]));
