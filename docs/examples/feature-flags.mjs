// Feature flags and distinct users over generated events, by way of an Arrow file: npm start
import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import {
  SparkSession,
  bin,
  bit_count,
  bit_or,
  bitmap_bit_position,
  bitmap_bucket_number,
  bitmap_construct_agg,
  bitmap_count,
  bitmap_or_agg,
  col,
  count,
  count_if,
  max,
  sum,
} from 'flintframe';

const EVENTS = 4_000_000;
const DARK_MODE = 0b0001;
const BETA = 0b0100;

const spark = SparkSession.builder().getOrCreate();
const folder = await mkdtemp(join(tmpdir(), 'feature-flags-'));
const path = join(folder, 'events');

try {
  await spark
    .range(EVENTS)
    .selectExpr(
      "CASE id % 7 WHEN 0 THEN 'apac' WHEN 1 THEN 'emea' WHEN 2 THEN 'emea' ELSE 'amer' END AS region",
      'pmod(xxhash64(id), 1000000) + 1 AS user',
      'xxhash64(id, 1) & xxhash64(id, 2) & 255 AS flags',
    )
    .write.arrow(path);
  const events = spark.read.arrow(path);
  const has = (flag) => col('flags').bitwiseAND(flag).neq(0);

  console.log('Flags in each region');
  await events
    .groupBy('region')
    .agg(
      count('*').alias('events'),
      count_if(has(DARK_MODE)).alias('dark_mode'),
      count_if(has(BETA)).alias('beta'),
      max(bit_count('flags')).alias('most_at_once'),
      bin(bit_or('flags')).alias('seen'),
    )
    .orderBy(col('events').desc())
    .show();

  // A bitmap holds 32,768 ids, so users are split into buckets. Unlike counts, bitmaps can be merged.
  const bitmaps = events
    .filter(has(BETA))
    .groupBy('region', bitmap_bucket_number('user').alias('bucket'))
    .agg(bitmap_construct_agg(bitmap_bit_position('user')).alias('users'))
    .cache();
  const distinctUsers = sum(bitmap_count('users')).alias('beta_users');

  console.log('Distinct beta users in each region');
  await bitmaps.groupBy('region').agg(distinctUsers).orderBy('region').show();

  console.log('Distinct beta users anywhere, from the same bitmaps');
  await bitmaps
    .groupBy('bucket')
    .agg(bitmap_or_agg('users').alias('users'))
    .agg(distinctUsers)
    .show();
} finally {
  await rm(folder, { recursive: true, force: true });
}
