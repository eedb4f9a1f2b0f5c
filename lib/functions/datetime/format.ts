// Timestamps as text, by a pattern.
import type { Call } from '../../plan/expression';
import { MICROS_PER_SECOND } from '../../types/calendar';
import { timestampFormatter } from '../../types/datetime-pattern';
import { splitNanos } from '../../types/nanoseconds';
import { BIGINT, isNanoTimestamp, STRING } from '../../types/sql-type';
import type { ScalarFunction } from '../definition';
import { signature } from '../signature';
import { TIMESTAMP_OR_NANOS } from './nanoseconds';
import { DEFAULT_PATTERN, perPattern } from './patterns';

function formatting(call: Call): (time: bigint, pattern: string) => string {
  const formatterOf = perPattern(call, (pattern) =>
    timestampFormatter(pattern, call.settings.timeZone),
  );
  if (isNanoTimestamp(call.args[0].type))
    return (nanos, pattern) => formatterOf(pattern)(...splitNanos(nanos));
  return (micros, pattern) => formatterOf(pattern)(micros);
}

export const formatFunctions: ScalarFunction[] = [
  {
    name: 'date_format',
    docs: {
      usage: 'date_format(timestamp, pattern)',
      summary: 'A date or timestamp as text, by a Java datetime pattern.',
      example: ["date_format(DATE '2024-08-15', 'EEE d MMMM y')", 'Thu 15 August 2024'],
    },
    resolve: signature([TIMESTAMP_OR_NANOS, STRING], STRING),
    evaluate: formatting,
  },
  {
    name: 'from_unixtime',
    docs: {
      usage: 'from_unixtime(seconds[, pattern])',
      summary: 'The time that many seconds after the start of 1970 in UTC, as text.',
      example: ["from_unixtime(90, 'mm:ss')", '01:30'],
    },
    resolve: signature([BIGINT], STRING, { optional: [[STRING, DEFAULT_PATTERN]], nullable: true }),
    evaluate(call) {
      const format = formatting(call);
      // Spark lets this product wrap.
      return (seconds: bigint, pattern: string) =>
        format(BigInt.asIntN(64, seconds * MICROS_PER_SECOND), pattern);
    },
  },
];
