// One cast, and the ways in which it fails.
import { SparkError } from '../../errors/spark-error';
import type { Settings } from '../../plan/settings';
import { typeSql, type SqlType } from '../../types/sql-type';
import type { Value } from '../../types/value';
import type { CastMode } from './rules';
import { prettyPrinter } from './to-string';

export interface Conversion {
  readonly from: SqlType;
  readonly to: SqlType;
  readonly mode: CastMode;
  readonly settings: Settings;
}

/** Converts a value that is not null: annotate the parameter with its form from `Value`. */
export type Converter = (value: never) => Value;

export type CastFault =
  | 'CAST_INVALID_INPUT'
  | 'CAST_OVERFLOW'
  | 'NUMERIC_VALUE_OUT_OF_RANGE.WITH_SUGGESTION'
  | 'NUMERIC_OUT_OF_SUPPORTED_RANGE';

export const OUT_OF_RANGE = 'NUMERIC_VALUE_OUT_OF_RANGE.WITH_SUGGESTION';

const MAX_SHOWN = 200;

export function castError(
  fault: CastFault,
  value: Value,
  { from, to, settings }: Conversion,
): SparkError {
  const text = prettyPrinter(from, settings)(value);
  const cut = text.length > MAX_SHOWN ? `${text.slice(0, MAX_SHOWN)}...` : text;
  const shown = from.kind === 'string' ? `'${cut}'` : cut;
  const problem = fault === 'CAST_INVALID_INPUT' ? 'is not a valid' : 'does not fit';
  return new SparkError(
    fault,
    `The ${typeSql(from)} ${shown} ${problem} ${typeSql(to)}. Use \`try_cast\` to have NULL instead.`,
  );
}

/** Raises the fault in ANSI mode, and otherwise gives NULL. */
export function refuse(fault: CastFault, value: Value, conversion: Conversion): null {
  if (conversion.mode === 'ansi') throw castError(fault, value, conversion);
  return null;
}
