// A kernel's code is kept for later queries, which must not see anything of the earlier one.
import { expect } from 'chai';
import { failureOf, session } from '../support/answers';

describe('queries of one shape', () => {
  const spark = session();
  const valuesOf = async (sql) =>
    (await spark.sql(sql).collect({ bigint: 'number' })).flatMap(Object.values);

  it('each get their own literals', async () => {
    for (const step of [2, 3, 2]) {
      expect(await valuesOf(`SELECT id * ${step} FROM range(4) WHERE id >= ${step}`)).to.eql(
        step === 2 ? [4, 6] : [9],
      );
    }
  });

  it('each get an error that points at their own text', async () => {
    for (const quotient of ['7 div id', '7   div   id', '7 div  id']) {
      for (const sql of [`SELECT ${quotient}`, `SELECT max(${quotient})`]) {
        const { message } = await failureOf(() => valuesOf(`${sql} FROM range(3)`));
        expect(message).to.contain(`${sql} FROM range(3)`);
      }
    }
  });

  it('each follow their own settings', async () => {
    const sql = 'SELECT 7 div id AS n FROM range(1)';
    expect((await failureOf(() => valuesOf(sql))).errorClass).to.equal('DIVIDE_BY_ZERO');
    const lenient = session({ 'spark.sql.ansi.enabled': 'false' });
    expect(await lenient.sql(sql).collect()).to.eql([{ n: null }]);
  });

  it('each join with their own table', async () => {
    for (const start of [5, 8, 5]) {
      const sql = `SELECT id FROM range(100) JOIN range(${start}, ${start + 2}) USING (id)`;
      expect(await valuesOf(sql)).to.eql([start, start + 1]);
    }
  });
});
