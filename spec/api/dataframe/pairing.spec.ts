import { tableFromArrays } from 'apache-arrow';
import { abs, col, rand } from '../../../lib';
import { itGives, itRefuses } from '../../support/frames';

describe('zip', () => {
  itGives(
    'puts what two chains computed from one DataFrame side by side',
    ({ tags }) =>
      tags
        .withColumn('id', col('id').plus(1))
        .select('id')
        .zip(
          tags.select('tag', col('id').multiply(10).alias('tens')).withColumnRenamed('tag', 't'),
        ),
    'id:int,t:string,tens:int',
    [
      [2, 'x', 10],
      [2, 'y', 10],
      [4, 'z', 30],
    ],
  );

  itGives(
    'keeps the rows of a random filter aligned',
    ({ spark }) => {
      const some = spark.range(500).filter(rand(3).lt(0.5));
      return some.zip(some.select(col('id').alias('same'))).filter('id != same');
    },
    'id:bigint,same:bigint',
    [],
  );

  itRefuses(
    'refuses other rows',
    ({ tags }) => tags.zip(tags.filter('id > 1')),
    'ZIP_PLANS_NOT_MERGEABLE',
  );
});

describe('nearestByJoin', () => {
  const gap = abs(col('id').minus(col('v')));
  const points = (spark) => spark.sql('SELECT * FROM VALUES (1), (NULL), (4), (9) t(v)');

  itGives(
    'keeps the closest rows for each row, a repeated one too',
    ({ spark, tags }) =>
      tags.select('id').nearestByJoin(points(spark), gap, 2, 'exact', 'distance').orderBy(1, 2),
    'id:int,v:int',
    [
      [1, 1],
      [1, 1],
      [1, 4],
      [1, 4],
      [3, 1],
      [3, 4],
    ],
  );

  itGives(
    'keeps a row that ranks nothing in a left join',
    ({ spark }) =>
      spark
        .sql('SELECT * FROM VALUES (2), (NULL) s(id)')
        .nearestByJoin(points(spark), gap, 1, 'approx', 'similarity', { joinType: 'left' })
        .orderBy(-1),
    'id:int,v:int',
    [
      [2, 9],
      [null, null],
    ],
  );

  itRefuses(
    'refuses to keep no rows',
    ({ tags }) => tags.nearestByJoin(tags, gap, 0, 'exact', 'distance'),
    'NEAREST_BY_JOIN.NUM_RESULTS_OUT_OF_RANGE',
  );
});

describe('cogroup @in-process', () => {
  itGives(
    'gives a function both tables of each key, one of which may be empty',
    ({ people, tags }) =>
      people
        .groupBy('id')
        .cogroup(tags.groupBy('id'))
        .applyInArrow(
          (key, left, right) =>
            tableFromArrays({
              seen: [`${key[0]}: ${left.numRows} ${[...right.getChild('tag')].join('')}`],
            }),
          'seen STRING',
        ),
    'seen:string',
    [['null: 2 '], ['1: 1 xy'], ['2: 1 '], ['3: 0 z'], ['4: 1 ']],
  );

  itRefuses(
    'refuses another number of keys',
    ({ tags }) => tags.groupBy('id').cogroup(tags.groupBy()),
    'VALUE_NOT_ALLOWED',
  );
});

describe('the position of a column', () => {
  itGives(
    'groups and sorts',
    ({ sales }) => sales.groupBy(2, 'city').sum('amount').orderBy(-3),
    'year:int,city:string,sum(amount):bigint',
    [
      [2024, 'b', 70],
      [2024, 'a', 20],
      [2023, 'a', 10],
    ],
  );
  itRefuses('starts at 1', ({ sales }) => sales.orderBy(0), 'VALUE_NOT_ALLOWED');
  itRefuses('ends at the last', ({ sales }) => sales.groupBy(5).count(), 'INDEX_OUT_OF_RANGE');
});
