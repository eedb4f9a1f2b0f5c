import { avg, col, lit } from '../../../lib';
import { itGives, itRefuses } from '../../support/frames';

describe('combining DataFrames', () => {
  itGives(
    'merges the key of a full join',
    ({ people, tags }) =>
      people.join(tags, 'id', 'full').select('id', 'name', 'tag').orderBy('id', 'name', 'tag'),
    'id:int,name:string,tag:string',
    [
      [null, null, null],
      [null, '7', null],
      [1, 'ann', 'x'],
      [1, 'ann', 'y'],
      [2, null, null],
      [3, null, 'z'],
      [4, 'ann', null],
    ],
  );
  itGives(
    'tells the sides apart by df.col',
    ({ people, tags }) =>
      tags
        .join(people, [tags.col('id').gt(people.col('id')), people.col('ok')])
        .select(people.col('id'), tags.col('id')),
    'id:int,id:int',
    [[1, 3]],
  );
  itGives(
    'joins with itself through aliases',
    ({ tags }) =>
      tags
        .alias('a')
        .join(
          tags.alias('b'),
          col('a.id')
            .eq(col('b.id'))
            .and(col('a.tag').lt(col('b.tag'))),
        )
        .select('a.tag', 'b.tag'),
    'tag:string,tag:string',
    [['x', 'y']],
  );
  itGives(
    'takes any spelling of a join type',
    ({ people, tags }) => tags.join(people, ['id'], 'LEFT_ANTI'),
    'id:int,tag:string',
    [[3, 'z']],
  );
  itRefuses(
    'refuses an unknown join type',
    ({ tags }) => tags.join(tags, 'id', 'sideways'),
    'VALUE_NOT_ALLOWED',
    '`how`',
  );
  itGives(
    'joins laterally',
    ({ spark, tags }) => tags.offset(2).lateralJoin(spark.tvf.explode(lit([col('id').outer(), 7]))),
    'id:int,tag:string,col:int',
    [
      [3, 'z', 3],
      [3, 'z', 7],
    ],
  );
  itGives(
    'unites by name',
    ({ tags }) => tags.select('tag').limit(1).unionByName(tags.offset(2), true),
    'tag:string,id:int',
    [
      ['x', null],
      ['z', 3],
    ],
  );
  itGives(
    'takes away once for each row',
    ({ tags }) => tags.select('id').exceptAll(tags.select('id').distinct()),
    'id:int',
    [[1]],
  );
  itGives(
    'takes away all equal rows',
    ({ tags }) => tags.select('id').subtract(tags.select('id').limit(1)),
    'id:int',
    [[3]],
  );
  itGives(
    'intersects',
    ({ people, tags }) => tags.select('id').intersect(people.select('id')),
    'id:int',
    [[1]],
  );
  itGives(
    'uses a scalar subquery',
    ({ tags }) => tags.filter(col('id').gt(tags.agg(avg('id')).scalar())),
    'id:int,tag:string',
    [[3, 'z']],
  );
  itGives(
    'uses a correlated EXISTS',
    ({ people, tags }) =>
      people
        .alias('p')
        .filter(tags.filter(col('id').eq(col('p.id').outer())).exists())
        .select('id'),
    'id:int',
    [[1]],
  );
  itGives(
    'looks in another DataFrame',
    ({ people, tags }) => people.filter(col('id').isin(tags.select('id'))).select('id'),
    'id:int',
    [[1]],
  );
});
