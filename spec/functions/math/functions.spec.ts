import { itAnswers } from '../../support/answers';

describe('rounding', () => {
  itAnswers([
    ['round(0.285D, 2)', '0.29', 'double'],
    ['round(-0.2D)', '0.0', 'double'],
    ['round(1.15F, 1)', '1.1', 'float'],
    ['round(1.5D, -400)', '0.0', 'double'],
    ['round(9.95, 1)', '10.0', 'decimal(3,1)'],
    ['round(1.5, NULL)', null, 'decimal(2,0)'],
    ['round(127Y, -1)', { error: 'ARITHMETIC_OVERFLOW' }],
    ['bround(25, -1)', '20', 'int'],
    ['ceil(-0.5)', '0', 'decimal(1,0)'],
    ['ceil(1.55D, 1)', '1.6', 'decimal(17,1)'],
    ['floor(15, -1)', '10', 'decimal(11,0)'],
    ['ceil(1e30)', { error: 'ARITHMETIC_OVERFLOW' }],
    ["floor(double('NaN'))", '0', 'bigint'],
    ['ceil(1.5, 1L)', { error: 'NON_FOLDABLE_ARGUMENT' }],
    ['SELECT round(1.5, id) FROM range(1)', { error: 'DATATYPE_MISMATCH.NON_FOLDABLE_INPUT' }],
  ]);
});

describe('functions of doubles', () => {
  itAnswers([
    ['pow(10, -4)', '1.0E-4', 'double'],
    ['pow(10, 26)', '1.0E26', 'double'],
    ['exp(1)', '2.7182818284590455', 'double'],
    ['ln(0)', null, 'double'],
    ['log1p(-1)', null, 'double'],
    ['log(1, 2)', 'Infinity', 'double'],
    ['atan2(-0D, -1)', '3.141592653589793', 'double'],
    ['asinh(-1e200)', '-461.2101657793691', 'double'],
    ['sign(-0D)', '-0.0', 'double'],
    ["sign(INTERVAL '-1' DAY)", '-1.0', 'double'],
    ['factorial(20)', '2432902008176640000', 'bigint'],
    ['factorial(21)', null, 'bigint'],
  ]);
});

describe('width_bucket', () => {
  itAnswers([
    ['width_bucket(7, 10, 0, 5)', '2', 'bigint'],
    ['width_bucket(10, 0, 10, 5)', '6', 'bigint'],
    ['width_bucket(1, 2, 2, 5)', null, 'bigint'],
    ['width_bucket(INTERVAL 1 DAY, INTERVAL 0 DAY, INTERVAL 100 HOUR, 10)', '3', 'bigint'],
    ['width_bucket(INTERVAL 1 DAY, 0, 10, 5)', { error: 'DATATYPE_MISMATCH.DATA_DIFF_TYPES' }],
  ]);
});

describe('random numbers', () => {
  itAnswers([
    [
      'SELECT rand(-5), randn(7), rand(NULL) FROM range(0, 3, 1, 1)',
      [
        ['0.7332337014740989', '-1.773755556110447', '0.7604953758285915'],
        ['0.21336765004498004', '-0.32537852999017897', '0.5234194256885571'],
        ['0.9422193980707882', '1.1637571325924414', '0.0953472826424725'],
      ],
    ],
    [
      'SELECT uniform(-10, 0, 1), uniform(0, 10.5, 1), uniform(0, 10F, 1) FROM range(0, 2, 1, 1)',
      [
        ['-3', '6.7', '6.3637877'],
        ['-4', '6.3', '5.9938464'],
      ],
    ],
    ['rand() = rand()', 'false', 'boolean'],
    ['SELECT rand(id) FROM range(1)', { error: 'SEED_EXPRESSION_IS_UNFOLDABLE' }],
  ]);
});
