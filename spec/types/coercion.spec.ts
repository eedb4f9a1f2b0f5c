import { itAnswers, NO_ANSI } from '../support/answers';

describe('common types', () => {
  itAnswers([
    ["coalesce('1', 1Y)", '1', 'bigint'],
    ["coalesce('1', 1.5)", '1.0', 'double'],
    ['coalesce(1Y, 1F)', '1.0', 'double'],
    ['coalesce(1.5, 10L)', '1.5', 'decimal(21,1)'],
    ['coalesce(cast(1 AS DECIMAL(38, 0)), 0.55)', '1', 'decimal(38,0)'],
    [
      "coalesce(DATE '2020-01-01', TIMESTAMP_NTZ '2020-01-01')",
      '2020-01-01 00:00:00',
      'timestamp_ntz',
    ],
    [
      'coalesce(INTERVAL 1 DAY, INTERVAL 1 MINUTE)',
      "INTERVAL '1 00:00' DAY TO MINUTE",
      'interval day to minute',
    ],
    ['coalesce(array(1), array(1.5))', '[1.0]', 'array<decimal(11,1)>'],
    ['coalesce(true, 1)', { error: 'DATATYPE_MISMATCH.DATA_DIFF_TYPES' }],
  ]);
});

describe('common types without ANSI mode', () => {
  itAnswers(
    [
      ["coalesce('1', 1Y)", '1', 'string'],
      ['coalesce(1Y, 1F)', '1.0', 'float'],
      ["coalesce(1, DATE '2020-01-01', '2')", '1', 'string'],
      ["coalesce('1', true)", { error: 'DATATYPE_MISMATCH.DATA_DIFF_TYPES' }],
    ],
    NO_ANSI,
  );
});
