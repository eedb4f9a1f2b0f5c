import { grouping, grouping_id, max, sum } from '../../../lib';
import { itGives, itRefuses } from '../../support/frames';

describe('GroupedData', () => {
  itGives(
    'takes every numeric column, keys too',
    ({ sales }) => sales.groupBy('year').max().orderBy('year'),
    'year:int,max(year):int,max(n):int,max(amount):int',
    [
      [2023, 2023, 1, 10],
      [2024, 2024, 3, 40],
    ],
  );
  itRefuses(
    'refuses to sum a string',
    ({ sales }) => sales.groupBy('year').sum('city'),
    'NOT_NUMERIC_COLUMNS',
  );
  itGives(
    'takes functions by name',
    ({ sales }) => sales.groupBy('city').agg({ n: 'mean', '*': 'count' }).orderBy('city'),
    'city:string,mean(n):double,count(1):bigint',
    [
      ['a', 1.5, 2],
      ['b', 3, 2],
    ],
  );
  itGives(
    'pivots on the values found',
    ({ sales }) => sales.groupBy('city').pivot('year').sum('amount').orderBy('city'),
    'city:string,2023:bigint,2024:bigint',
    [
      ['a', 10, 20],
      ['b', null, 70],
    ],
  );
  itGives(
    'pivots several aggregates',
    ({ sales }) =>
      sales
        .groupBy('city')
        .pivot('year', [2024, 1999])
        .agg(sum('n'), max('amount').alias('m'))
        .orderBy('city'),
    'city:string,2024_sum(n):bigint,2024_m:int,1999_sum(n):bigint,1999_m:int',
    [
      ['a', 2, 20, null, null],
      ['b', 6, 40, null, null],
    ],
  );
  itRefuses(
    'refuses to pivot a cube',
    ({ sales }) => sales.cube('city').pivot('year'),
    'UNSUPPORTED_FEATURE.PIVOT_AFTER_GROUP_BY',
  );
  itGives(
    'rolls up',
    ({ sales }) => sales.rollup('city', 'year').count().orderBy('city', 'year').limit(3),
    'city:string,year:int,count:bigint',
    [
      [null, null, 4],
      ['a', null, 2],
      ['a', 2023, 1],
    ],
  );
  itGives(
    'tells which keys a cube sums over',
    ({ sales }) =>
      sales.cube('city').agg(grouping('city'), grouping_id(), sum('n')).orderBy('city'),
    'city:string,grouping(city):tinyint,grouping_id():bigint,sum(n):bigint',
    [
      [null, 1, 1, 9],
      ['a', 0, 0, 3],
      ['b', 0, 0, 6],
    ],
  );
  itGives(
    'groups by sets',
    ({ sales }) =>
      sales
        .groupingSets([['city'], ['year']], 'city', 'year')
        .sum('n')
        .orderBy('city', 'year'),
    'city:string,year:int,sum(n):bigint',
    [
      [null, 2023, 1],
      [null, 2024, 8],
      ['a', null, 3],
      ['b', null, 6],
    ],
  );
});
