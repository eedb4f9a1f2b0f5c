import { itAnswers, NO_ANSI } from '../../support/answers';

describe('the types of arithmetic', () => {
  itAnswers([
    ['1Y + 1Y', '2', 'tinyint'],
    ['1F + 1', '2.0', 'double'],
    ["'7' % 2", '1', 'bigint'],
    ["'1' + '1'", { error: 'DATATYPE_MISMATCH.BINARY_OP_WRONG_TYPE' }],
    ['NULL + NULL', null, 'double'],
    ['NULL * 1.5', null, 'decimal(5,2)'],
    ['100 * 1.5', '150.0', 'decimal(6,1)'],
    ['1Y * 1.5', '1.5', 'decimal(6,1)'],
    ['(1 + 1) * 1.5', '3.0', 'decimal(13,1)'],
    ['1.5 / 3', '0.500000', 'decimal(7,6)'],
    ['1.5 % 100', '1.5', 'decimal(2,1)'],
    ['1F div 2', { error: 'DATATYPE_MISMATCH.BINARY_OP_DIFF_TYPES' }],
    ['true + 1', { error: 'DATATYPE_MISMATCH.BINARY_OP_DIFF_TYPES' }],
    ['cast(1 AS DECIMAL(38, 18)) * cast(1.5 AS DECIMAL(38, 18))', '1.500000', 'decimal(38,6)'],
    ['cast(2 AS DECIMAL(38, 18)) / cast(3 AS DECIMAL(38, 18))', '0.666667', 'decimal(38,6)'],
  ]);
});

describe('the edges of arithmetic', () => {
  itAnswers([
    ['127Y + 1Y', { error: 'BINARY_ARITHMETIC_OVERFLOW' }],
    ['abs(-128Y)', { error: 'ARITHMETIC_OVERFLOW' }],
    ['999999999999999999999999999999999999 div 0.05', '137479910280134636'],
    ['99999999999999999999999999999999999999 div 0.05', { error: 'NUMERIC_VALUE_OUT_OF_RANGE' }],
    ["'2' div 2F", { error: 'DATATYPE_MISMATCH.BINARY_OP_WRONG_TYPE' }],
    ["'2' & 2.0", { error: 'DATATYPE_MISMATCH.BINARY_OP_WRONG_TYPE' }],
    ["'3' / 2", '1.5', 'double'],
    ["'1.5' / 2", { error: 'CAST_INVALID_INPUT' }],
    ["3 / '1.5'", { error: 'CAST_INVALID_INPUT' }],
    ["try_divide('1.5', 2)", null],
    ["'1.5' / 2.0", '0.75'],
    ['-9223372036854775808 div -1', { error: 'ARITHMETIC_OVERFLOW' }],
    ['1D / -0D', { error: 'DIVIDE_BY_ZERO' }],
    ['1D % 0', { error: 'REMAINDER_BY_ZERO' }],
    ['pmod(-7.5D, 2)', '0.5', 'double'],
    ['pmod(-2147483647, -2147483648)', '1', 'int'],
    ["try_add('a', 1)", null, 'bigint'],
    ['try_add(2147483647 + 1, 1)', { error: 'ARITHMETIC_OVERFLOW' }],
    [
      '-(12345678901234567890123456789012345678)',
      '-12345678901234567890123456789012350000',
      'decimal(38,0)',
    ],
    [
      'abs(-99999999999999999999999999999999999999)',
      { error: 'NUMERIC_VALUE_OUT_OF_RANGE.WITHOUT_SUGGESTION' },
    ],
  ]);
});

describe('arithmetic without ANSI mode', () => {
  itAnswers(
    [
      ["'1' + '1'", '2.0', 'double'],
      ['1F + 1', '2.0', 'float'],
      ['127Y + 1Y', '-128', 'tinyint'],
      ['1 / 0', null, 'double'],
      ['99999999999999999999999999999999999999 div 0.05', null, 'bigint'],
      ['99999999999999999999999999999999999999 + 1', null, 'decimal(38,0)'],
    ],
    NO_ANSI,
  );
});

describe('decimals without precision loss', () => {
  itAnswers(
    [
      [
        'cast(1 AS DECIMAL(38, 18)) * cast(1.5 AS DECIMAL(38, 18))',
        '1.500000000000000000000000000000000000',
        'decimal(38,36)',
      ],
      [
        'cast(2 AS DECIMAL(38, 18)) / cast(3 AS DECIMAL(38, 18))',
        '0.666666666666666667',
        'decimal(38,18)',
      ],
      [
        'cast(2 AS DECIMAL(38, 18)) + cast(3 AS DECIMAL(38, 2))',
        '5.000000000000000000',
        'decimal(38,18)',
      ],
    ],
    { 'spark.sql.decimalOperations.allowPrecisionLoss': 'false' },
  );
});
