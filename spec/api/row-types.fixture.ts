// Compiled by row-types.spec.ts, and never run.
import { tableFromArrays } from 'apache-arrow';
import {
  col,
  desc,
  lit,
  SparkSession,
  sum,
  type Column,
  type DataFrame,
  type Row,
} from 'flintframe';

type Same<A, B> =
  (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;
type Unknown = Row[string];

/** `rowsAre<Expected>()(frame)` compiles only if the frame's row type is exactly that. */
declare function rowsAre<Expected>(): <R>(
  frame: DataFrame<R>,
  ...mismatch: Same<R, Expected> extends true ? [] : [R]
) => void;
declare const anyName: string;

const spark = SparkSession.builder().getOrCreate();
const users = spark.createDataFrame([{ id: 1n, name: 'Ada', age: 36 }]);
const orders = spark.table('orders').as<{ id: bigint; total: number }>();
const unknown = spark.sql('SELECT 1');

rowsAre<{ id: bigint; name: string; age: number }>()(users);
rowsAre<{ a: number; b: string | null }>()(spark.createDataFrame([{ a: 1 }, { a: 2, b: 'x' }]));
rowsAre<{ a: number; b: bigint; c: string }>()(
  spark.createDataFrame({ a: Int32Array.of(1), b: Uint32Array.of(1), c: ['x'] }),
);
rowsAre<Row>()(spark.createDataFrame([[1]], 'a INT'));
rowsAre<Row>()(spark.createDataFrame(tableFromArrays({ a: [1] })));
rowsAre<{ id: bigint }>()(spark.range(3).filter('id > 1').orderBy(desc('id')).limit(1).cache());

rowsAre<{ name: string; id: bigint }>()(users.select('name', col('id')));
rowsAre<{ name: string; years: number }>()(users.select(['name', col('age').alias('years')]));
rowsAre<{ adult: boolean | null; next: Unknown }>()(
  users.select(users.col('age').gte(18).alias('adult'), col('age').plus(1).alias('next')),
);
rowsAre<{ id: bigint; total: number; tag: string }>()(orders.select('*', lit('x').alias('tag')));
rowsAre<{ name: string }>()(users.drop('id', col('age')));
rowsAre<{ id: string; total: number }>()(orders.withColumn('id', lit('x')));
rowsAre<{ id: bigint; total: number; copy: number }>()(orders.withColumns({ copy: col('total') }));
rowsAre<{ key: bigint; total: number }>()(orders.withColumnRenamed('id', 'key'));
rowsAre<{ id: bigint; name: string; age: number; total: number }>()(users.join(orders, 'id'));
rowsAre<{ id: bigint; name: string; age: number; total: number | null }>()(
  users.join(orders, ['id'], 'left'),
);
rowsAre<{ id: bigint; name: string | null; age: number | null; total: number | null }>()(
  users.join(orders, 'id', 'full'),
);
rowsAre<{ id: bigint; total: number }>()(orders.join(users, 'id', 'left_semi'));

// @ts-expect-error -- there is no such column
users.col('typo');
// @ts-expect-error -- it has been dropped
users.drop('age').col('age');
// @ts-expect-error -- it has been renamed
users.withColumnRenamed('age', 'years').col('age');
// @ts-expect-error -- a string is no Column here
users.withColumn('a', 'name');
// @ts-expect-error -- a known row has no other properties
void (await users.collect())[0].typo;

(await users.collect({ bigint: 'number' }))[0].id satisfies number;
(await users.first())?.id satisfies bigint | undefined;

// What is not known needs no cast, and does not spoil what is.
(await unknown.select(unknown.col(anyName), 'b').collect())[0].anything.toFixed();
(await users.groupBy('name').agg(sum('age')).collect())[0]['sum(age)'].toString();
(await users.select('name', col('age').plus(1)).collect())[0]['(age + 1)'].toFixed();
(await users.join(unknown, 'id').collect())[0].other.toFixed();
users.col('address.city');
const widened = (await users.withColumn(anyName, lit(1)).drop('age').collect())[0];
true satisfies Same<typeof widened.name, string>;
void widened.added;

// A variable may hold one Column, or one DataFrame, and then another.
let condition = col('age');
condition = condition.gt(1).alias('old');
let growing = users;
for (const name of ['a', 'b'])
  growing = growing.withColumn(name, condition).withColumn('c', lit(1));
[users, orders, unknown, growing] satisfies DataFrame[];
[col('a'), lit(1n), condition] satisfies Column[];
