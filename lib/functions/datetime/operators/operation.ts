import type { Call } from '../../../plan/expression';

export type Rule =
  | 'addDays'
  | 'shift'
  | 'difference'
  | 'sum'
  | 'multiply'
  | 'divide'
  | 'quotient'
  | 'negate'
  | 'abs';

/** The options of an operator's call on dates, timestamps or intervals. */
export interface Operation {
  readonly temporal: Rule;
  readonly subtracts: boolean;
  /** A `try_` form: NULL in place of an error. */
  readonly lenient: boolean;
  /** The arguments of a `try_` form were written the other way round. */
  readonly swapped: boolean;
}

export function operationOf({ options }: Call): Operation {
  return options as Operation;
}
