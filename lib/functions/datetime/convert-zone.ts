// The same instant on the clocks of another zone.
import type { Expression } from '../../plan/expression';
import { STRING, TIMESTAMP, TIMESTAMP_NTZ, type SqlType } from '../../types/sql-type';
import { toInstant, toLocal } from '../../types/zone';
import type { Builder, ScalarFunction } from '../definition';
import { checkArity, signature } from '../signature';
import { checkTimestamp } from './range';
import { reinterpret } from './wall-clock';

/**
 * The compiled conversion of a column, in a zone that is the same for all rows. Its argument and
 * its result are taken as whichever kind of timestamp is needed.
 */
function inConstantZone(
  conversion: 'reading_at' | 'instant_of',
  value: Expression | undefined,
  zone: Expression,
  type: SqlType,
  build: Builder,
): Expression | undefined {
  const timeZone = value && build.constant(value) === undefined && build.constant(zone);
  if (!value || typeof timeZone !== 'string') return undefined;
  const input = reinterpret(value, conversion === 'reading_at' ? TIMESTAMP : TIMESTAMP_NTZ, build);
  return reinterpret(build.with({ timeZone }).call(conversion, input), type, build);
}

export const convertZoneFunctions: ScalarFunction[] = [
  {
    name: 'from_utc_timestamp',
    docs: {
      usage: 'from_utc_timestamp(timestamp, zone)',
      summary: "Moves a timestamp forward by the zone's offset from UTC.",
      example: ["from_utc_timestamp('2024-08-15 12:00:00', 'Europe/Oslo')", '2024-08-15 14:00:00'],
    },
    resolve: signature([TIMESTAMP, STRING], TIMESTAMP),
    rewrite: ({ args: [value, zone], type }, build) =>
      inConstantZone('reading_at', value, zone, type, build),
    evaluate: () => (micros: bigint, zone: string) => checkTimestamp(toLocal(micros, zone)),
  },
  {
    name: 'to_utc_timestamp',
    docs: {
      usage: 'to_utc_timestamp(timestamp, zone)',
      summary: "Moves a timestamp back by the zone's offset from UTC.",
      example: ["to_utc_timestamp('2024-08-15 12:00:00', 'Europe/Oslo')", '2024-08-15 10:00:00'],
    },
    resolve: signature([TIMESTAMP, STRING], TIMESTAMP),
    rewrite: ({ args: [value, zone], type }, build) =>
      inConstantZone('instant_of', value, zone, type, build),
    evaluate: () => (micros: bigint, zone: string) => checkTimestamp(toInstant(micros, zone)),
  },
  {
    name: 'convert_timezone',
    docs: {
      usage: 'convert_timezone([source, ]target, timestamp)',
      summary: "Turns a clock reading in one zone, by default the session's, into that in another.",
      example: [
        "convert_timezone('Europe/Oslo', 'Asia/Tokyo', TIMESTAMP_NTZ '2024-08-15 12:00:00')",
        '2024-08-15 19:00:00',
      ],
    },
    resolve(args, context) {
      checkArity(args, context, 2, 3);
      const all = args.length === 3 ? args : [context.call('current_timezone'), ...args];
      return signature([STRING, STRING, TIMESTAMP_NTZ], TIMESTAMP_NTZ)(all, context);
    },
    rewrite({ args: [source, target, value], type }, build) {
      const instant = inConstantZone('instant_of', value, source, TIMESTAMP, build);
      return inConstantZone('reading_at', instant, target, type, build);
    },
    evaluate: () => (source: string, target: string, reading: bigint) =>
      checkTimestamp(toLocal(toInstant(reading, source), target)),
  },
];
