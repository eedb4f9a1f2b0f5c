// The present, which is one instant for the whole of a query.
import { literal } from '../../plan/expression';
import { daysOf } from '../../types/calendar';
import { DATE, STRING, TIMESTAMP, TIMESTAMP_NTZ } from '../../types/sql-type';
import { toLocal } from '../../types/zone';
import type { ScalarFunction } from '../definition';
import { signature } from '../signature';

export const currentFunctions: ScalarFunction[] = [
  {
    name: 'current_timestamp',
    aliases: ['now'],
    docs: {
      usage: 'current_timestamp()',
      summary: 'When the query started.',
      example: ["current_timestamp() > TIMESTAMP '2020-01-01'", 'true'],
    },
    resolve: signature([], TIMESTAMP),
    rewrite: (_, { now }) => literal(now, TIMESTAMP),
  },
  {
    name: 'localtimestamp',
    docs: {
      usage: 'localtimestamp()',
      summary: "What the clocks of the session's time zone read when the query started.",
      example: ['typeof(localtimestamp())', 'timestamp_ntz'],
    },
    resolve: signature([], TIMESTAMP_NTZ),
    rewrite: (_, { now, settings }) => literal(toLocal(now, settings.timeZone), TIMESTAMP_NTZ),
  },
  {
    name: 'current_date',
    aliases: ['curdate'],
    docs: {
      usage: 'current_date()',
      summary: "The date in the session's time zone when the query started.",
      example: ['current_date() = date(current_timestamp())', 'true'],
    },
    resolve: signature([], DATE),
    display: () => 'current_date()',
    rewrite: (_, { now, settings }) => literal(daysOf(toLocal(now, settings.timeZone)), DATE),
  },
  {
    name: 'current_timezone',
    docs: {
      usage: 'current_timezone()',
      summary: "The session's time zone.",
      example: ['current_timezone()', 'UTC'],
    },
    resolve: signature([], STRING),
    rewrite: (_, { settings }) => literal(settings.timeZone, STRING),
  },
];
