import { expect } from 'chai';
import { session } from '../../support/answers';

describe('the columns that math functions make', () => {
  const fieldsOf = async (list) =>
    (await session().sql(`SELECT ${list} FROM range(1)`).schema()).fields;

  it('have the names that Spark generates', async () => {
    const names = {
      '-id': '(- id)',
      'negative(id)': 'negative(id)',
      'div(id, 2)': '(id div 2)',
      'mod(id, 2)': 'mod(id, 2)',
      'log(id)': 'LOG(E(), id)',
      'ceil(id)': 'CEIL(id)',
      'ceil(id, 1)': 'ceil(id, 1)',
      'round(id)': 'round(id, 0)',
      'random(1)': 'rand(1)',
      'cast(NULL AS ARRAY<INT>)': 'NULL',
      'int(id)': 'id',
      'try_cast(1 AS DECIMAL)': 'TRY_CAST(1 AS DECIMAL(10,0))',
    };
    const fields = await fieldsOf(Object.keys(names).join(', '));
    expect(fields.map(({ name }) => name)).to.eql(Object.values(names));
  });
});
