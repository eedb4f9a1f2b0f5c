// The start of the bucket that a timestamp falls in.
import { literal, type Call } from '../../plan/expression';
import { civilFromDays, daysOf, floorDivide, MICROS_PER_DAY } from '../../types/calendar';
import { DAY_TIME, isAnsiInterval } from '../../types/sql-type';
import { toInstant, toLocal } from '../../types/zone';
import type { Resolver, RowFunction, ScalarFunction } from '../definition';
import { checkArity, coerce, constantArgument, exactly, mismatch, typeClass } from '../signature';
import { partsOf, shiftTimestamp } from './operators/shift';
import { checkTimestamp } from './range';
import { STRICT_TIMESTAMP, zoneFor } from './wall-clock';

const SIZE = typeClass('a year-month or day-time interval', isAnsiInterval, DAY_TIME);

const resolve: Resolver = (written, context) => {
  checkArity(written, context, 2, 3);
  const size = coerce(written, 0, SIZE, context);
  const typedBy = written[1].type.kind === 'void' && written.length === 3 ? 2 : 1;
  const { type } = coerce(written, typedBy, STRICT_TIMESTAMP, context);
  const epoch = literal(toInstant(0n, zoneFor(type, context.settings)), type);
  const all = [size, written[1], written[2] ?? epoch];
  const args = all.map((arg, index) => (index ? coerce(all, index, exactly(type), context) : arg));
  const amount = constantArgument(args, 0, context);
  constantArgument(args, 2, context);
  if (amount !== null && Number(amount) <= 0) {
    throw mismatch(context, 'VALUE_OUT_OF_RANGE', 'needs a bucket size above zero');
  }
  return { args, type };
};

function monthOf(reading: bigint): bigint {
  const { year, month } = civilFromDays(daysOf(reading));
  return BigInt(year * 12 + month);
}

/** Bucket `n` starts at the origin plus `n` times the size, added as the operator `+` does. */
function evaluate({ type, settings }: Call): RowFunction {
  const zone = zoneFor(type, settings);
  return (size: number | bigint, time: bigint, origin: bigint) => {
    if (typeof size === 'bigint' && size < MICROS_PER_DAY) {
      return checkTimestamp(origin + floorDivide(time - origin, size) * size);
    }
    const startOf = (index: bigint): bigint =>
      shiftTimestamp(
        origin,
        partsOf(typeof size === 'number' ? Number(index) * size : index * size),
        zone,
      );
    const distance =
      typeof size === 'number'
        ? monthOf(toLocal(time, zone)) - monthOf(toLocal(origin, zone))
        : time - origin;
    let index = floorDivide(distance, BigInt(size));
    while (startOf(index + 1n) <= time) index++;
    while (startOf(index) > time) index--;
    return checkTimestamp(startOf(index));
  };
}

export const timeBucket: ScalarFunction = {
  name: 'time_bucket',
  docs: {
    usage: 'time_bucket(size, timestamp[, origin])',
    summary:
      'The start of the interval of that size that holds the timestamp, counting from `origin` or 1970.',
    example: [
      "time_bucket(INTERVAL 20 MINUTES, TIMESTAMP '2024-08-15 17:42:09')",
      '2024-08-15 17:40:00',
    ],
  },
  resolve,
  evaluate,
};
