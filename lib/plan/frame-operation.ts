import type { Term } from './unresolved-expression';

/** A constant that `fillna` or `replace` was given. */
export type Constant = Term & { readonly kind: 'literal' };

/** What `groupBy`, `rollup`, `cube` and `pivot` have said before the aggregates are known. */
export interface Grouped {
  readonly grouping: 'groupBy' | 'rollup' | 'cube' | readonly (readonly Term[])[];
  readonly keys: readonly Term[];
  readonly pivot?: { readonly column: Term; readonly values?: readonly Term[] };
}

/**
 * A method of DataFrame that becomes ordinary relations once its input's schema is known. Where
 * `columns` is absent, it means all of them.
 */
export type FrameOperation =
  /** Fills the columns whose type goes with the value. */
  | { readonly name: 'fillna'; readonly value: Constant; readonly columns?: readonly string[] }
  | { readonly name: 'fillnaByName'; readonly values: readonly (readonly [string, Constant])[] }
  | { readonly name: 'dropna'; readonly minNonNulls?: number; readonly columns?: readonly string[] }
  | {
      readonly name: 'replace';
      readonly replacements: readonly (readonly [from: Constant, to: Constant])[];
      readonly columns?: readonly string[];
    }
  | { readonly name: 'summary'; readonly statistics: readonly string[] }
  | { readonly name: 'transpose'; readonly index?: Term }
  /** The second half of `transpose`, for when the new columns are known. */
  | { readonly name: 'transposeLabels' }
  | { readonly name: 'zipWithIndex'; readonly column: string }
  /** `groupBy().sum()` and the like, which take only numeric columns. */
  | {
      readonly name: 'aggregateNumeric';
      readonly grouped: Grouped;
      readonly aggregate: string;
      readonly columns?: readonly string[];
    };
