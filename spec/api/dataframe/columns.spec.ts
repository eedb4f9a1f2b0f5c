import { expect } from 'chai';
import { col, lit } from '../../../lib';
import { itGives, itRefuses, tables } from '../../support/frames';

describe("a DataFrame's columns", () => {
  itGives(
    'takes lists spread or as arrays',
    ({ tags }) => tags.select(['tag', col('id')]).limit(1),
    'tag:string,id:int',
    [['x', 1]],
  );
  itGives(
    'replaces in place and adds at the end',
    ({ tags }) => tags.withColumns({ one: lit(1), id: col('tag') }).limit(1),
    'id:string,tag:string,one:int',
    [['x', 'x', 1]],
  );
  itGives(
    'selects by pattern',
    ({ tags }) => tags.select(tags.colRegex('`t.*`')).limit(1),
    'tag:string',
    [['x']],
  );
  itGives(
    'renames one after the other',
    ({ tags }) => tags.withColumnsRenamed({ id: 'a', a: 'b' }).limit(1),
    'b:int,tag:string',
    [[1, 'x']],
  );
  itGives(
    'fits a schema',
    ({ tags }) => tags.to('tag STRING, id BIGINT, z INT').limit(1),
    'tag:string,id:bigint,z:int',
    [['x', 1, null]],
  );
  itGives(
    'numbers the rows',
    ({ tags }) => tags.zipWithIndex().drop('id'),
    'tag:string,index:bigint',
    [
      ['x', 0],
      ['y', 1],
      ['z', 2],
    ],
  );
  itGives('gives rows as JSON', ({ tags }) => tags.toJSON().limit(1), 'value:string', [
    ['{"id":1,"tag":"x"}'],
  ]);
  itGives(
    'unpivots',
    ({ sales }) => sales.limit(1).unpivot('city', ['n', 'amount'], 'k', 'v'),
    'city:string,k:string,v:int',
    [
      ['a', 'n', 1],
      ['a', 'amount', 10],
    ],
  );
  itGives(
    'unpivots all but the ids',
    ({ tags }) => tags.limit(1).melt('tag', null, 'k', 'v'),
    'tag:string,k:string,v:int',
    [['x', 'id', 1]],
  );
  itGives(
    'transposes',
    ({ sales }) => sales.select('year', 'n', 'amount').limit(2).transpose('n'),
    'key:string,1:int,2:int',
    [
      ['year', 2023, 2024],
      ['amount', 10, 20],
    ],
  );
  itGives(
    'transposes repeated index values',
    ({ sales }) => sales.select('city', 'n').transpose(),
    'key:string,a:int,a:int,b:int,b:int',
    [['n', 1, 2, 3, 3]],
  );
  itGives(
    'transposes without NULL index values',
    ({ people }) => people.select('id', 'score').transpose(),
    'key:string,1:double,2:double,4:double',
    [['score', 1.5, NaN, 4]],
  );
  itGives(
    'transposes a lone index',
    ({ sales }) => sales.select('city').transpose(),
    'key:string,a:string,a:string,b:string,b:string',
    [],
  );
  itRefuses(
    'refuses to transpose strings with numbers',
    ({ sales }) => sales.transpose('n'),
    'TRANSPOSE_NO_LEAST_COMMON_TYPE',
  );

  it('keeps metadata', async () => {
    const schema = await tables().tags.withMetadata('id', { a: 1 }).schema();
    expect(schema.get('id').metadata).to.eql({ a: 1 });
  });
});
