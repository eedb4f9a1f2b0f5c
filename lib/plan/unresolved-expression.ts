import type { Origin } from '../errors/origin';
import type { SqlType } from '../types/sql-type';
import type { Value } from '../types/value';
import type { Frame, SortKey } from './expression';
import type { Query } from './unresolved-relation';

/**
 * An expression as the user wrote it, in SQL or with `Column`. Operators are functions under
 * Spark's names for them: `+ - * / % div positive & | ^ ~ << >> >>> = <=> < <= > >= and or
 * not isnull isnotnull in between like ilike rlike`. `-a` is `-` of one argument,
 * `a != b` is `not(a = b)`, `a || b` is `concat`,
 * `(a, b)` is `struct`, and CASE is `when(condition, value, ..., [otherwise])`.
 */
export type Term = { readonly origin?: Origin } & (
  | { readonly kind: 'literal'; readonly value: Value; readonly type: SqlType }
  /** `DATE '…'` and the like, whose value depends on the time zone. */
  | { readonly kind: 'typedLiteral'; readonly type: SqlType; readonly text: string }
  /** `frame` is the plan of the DataFrame whose `col` made the reference. */
  | {
      readonly kind: 'column';
      readonly parts: readonly string[];
      readonly frame?: Query;
      /** Set in place of a name, from 1, on a key of `groupBy` or `orderBy`. */
      readonly position?: number;
    }
  | { readonly kind: 'columnRegex'; readonly pattern: string; readonly frame?: Query }
  | {
      readonly kind: 'star';
      readonly qualifier: readonly string[];
      readonly except?: readonly (readonly string[])[];
      readonly frame?: Query;
    }
  | FunctionTerm
  | { readonly kind: 'namedArgument'; readonly name: string; readonly value: Term }
  | { readonly kind: 'udf'; readonly udf: UserFunction; readonly args: readonly Term[] }
  | { readonly kind: 'cast'; readonly value: Term; readonly type: SqlType; readonly try: boolean }
  /** `value[key]` or `value.key`, on an array, a map or a struct. */
  | { readonly kind: 'extract'; readonly value: Term; readonly key: Term }
  /** `withField`, or `dropFields` when there is no replacement. */
  | {
      readonly kind: 'updateField';
      readonly value: Term;
      readonly path: readonly string[];
      readonly replacement?: Term;
    }
  /** Several names are for the columns of a generator. */
  | {
      readonly kind: 'alias';
      readonly value: Term;
      readonly names: readonly string[];
      readonly metadata?: Readonly<Record<string, unknown>>;
    }
  | ({ readonly kind: 'sortOrder' } & SortKey<Term>)
  | { readonly kind: 'lambda'; readonly parameters: readonly string[]; readonly body: Term }
  /** A window given as a string is one from the WINDOW clause. */
  | { readonly kind: 'over'; readonly call: Term; readonly window: WindowTerm | string }
  | {
      readonly kind: 'subquery';
      readonly form: 'scalar' | 'exists' | 'in';
      readonly query: Query;
      readonly values: readonly Term[];
    }
  /** `:name`, or the position of a `?` from zero. */
  | { readonly kind: 'parameter'; readonly key: string | number }
  /** The text given to `expr()`, kept as text so that a Spark server can parse it itself. */
  | { readonly kind: 'sql'; readonly text: string }
);

export interface FunctionTerm {
  readonly kind: 'function';
  readonly name: string;
  readonly args: readonly Term[];
  /** Set on the `struct` that was written `(a, b)`, which Spark names differently. */
  readonly row?: boolean;
  /** The call that names the column, where Spark has one function for what is several here. */
  readonly shownAs?: { readonly name: string; readonly arg: Term };
  readonly distinct?: boolean;
  readonly filter?: Term;
  readonly ignoreNulls?: boolean;
  readonly withinGroup?: readonly SortKey<Term>[];
}

export interface WindowTerm {
  readonly partitionBy: readonly Term[];
  readonly orderBy: readonly SortKey<Term>[];
  readonly frame?: Frame<Term>;
}

/** A JavaScript function. `bind` gives it in a form that takes and returns engine values. */
export interface UserFunction {
  readonly name: string;
  readonly returnType: SqlType;
  readonly deterministic: boolean;
  readonly bind: (argumentTypes: readonly SqlType[]) => (...values: Value[]) => Value;
}
