// The fields of a time of day.
import {
  MICROS_PER_HOUR,
  MICROS_PER_MINUTE,
  MICROS_PER_DAY,
  MICROS_PER_SECOND,
} from '../../types/calendar';
import { decimalType, INT } from '../../types/sql-type';
import { i32, i64 } from '../../wasm/instructions';
import type { I64 } from '../../wasm/node';
import type { ScalarFunction } from '../definition';
import { signature } from '../signature';
import { floorRemainder } from './calendar-code';
import { orCutToMicros } from './nanoseconds';
import { ANY_TIMESTAMP, readingOf } from './wall-clock';

export const SECONDS_TYPE = decimalType(8, 6);

const WITH_TIME_OF_DAY = orCutToMicros(ANY_TIMESTAMP);

const onWallClock: ScalarFunction['rewrite'] = ({ name, args: [value] }, build) =>
  value.type.kind === 'timestamp' ? build.call(name, readingOf(value, build)) : undefined;

function timePart(name: string, unit: bigint, cycle: bigint, result: string): ScalarFunction {
  return {
    name,
    docs: {
      usage: `${name}(timestamp)`,
      summary: `The ${name}, from 0 to ${cycle / unit - 1n}.`,
      example: [`${name}(TIMESTAMP '2024-08-15 17:42:09')`, result],
    },
    resolve: signature([WITH_TIME_OF_DAY], INT),
    rewrite: onWallClock,
    emit: () => (code, reading: I64) =>
      i32.wrap_i64(i64.div_u(floorRemainder(code, reading, cycle), Number(unit))),
  };
}

export const timePartFunctions: ScalarFunction[] = [
  timePart('hour', MICROS_PER_HOUR, MICROS_PER_DAY, '17'),
  timePart('minute', MICROS_PER_MINUTE, MICROS_PER_HOUR, '42'),
  timePart('second', MICROS_PER_SECOND, MICROS_PER_MINUTE, '9'),
  {
    name: 'second_with_fraction',
    resolve: signature([WITH_TIME_OF_DAY], SECONDS_TYPE),
    rewrite: onWallClock,
    emit: () => (code, reading: I64) => floorRemainder(code, reading, MICROS_PER_MINUTE),
  },
];
