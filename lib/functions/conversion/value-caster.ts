// Every cast, one JavaScript value at a time.
import type { Settings } from '../../plan/settings';
import { splitNanos } from '../../types/nanoseconds';
import {
  childTypes,
  isAnsiInterval,
  isDatetime,
  isIntegral,
  isNanoTimestamp,
  isNested,
  sameType,
  TIMESTAMP,
  type SqlType,
} from '../../types/sql-type';
import type { MapValue, Value } from '../../types/value';
import type { Conversion, Converter } from './conversion';
import { fromString } from './from-string';
import { betweenNumbers, integerBytes } from './numbers';
import { castMode, type CastName } from './rules';
import { betweenDatetimes, fromInterval, fromTimestamp, toInterval, toTimestamp } from './temporal';
import { castPrinter } from './to-string';

export type ValueCaster = (value: Value) => Value;

function betweenNested(conversion: Conversion): Converter {
  const targets = childTypes(conversion.to);
  const members = childTypes(conversion.from).map((from, at) =>
    casterOf({ ...conversion, from, to: targets[at] }),
  );
  if (conversion.to.kind === 'array') return (elements: Value[]) => elements.map(members[0]);
  if (conversion.to.kind === 'struct') {
    return (fields: Value[]) => fields.map((value, at) => members[at](value));
  }
  return (map: MapValue) => {
    const keys = map.keys.map(members[0]);
    return keys.includes(null) ? null : { keys, values: map.values.map(members[1]) };
  };
}

function converterOf(conversion: Conversion): Converter {
  const { from, to, mode, settings } = conversion;
  if (from.kind === 'void' || sameType(from, to)) return (value: Value) => value;
  if (to.kind === 'string') return castPrinter(from, settings, mode !== 'legacy');
  if (from.kind === 'string') return fromString(conversion);
  if (isNested(from)) return betweenNested(conversion);
  if (isNanoTimestamp(from)) {
    const convert = casterOf({ ...conversion, from: TIMESTAMP });
    return (nanos: bigint) => convert(splitNanos(nanos)[0]);
  }
  if (isAnsiInterval(to)) return toInterval(to, conversion);
  if (isAnsiInterval(from)) return fromInterval(from, conversion);
  if (isDatetime(from) && isDatetime(to)) return betweenDatetimes(conversion);
  if (from.kind === 'date') return () => null;
  if (from.kind === 'timestamp') return fromTimestamp(conversion);
  if (to.kind === 'timestamp') return toTimestamp(conversion);
  if (to.kind === 'binary' && isIntegral(from)) return integerBytes(from.kind);
  return betweenNumbers(conversion);
}

export function casterOf(conversion: Conversion): ValueCaster {
  const convert = converterOf(conversion) as ValueCaster;
  return (value) => (value === null ? null : convert(value));
}

/** A cast that `checkCast` allows, as a function of one value, which may be null. */
export function valueCaster(
  from: SqlType,
  to: SqlType,
  settings: Settings,
  name: CastName = 'cast',
): ValueCaster {
  return casterOf({ from, to, settings, mode: castMode(name, settings) });
}
