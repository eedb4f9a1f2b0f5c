// Casts to and from dates, timestamps and intervals, apart from those of text.
import { SparkError } from '../../errors/spark-error';
import {
  daysOf,
  fitsLong,
  floorDivide,
  MICROS_PER_DAY,
  MICROS_PER_SECOND,
} from '../../types/calendar';
import { rescale } from '../../types/decimal';
import { MICROS_PER_UNIT } from '../../types/interval-text';
import {
  isFloating,
  isIntegral,
  type DayTimeType,
  type SqlType,
  type YearMonthType,
} from '../../types/sql-type';
import type { Value } from '../../types/value';
import { toInstant, toLocal } from '../../types/zone';
import {
  castError,
  OUT_OF_RANGE,
  refuse,
  type CastFault,
  type Conversion,
  type Converter,
} from './conversion';
import {
  asDecimal,
  asIntegral,
  betweenNumbers,
  saturate,
  scaleOf,
  truncationFits,
} from './numbers';

type IntervalType = YearMonthType | DayTimeType;

const MICRO_DIGITS = 6;

/** In months or in microseconds. */
const UNIT_SIZES = { year: 12n, month: 1n, ...MICROS_PER_UNIT };

/** These faults are errors even without ANSI mode. */
function insist(fault: CastFault, value: Value, conversion: Conversion): null {
  if (conversion.mode === 'try') return null;
  throw castError(fault, value, conversion);
}

export function betweenDatetimes({ from, to, mode, settings }: Conversion): Converter {
  const zoneOf = ({ kind }: SqlType): string | null =>
    kind === 'timestamp' ? settings.timeZone : null;
  if (to.kind === 'date') return (micros: bigint) => daysOf(toLocal(micros, zoneOf(from)));
  return (value: number | bigint) => {
    const local =
      typeof value === 'number' ? BigInt(value) * MICROS_PER_DAY : toLocal(value, zoneOf(from));
    const micros = fitsLong(local) ? toInstant(local, zoneOf(to)) : local;
    if (fitsLong(micros)) return micros;
    if (mode === 'try') return null;
    throw new SparkError('DATETIME_OVERFLOW', 'This date is too far from 1970 to be a timestamp.');
  };
}

/** A timestamp as a boolean or as a number of seconds. */
export function fromTimestamp(conversion: Conversion): Converter {
  const { to } = conversion;
  if (to.kind === 'boolean') return (micros: bigint) => micros !== 0n;
  if (isIntegral(to)) {
    return (micros: bigint) =>
      asIntegral(floorDivide(micros, MICROS_PER_SECOND), to.kind) ??
      refuse('CAST_OVERFLOW', micros, conversion);
  }
  const convert = betweenNumbers({ ...conversion, from: { kind: 'double' } });
  return (micros: bigint) => convert((Number(micros) / 1e6) as never);
}

/** A number of seconds as a timestamp. */
export function toTimestamp(conversion: Conversion): Converter {
  const { from, mode } = conversion;
  if (from.kind === 'boolean') return BigInt;
  if (from.kind === 'decimal') {
    return (unscaled: bigint) =>
      BigInt.asIntN(64, rescale(unscaled, from.scale, MICRO_DIGITS, 'down'));
  }
  if (isFloating(from)) {
    return (seconds: number) => {
      if (!Number.isFinite(seconds)) return refuse('CAST_INVALID_INPUT', seconds, conversion);
      return mode === 'legacy' || truncationFits(seconds * 1e6, 64)
        ? saturate(seconds * 1e6, 64)
        : refuse('CAST_OVERFLOW', seconds, conversion);
    };
  }
  return (seconds: number | bigint) => {
    const micros = BigInt(seconds) * MICROS_PER_SECOND;
    return fitsLong(micros) ? micros : saturate(Number(micros), 64);
  };
}

/** An interval as a number of its last unit. */
export function fromInterval(from: IntervalType, conversion: Conversion): Converter {
  const { to } = conversion;
  return (length: number | bigint) => {
    const units = BigInt(length) / UNIT_SIZES[from.end];
    if (to.kind !== 'decimal') {
      const { kind } = to as { kind: 'int' };
      return asIntegral(units, kind) ?? insist('CAST_OVERFLOW', length, conversion);
    }
    const exact =
      from.end === 'second'
        ? { unscaled: BigInt(length), scale: MICRO_DIGITS }
        : { unscaled: units, scale: 0 };
    return asDecimal(exact, to) ?? insist(OUT_OF_RANGE, length, conversion);
  };
}

/** A number of the interval's last unit, or another interval cut down to whole such units. */
export function toInterval(to: IntervalType, conversion: Conversion): Converter {
  const { from } = conversion;
  const unit = UNIT_SIZES[to.end];
  const step = to.end === 'second' ? 1n : unit;
  const kind = to.kind === 'yearMonthInterval' ? 'int' : 'bigint';
  return (value: number | bigint) => {
    const length =
      from.kind === to.kind
        ? BigInt(value) - (BigInt(value) % step)
        : rescale(BigInt(value) * unit, scaleOf(from), 0);
    return asIntegral(length, kind) ?? insist('CAST_OVERFLOW', value, conversion);
  };
}
