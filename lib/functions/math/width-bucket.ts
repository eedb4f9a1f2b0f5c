import { BIGINT, DOUBLE, isAnsiInterval } from '../../types/sql-type';
import { saturate } from '../conversion/numbers';
import type { ScalarFunction } from '../definition';
import { mismatch, oneOf, signature, typeClass } from '../signature';

type Point = number | bigint;

const POINT = oneOf(DOUBLE, typeClass('an interval', isAnsiInterval));
const GREATEST_LONG = 2n ** 63n - 1n;

function bucketOf(value: number, min: number, max: number, buckets: bigint): bigint | null {
  if (buckets <= 0n || buckets === GREATEST_LONG || Number.isNaN(value)) return null;
  if (min === max || !Number.isFinite(min) || !Number.isFinite(max)) return null;
  if (min < max ? value < min : value > min) return 0n;
  if (min < max ? value >= max : value <= max) return buckets + 1n;
  const position = (Number(buckets) * (value - min)) / (max - min);
  return BigInt.asIntN(64, saturate(position, 64) + 1n);
}

export const widthBucket: ScalarFunction = {
  name: 'width_bucket',
  docs: {
    usage: 'width_bucket(value, min, max, buckets)',
    summary:
      'Which of equal buckets from `min` to `max` holds a value, from 1. Before them is 0, and after them `buckets + 1`.',
    example: ['width_bucket(42, 0, 100, 10)', '5'],
  },
  resolve(written, context) {
    const resolve = signature([POINT, POINT, POINT, BIGINT], BIGINT, { nullable: true });
    const resolution = resolve(written, context);
    const [value, min, max] = resolution.args.map(({ type }) => type.kind);
    if (value === min && min === max) return resolution;
    throw mismatch(
      context,
      'DATA_DIFF_TYPES',
      'needs three numbers, or three intervals of one kind',
    );
  },
  evaluate: () => (value: Point, min: Point, max: Point, buckets: bigint) =>
    bucketOf(Number(value), Number(min), Number(max), buckets),
};
