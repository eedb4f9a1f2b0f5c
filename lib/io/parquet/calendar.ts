// Spark 2 counted days in the Julian calendar before 1582, and used other zone offsets before 1900.
import { notImplemented } from '../../errors/spark-error';
import { isDatetime } from '../../types/sql-type';
import type { FlatVector } from '../../vector/vector';
import type { Configured } from '../format';
import { choiceOption } from '../options';
import { propertyOf, type Footer } from './footer';
import type { LeafType } from './leaf-type';
import { Physical } from './metadata';

/** 1582-10-15, and 1900-01-01 00:00:00 UTC. From these on the calendars agree. */
const [FIRST_SHARED_DAY, FIRST_SHARED_MICROS] = [-141_427, -2_208_988_800_000_000n];

export function isJulian(
  footer: Footer,
  { type, physical }: LeafType,
  context: Configured,
): boolean {
  if (!isDatetime(type) || type.kind === 'timestamp_ntz') return false;
  const [name, mark, corrected] =
    physical === Physical.Int96
      ? (['int96RebaseMode', 'legacyINT96', 3.1] as const)
      : (['datetimeRebaseMode', 'legacyDateTime', 3] as const);
  const version = propertyOf(footer, 'org.apache.spark.version');
  if (version !== undefined) {
    const old = parseFloat(version) < corrected;
    return old || propertyOf(footer, `org.apache.spark.${mark}`) !== undefined;
  }
  const modes = ['CORRECTED', 'LEGACY', 'EXCEPTION'];
  return choiceOption(context, name, modes, `spark.sql.parquet.${name}InRead`) !== 'CORRECTED';
}

export function checkCalendar({ type, values, length }: FlatVector): void {
  const first = type.kind === 'date' ? FIRST_SHARED_DAY : FIRST_SHARED_MICROS;
  for (let row = 0; row < length; row++) {
    if (values[row] >= first) continue;
    throw notImplemented(
      "dates before 1582-10-15, or timestamps before 1900, in Spark 2's calendar",
    );
  }
}
