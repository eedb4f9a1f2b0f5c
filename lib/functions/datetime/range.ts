// Results that must fit their type, and what becomes of errors in the forms that give NULL instead.
import { SparkError } from '../../errors/spark-error';
import type { Call } from '../../plan/expression';
import { fitsInt, fitsLong } from '../../types/calendar';
import { i32, i64 } from '../../wasm/instructions';
import type { I32, I64 } from '../../wasm/node';
import type { Resolver, RowFunction } from '../definition';
import type { RowCode } from '../emitter';

export function overflow(what: string, errorClass = 'ARITHMETIC_OVERFLOW'): SparkError {
  return new SparkError(errorClass, `The result is outside the range of ${what}.`);
}

export function timestampOverflow(): SparkError {
  return overflow('TIMESTAMP', 'DATETIME_OVERFLOW');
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
  throw timestampOverflow();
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

/** Whether bad input is an error for this call. Otherwise it gives NULL. */
export function fails({ name, settings }: Pick<Call, 'name' | 'settings'>): boolean {
  return settings.ansi && !name.startsWith('try_');
}

/** The same resolver, with a result that may be NULL unless the call `fails`. */
export function fallible(resolve: Resolver): Resolver {
  return (args, context) => ({
    ...resolve(args, context),
    nullable: fails(context) ? undefined : true,
  });
}
