// Results that must fit their type, and what becomes of errors in the forms that give NULL instead.
import { SparkError } from '../../errors/spark-error';
import { fitsInt, fitsLong } from '../../types/calendar';
import { i32, i64 } from '../../wasm/instructions';
import type { I32, I64 } from '../../wasm/node';
import type { RowFunction } from '../definition';
import type { RowCode } from '../emitter';

export function overflow(what: string, errorClass = 'ARITHMETIC_OVERFLOW'): SparkError {
  return new SparkError(errorClass, `The result is outside the range of ${what}.`);
}

export function checkDate(days: number): number {
  if (fitsInt(days)) return days;
  throw overflow('DATE');
}

/** `checkDate` in generated code. */
export function narrowDate(code: RowCode, days: I64): I32 {
  code.failIf(i64.ne(days, i64.extend32_s(days)), () => overflow('DATE'));
  return i32.wrap_i64(days);
}

export function checkTimestamp(micros: bigint): bigint {
  if (fitsLong(micros)) return micros;
  throw overflow('TIMESTAMP', 'DATETIME_OVERFLOW');
}

/** The same function, giving NULL in place of the errors that `caught` picks. */
export function orNull(
  evaluate: RowFunction,
  caught: (error: SparkError) => boolean = () => true,
): RowFunction {
  return (...values) => {
    try {
      return evaluate(...values);
    } catch (error) {
      if (error instanceof SparkError && caught(error)) return null;
      throw error;
    }
  };
}
