// Between instants, wall clock readings and dates. Most other functions work on readings alone.
import type { Call, Expression } from '../../plan/expression';
import type { Settings } from '../../plan/settings';
import { MICROS_PER_DAY } from '../../types/calendar';
import { DATE, TIMESTAMP, TIMESTAMP_NTZ, type SqlType } from '../../types/sql-type';
import { checkZone, offsetAt, toInstant, toLocal } from '../../types/zone';
import { i32, i64 } from '../../wasm/instructions';
import type { I32, I64 } from '../../wasm/node';
import type { Builder, ScalarFunction } from '../definition';
import { exactly, oneOf, signature } from '../signature';
import { dayOfReading, exceeds } from './calendar-code';
import { implementedBy } from './fast-path';
import { checkTimestamp, timestampOverflow } from './range';
import { zoneCode } from './zone-code';

export const ANY_TIMESTAMP = oneOf(TIMESTAMP, TIMESTAMP_NTZ);
/** Either kind of timestamp, and nothing that would need a cast. */
export const STRICT_TIMESTAMP = oneOf(exactly(TIMESTAMP), exactly(TIMESTAMP_NTZ));

/** The zone that values of a type are read in: none for a TIMESTAMP_NTZ. */
export function zoneFor(type: SqlType, { timeZone }: Settings): string | null {
  return type.kind === 'timestamp_ntz' ? null : timeZone;
}

/** The type that the word TIMESTAMP stands for. */
export function defaultTimestampType({ conf }: Settings): SqlType {
  const name = conf['spark.sql.timestampType']?.toUpperCase();
  return name === 'TIMESTAMP_NTZ' ? TIMESTAMP_NTZ : TIMESTAMP;
}

const LAST_MIDNIGHT = (2n ** 63n - 1n) / MICROS_PER_DAY;

function unchangedInUtc({ args, type, settings }: Call, build: Builder): Expression | undefined {
  if (checkZone(settings.timeZone).fixed !== 0) return undefined;
  return reinterpret(args[0], type, build);
}

/** The same bits as a value of another type of their width. */
export function reinterpret(value: Expression, type: SqlType, build: Builder): Expression {
  return { ...build.call('same_bits', value), type };
}

export const wallClockFunctions: ScalarFunction[] = [
  {
    name: 'same_bits',
    resolve: (args) => ({ args, type: args[0].type }),
    emit: () => (_, value: I32 | I64) => value,
  },
  {
    name: 'reading_at',
    resolve: signature([TIMESTAMP], TIMESTAMP_NTZ),
    rewrite: unchangedInUtc,
    ...implementedBy(({ settings: { timeZone } }) => ({
      evaluate: (instant: bigint) => checkTimestamp(toLocal(instant, timeZone)),
      fast: (code, giveUpIf, instant: I64) =>
        i64.add(instant, zoneCode(code, timeZone, giveUpIf).offsetAt(instant)),
    })),
  },
  {
    // A reading that the clocks repeat keeps the offset of the second argument, if there is one.
    name: 'instant_of',
    resolve: signature([TIMESTAMP_NTZ], TIMESTAMP, { optional: [TIMESTAMP] }),
    rewrite: unchangedInUtc,
    ...implementedBy(({ settings: { timeZone } }) => ({
      evaluate(reading: bigint, near?: bigint) {
        const preferred = near === undefined ? undefined : offsetAt(near, timeZone);
        return checkTimestamp(toInstant(reading, timeZone, preferred));
      },
      fast(code, giveUpIf, reading: I64, near?: I64) {
        const zone = zoneCode(code, timeZone, giveUpIf);
        return i64.sub(reading, zone.offsetFor(reading, near && zone.offsetAt(near)));
      },
    })),
  },
  {
    name: 'date_of_reading',
    resolve: signature([TIMESTAMP_NTZ], DATE),
    emit: () => (code, reading: I64) => i32.wrap_i64(dayOfReading(code, reading)),
  },
  {
    name: 'midnight_of',
    resolve: signature([DATE], TIMESTAMP_NTZ),
    emit: () => (code, date: I32) => {
      const days = i64.extend_i32_s(date);
      code.failIf(exceeds(days, LAST_MIDNIGHT), timestampOverflow);
      return i64.mul(days, MICROS_PER_DAY);
    },
  },
];

/** What the clocks of the session's zone read at a DATE, TIMESTAMP or TIMESTAMP_NTZ. */
export function readingOf(value: Expression, build: Builder): Expression {
  if (value.type.kind === 'timestamp_ntz') return value;
  return build.call(value.type.kind === 'date' ? 'midnight_of' : 'reading_at', value);
}

/** A cast between two of DATE, TIMESTAMP and TIMESTAMP_NTZ. */
export function convertDatetime(value: Expression, type: SqlType, build: Builder): Expression {
  if (value.type.kind === type.kind) return value;
  const reading = readingOf(value, build);
  if (type.kind === 'timestamp_ntz') return reading;
  return build.call(type.kind === 'date' ? 'date_of_reading' : 'instant_of', reading);
}
