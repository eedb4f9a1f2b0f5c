import { expect } from 'chai';
import { asc_nulls_last, broadcast, col } from '../../../lib';
import { itGives, itRefuses, tables } from '../../support/frames';

describe("a DataFrame's rows", () => {
  itGives(
    'reads a string filter as SQL',
    ({ tags }) => tags.where("tag > 'x'").filter(col('id').eq(1)),
    'id:int,tag:string',
    [[1, 'y']],
  );
  itGives(
    'sorts each column its own way',
    ({ tags }) => tags.orderBy(['id', 'tag'], { ascending: [true, false] }).select('tag'),
    'tag:string',
    [['y'], ['x'], ['z']],
  );
  itGives(
    'sorts nulls last when told',
    ({ people }) => people.sort(asc_nulls_last('id')).select('id').limit(1),
    'id:int',
    [[1]],
  );
  itGives(
    'drops duplicates of a subset',
    ({ tags }) => tags.dropDuplicates(['id']).select('id').orderBy('id'),
    'id:int',
    [[1], [3]],
  );
  itGives(
    'keeps the rows under hints and partitioning',
    ({ tags }) =>
      broadcast(tags.repartition(3, 'id').repartitionByRange('tag').coalesce(1))
        .select('tag')
        .orderBy('tag'),
    'tag:string',
    [['x'], ['y'], ['z']],
  );
  itRefuses(
    'refuses a negative limit',
    ({ tags }) => tags.limit(-1),
    'INVALID_LIMIT_LIKE_EXPRESSION.IS_NEGATIVE',
  );

  it('samples the same rows in every action', async () => {
    const sample = tables().spark.range(1000).sample(0.5);
    const rows = await sample.collect();
    expect(rows.length).to.be.within(350, 650);
    expect(await sample.collect()).to.eql(rows);
  });

  it('puts each row in exactly one split', async () => {
    const all = tables().spark.range(1000);
    const [most, rest] = all.randomSplit([3, 1], 7);
    expect(await most.count()).to.be.within(650, 850);
    expect(await most.union(rest).orderBy('id').collect()).to.eql(await all.collect());
  });
});
