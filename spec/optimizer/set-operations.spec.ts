import { itAnswers } from '../support/answers';

describe('set operations give -0.0 as 0.0', () => {
  const from = (list) => `SELECT ${list} FROM VALUES (double('-0.0')), (double('-0.0')) t(x)`;
  itAnswers([
    [`${from('x')} EXCEPT ALL SELECT 1D`, [['0.0'], ['0.0']]],
    [`${from('x')} INTERSECT ALL SELECT 0D`, '0.0'],
    [`${from('array(x)')} EXCEPT ALL SELECT array(0D)`, '[0.0]'],
    [`${from('x')} EXCEPT SELECT 1D`, '0.0'],
  ]);
});
