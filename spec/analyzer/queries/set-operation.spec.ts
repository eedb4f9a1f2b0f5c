import { itAnswers } from '../../support/answers';

describe('a set operation', () => {
  describe('widens', () => {
    itAnswers([
      [
        'SELECT 1 UNION ALL SELECT 2.5 UNION ALL SELECT NULL ORDER BY 1',
        [[null], ['1.0'], ['2.5']],
      ],
      ['SELECT 1 UNION SELECT 1L UNION ALL SELECT 1', [['1'], ['1']]],
      ['SELECT 1 UNION ALL SELECT 1 UNION SELECT 1', '1'],
      ['SELECT 1 INTERSECT SELECT 1.0D', '1.0'],
      [
        "SELECT s.a FROM (SELECT named_struct('a', 1) AS s UNION ALL SELECT named_struct('b', 1))",
        [['1'], ['1']],
      ],
    ]);
  });

  describe('refuses', () => {
    itAnswers([
      ['SELECT 1 UNION SELECT 1, 2', { error: 'NUM_COLUMNS_MISMATCH' }],
      ['SELECT 1 EXCEPT SELECT array(1)', { error: 'INCOMPATIBLE_COLUMN_TYPE' }],
      [
        'SELECT map(1, 2) UNION SELECT map(1, 2)',
        { error: 'UNSUPPORTED_FEATURE.SET_OPERATION_ON_MAP_TYPE' },
      ],
    ]);
  });
});
