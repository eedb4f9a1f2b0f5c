import { AnalysisException } from '../errors/spark-error';
import type { Origin } from '../errors/origin';
import { environmentOf } from '../evaluator/constant';
import type { Builder } from '../functions/definition';
import { builderOf, type Environment } from '../functions/resolve';
import type { Attribute, Expression } from '../plan/expression';
import type { Term } from '../plan/unresolved-expression';
import type { Select } from '../plan/unresolved-relation';
import type { Columns } from './bound';
import type { Context } from './context';
import type { Aggregation } from './queries/aggregation';

export type TermOf<K extends Term['kind']> = Extract<Term, { kind: K }>;

/** Where an expression stands, in the words that errors use. */
export type Clause =
  | 'SELECT'
  | 'WHERE'
  | 'GROUP BY'
  | 'HAVING'
  | 'QUALIFY'
  | 'ORDER BY'
  | 'ON'
  | 'FILTER'
  | 'VALUES'
  | 'LIMIT'
  | 'a table function';

/** What the names in an expression can mean. */
export interface Scope {
  readonly context: Context;
  readonly clause: Clause;
  readonly input: Columns;
  /** Takes the place of a plain look-up in `input`, for a clause that sees more. */
  readonly find?: (reference: TermOf<'column'>, scope: Scope) => Expression | undefined;
  /** The parameters of the lambdas around the expression, innermost first. */
  readonly variables?: readonly Attribute[];
  readonly windows?: Select['windows'];
  /** The grouping that aggregates here belong to, if it is already known. */
  readonly aggregation?: Aggregation;
  /** The innermost such call that the expression is an argument of. */
  readonly within?: 'aggregate' | 'window' | 'generator';
}

export const NO_COLUMNS: Columns = { columns: [], hidden: [] };

export function environmentIn({ settings, now }: Context, origin?: Origin): Environment {
  return environmentOf(settings, origin, now);
}

export function builderIn(context: Context, origin?: Origin): Builder {
  return builderOf(environmentIn(context, origin));
}

export function refusal(errorClass: string, message: string, origin?: Origin): AnalysisException {
  return new AnalysisException(errorClass, message, { origin });
}
