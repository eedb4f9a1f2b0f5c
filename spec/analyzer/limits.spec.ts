import { expect } from 'chai';
import { col, lit } from '../../lib';
import { MAX_PLAN_DEPTH, MAX_TERM_DEPTH } from '../../lib/analyzer/limits';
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

  it('is refused past the limits', async () => {
    await expectTooComplex(incremented(MAX_PLAN_DEPTH));
    await expectTooComplex(sum(MAX_TERM_DEPTH));
    await expectTooComplex(repeat(40, one, (frame) => frame.union(frame)));
    await expectTooComplex(repeat(20_000, one, (frame) => one.union(frame)));
  });
});
