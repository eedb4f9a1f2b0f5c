import type { Field } from '../types/sql-type';
import type { HousedBatch } from '../vector/home';
import type { Batch } from '../vector/vector';
import type { ActionOptions } from './action';
import type {
  AggregateCall,
  Attribute,
  Expression,
  Named,
  SortKey,
  WindowCall,
} from './expression';
import type { FileSource } from './file-source';

/**
 * A resolved plan. An attribute is made by one operator only, so the two sides of a join never
 * share one. The optimizer rewrites subqueries, `setOperation`, `deduplicate`, lateral joins and
 * DISTINCT aggregates into the other operators; the executor does not know them.
 */
export type Relation =
  | Table
  | Values
  | Range
  | FileScan
  | Cached
  | Project
  | Filter
  | Aggregate
  | Shared
  | Expand
  | Generate
  | Window
  | Sort
  | Limit
  | Tail
  | Sample
  | Deduplicate
  | MapBatches
  | Join
  | Union
  | SetOperation;

/** A leaf that reads only some of the columns of its source. */
interface Scan {
  readonly output: readonly Attribute[];
  /** For each of `output`, its position in the source. */
  readonly columns: readonly number[];
}

/** Rows in memory. */
export interface Table extends Scan {
  readonly kind: 'table';
  readonly batches: readonly Batch[];
}

/** Rows of expressions that read no column. One row of no columns is a SELECT without FROM. */
export interface Values {
  readonly kind: 'values';
  readonly output: readonly Attribute[];
  readonly rows: readonly (readonly Expression[])[];
}

export interface Range {
  readonly kind: 'range';
  readonly output: readonly [Attribute];
  readonly start: bigint;
  readonly end: bigint;
  readonly step: bigint;
}

export interface FileScan extends Scan {
  readonly kind: 'fileScan';
  readonly source: FileSource;
  /** Conditions on `output` that may be used to skip data. A filter above still applies them. */
  readonly filters: readonly Expression[];
}

/** The rows of a `cache()` call, filled by the first query that reads them. */
export interface CacheEntry {
  readonly plan: Relation;
  batches?: readonly HousedBatch[];
}

export interface Cached extends Scan {
  readonly kind: 'cached';
  readonly entry: CacheEntry;
}

interface Unary {
  readonly input: Relation;
}

export interface Project extends Unary {
  readonly kind: 'project';
  readonly columns: readonly Named[];
}

export interface Filter extends Unary {
  readonly kind: 'filter';
  readonly condition: Expression;
}

/** Gives the keys, then the aggregates. With no keys it gives exactly one row. */
export interface Aggregate extends Unary {
  readonly kind: 'aggregate';
  readonly keys: readonly Named[];
  readonly aggregates: readonly Named<AggregateCall>[];
}

/** In an optimized plan, the inputs that have one mark give the same rows, and run once. */
export interface Shared extends Unary {
  readonly kind: 'shared';
  readonly mark: symbol;
}

/** Gives each input row once for each projection: grouping sets and UNPIVOT. */
export interface Expand extends Unary {
  readonly kind: 'expand';
  readonly output: readonly Attribute[];
  readonly projections: readonly (readonly Expression[])[];
}

/** Gives the input's columns, then those of each struct in the array that `generator` returns. */
export interface Generate extends Unary {
  readonly kind: 'generate';
  readonly generator: Expression;
  readonly generated: readonly Attribute[];
  /** Whether a row that generates nothing is kept, with nulls. */
  readonly outer: boolean;
}

/** Gives the input's columns, then `functions`, which all have one partitioning and order. */
export interface Window extends Unary {
  readonly kind: 'window';
  readonly functions: readonly Named<WindowCall>[];
  /** Rows past this may be left out. A filter above still drops those that are not. */
  readonly limit?: RankLimit;
}

/** The rows of a partition that fewer than `count` rows sort before or, if `dense`, fewer distinct keys. */
export interface RankLimit {
  readonly count: number;
  readonly dense: boolean;
}

/** A stable sort. */
export interface Sort extends Unary {
  readonly kind: 'sort';
  readonly keys: readonly SortKey[];
  /** Keeps only this many rows from the top. */
  readonly limit?: number;
}

export interface Limit extends Unary {
  readonly kind: 'limit';
  readonly offset: number;
  /** `Infinity` for an OFFSET alone. */
  readonly count: number;
}

export interface Tail extends Unary {
  readonly kind: 'tail';
  readonly count: number;
}

/** Keeps the rows whose random draw falls from `lowerBound` up to `upperBound`. */
export interface Sample extends Unary {
  readonly kind: 'sample';
  readonly lowerBound: number;
  readonly upperBound: number;
  readonly withReplacement: boolean;
  readonly seed: bigint;
}

/** Keeps the first row for each value of `keys`. */
export interface Deduplicate extends Unary {
  readonly kind: 'deduplicate';
  readonly keys: readonly Attribute[];
}

/** `action` is for any query that the function runs itself. */
export type BatchMapper = (
  batches: AsyncIterable<Batch>,
  fields: readonly Field[],
  action: ActionOptions,
) => AsyncIterable<Batch>;

/** Passes all batches through a function of the user's, on the calling thread. */
export interface MapBatches extends Unary {
  readonly kind: 'mapBatches';
  readonly output: readonly Attribute[];
  readonly map: BatchMapper;
}

interface Binary {
  readonly left: Relation;
  readonly right: Relation;
}

/**
 * `single` is a left join that fails when a row has two matches, for scalar subqueries. `mark`
 * gives each left row once, with the BOOLEAN `mark` that says whether it has a match.
 */
export type JoinType = 'inner' | 'left' | 'right' | 'full' | 'semi' | 'anti' | 'single' | 'mark';

/** An equality between the two sides, of one type. */
export interface JoinKey {
  readonly left: Expression;
  readonly right: Expression;
  /**
   * What a NULL key does: it matches nothing (`=`), matches a NULL (`<=>`), or is `unknown` as in
   * IN, where a `mark` is NULL for a row that has no match but might have had one.
   */
  readonly nulls: 'never' | 'equal' | 'unknown';
}

/** Rows match when all `keys` are equal and `condition` holds. The optimizer finds the keys. */
export interface Join extends Binary {
  readonly kind: 'join';
  readonly type: JoinType;
  readonly keys: readonly JoinKey[];
  readonly condition?: Expression;
  readonly mark?: Attribute;
  /** Whether `right` may read the columns of `left`. */
  readonly lateral?: boolean;
  /** The side to hold in memory, for any type of join; by default the right. */
  readonly build?: 'left' | 'right';
}

/** UNION ALL. Each input has the types of `output`, by position. */
export interface Union {
  readonly kind: 'union';
  readonly inputs: readonly Relation[];
  readonly output: readonly Attribute[];
}

/** Gives the attributes of `left`. The two sides have the same types. */
export interface SetOperation extends Binary {
  readonly kind: 'setOperation';
  readonly operator: 'intersect' | 'except';
  readonly all: boolean;
}
