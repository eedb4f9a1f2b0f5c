import { expect } from 'chai';
import { array, ArrayType, col, lit } from '../../lib';
import { MAX_GROUPING_KEYS, MAX_PLAN_DEPTH, MAX_TERM_DEPTH } from '../../lib/analyzer/limits';
import { failureOf, session } from '../support/answers';

function repeat(times, start, step) {
  return Array.from({ length: times }).reduce((value, _, index) => step(value, index), start);
}

async function expectTooComplex(frame) {
  expect((await failureOf(() => frame.collect())).errorClass).to.equal('QUERY_TOO_COMPLEX');
}

describe('a large query', () => {
  const one = session().range(1);
  const incremented = (times) =>
    repeat(times, one, (frame) => frame.withColumn('id', col('id').plus(1)));
  const sum = (terms) => one.select(repeat(terms, col('id'), (total) => total.plus(1)).alias('id'));

  it('may chain a thousand steps', async () => {
    expect(await incremented(1000).collect()).to.eql([{ id: 1000n }]);
  });

  it('may nest an expression five hundred deep', async () => {
    expect(await sum(500).collect()).to.eql([{ id: 500n }]);
  });

  it('may have more unions than steps', async () => {
    const unions = repeat(MAX_PLAN_DEPTH + 1, one, (frame, index) =>
      frame.union(one.select(lit(index))),
    );
    expect(await unions.columns()).to.eql(['id']);
  });

  it('may unite five hundred frames', async () => {
    const unions = repeat(500, one, (frame, index) => frame.union(one.select(lit(index))));
    expect(await unions.selectExpr('sum(id) AS total').collect()).to.eql([{ total: 124_750n }]);
  });

  it('may test against ten thousand values', async () => {
    const evens = Array.from({ length: 10_000 }, (_, index) => 2 * index);
    expect(await session().range(30_000).filter(col('id').isin(evens)).count()).to.equal(10_000);
  });

  it('may compute more columns than one loop takes, behind a filter', async () => {
    const sums = Array.from({ length: 600 }, (_, index) =>
      col('id').plus(index).alias(`c${index}`),
    );
    const rows = await session()
      .range(5)
      .filter('id = 3')
      .select(sums)
      .collect({ bigint: 'number' });
    expect(rows.map((row) => Object.values(row))).to.eql([sums.map((_, index) => 3 + index)]);
  });

  it('may not nest types without end', async () => {
    await expectTooComplex(repeat(501, one, (frame) => frame.withColumn('id', array('id'))));
    expect(() => repeat(10_000, 'int', (type) => new ArrayType(type))).to.throw(
      'QUERY_TOO_COMPLEX',
    );
  });

  it('is refused past the limits', async () => {
    await expectTooComplex(incremented(MAX_PLAN_DEPTH));
    await expectTooComplex(sum(MAX_TERM_DEPTH));
    const keys = Array.from({ length: MAX_GROUPING_KEYS + 1 }, (_, index) => lit(index));
    await expectTooComplex(one.groupBy(keys).count());
    await expectTooComplex(repeat(40, one, (frame) => frame.union(frame)));
    await expectTooComplex(repeat(20_000, one, (frame) => one.union(frame)));
  });
});
