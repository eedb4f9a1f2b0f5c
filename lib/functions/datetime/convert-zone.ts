// The same instant on the clocks of another zone.
import { STRING, TIMESTAMP, TIMESTAMP_NTZ } from '../../types/sql-type';
import { toInstant, toLocal } from '../../types/zone';
import type { ScalarFunction } from '../definition';
import { checkArity, signature } from '../signature';
import { checkTimestamp } from './range';

export const convertZoneFunctions: ScalarFunction[] = [
  {
    name: 'from_utc_timestamp',
    docs: {
      usage: 'from_utc_timestamp(timestamp, zone)',
      summary: "Moves a timestamp forward by the zone's offset from UTC.",
      example: ["from_utc_timestamp('2024-08-15 12:00:00', 'Europe/Oslo')", '2024-08-15 14:00:00'],
    },
    resolve: signature([TIMESTAMP, STRING], TIMESTAMP),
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
    evaluate: () => (source: string, target: string, reading: bigint) =>
      checkTimestamp(toLocal(toInstant(reading, source), target)),
  },
];
