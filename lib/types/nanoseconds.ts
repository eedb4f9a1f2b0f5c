// Under Spark's default settings a nanosecond timestamp lives only inside a query: nothing is cast to
// it, and it is in no result, schema or file.
import { AnalysisException, SparkError } from '../errors/spark-error';
import { floorDivide } from './calendar';
import { childTypes, isNanoTimestamp, type SqlType } from './sql-type';

export const NANOS_PER_MICRO = 1000n;

/** The microseconds since 1970, and the nanoseconds past them. */
export function splitNanos(nanos: bigint): [micros: bigint, rest: number] {
  const micros = floorDivide(nanos, NANOS_PER_MICRO);
  return [micros, Number(nanos - micros * NANOS_PER_MICRO)];
}

const ADVICE = 'Cast it to TIMESTAMP or STRING first, or use `unix_nanos`.';

/** The error for a cast that would make a nanosecond timestamp. */
export function nanosecondsMade(): SparkError {
  const message = `A nanosecond timestamp cannot meet a value of this type. ${ADVICE}`;
  return new AnalysisException('FEATURE_NOT_ENABLED', message);
}

export function makesNanoseconds(from: SqlType, to: SqlType): boolean {
  if (from.kind === 'void') return false;
  if (isNanoTimestamp(to)) return !isNanoTimestamp(from);
  const members = childTypes(from);
  return childTypes(to).some((target, at) => makesNanoseconds(members[at] ?? from, target));
}

/** The error for a nanosecond timestamp that would leave its query. */
export function nanosecondsLeave(): SparkError {
  const message = `A nanosecond timestamp can be used only inside a query. ${ADVICE}`;
  return new SparkError('UNSUPPORTED_OPERATION', message);
}
