import type { Origin } from '../errors/origin';
import type { Field } from '../types/sql-type';
import type { Batch } from '../vector/vector';
import type { SortKey } from './expression';
import type { FileOptions } from './file-source';
import type { FrameOperation } from './frame-operation';
import type { BatchMapper } from './relation';
import type { Term, WindowTerm } from './unresolved-expression';

/** A plan as the user wrote it, in SQL or with `DataFrame`. It follows Spark Connect's relations. */
export type Query = { readonly origin?: Origin } & (Source | Transformation | Combination);

export type Parameters = Readonly<Record<string, Term>> | readonly Term[];

export interface Read {
  readonly kind: 'read';
  readonly format: string;
  readonly paths: readonly string[];
  readonly options: FileOptions;
  readonly schema?: readonly Field[];
}

type Source =
  | Read
  | { readonly kind: 'oneRow' }
  | { readonly kind: 'data'; readonly fields: readonly Field[]; readonly batches: readonly Batch[] }
  | { readonly kind: 'values'; readonly rows: readonly (readonly Term[])[] }
  | { readonly kind: 'range'; readonly start: bigint; readonly end: bigint; readonly step: bigint }
  /** A view, a common table expression, or a file as in parquet.`path`. */
  | { readonly kind: 'table'; readonly parts: readonly string[] }
  | { readonly kind: 'tableFunction'; readonly name: string; readonly args: readonly Term[] }
  /** The text given to `spark.sql()`, kept as text so that a Spark server can parse it itself. */
  | { readonly kind: 'sql'; readonly text: string; readonly parameters: Parameters };

/** One item of GROUP BY. Several items multiply their grouping sets. */
export type Grouping =
  | { readonly kind: 'key'; readonly key: Term }
  | {
      readonly kind: 'rollup' | 'cube' | 'sets';
      readonly sets: readonly (readonly Term[])[];
      /** The list in front, in `GROUP BY a, b GROUPING SETS (…)`. It orders `grouping_id`'s bits. */
      readonly keys?: readonly Term[];
    };

/** One SELECT block of SQL, whose clauses see each other's aliases and ordinals. */
export interface Select {
  readonly kind: 'select';
  readonly distinct: boolean;
  readonly columns: readonly Term[];
  readonly where?: Term;
  readonly groupBy?: readonly Grouping[] | 'all';
  readonly having?: Term;
  readonly qualify?: Term;
  readonly windows: readonly { readonly name: string; readonly window: WindowTerm | string }[];
}

export interface CommonTable {
  readonly name: string;
  readonly columns?: readonly string[];
  /** MAX RECURSION LEVEL */
  readonly maxLevel?: number;
  readonly query: Query;
}

/** Who is told the one row of an `observe` step's metrics. */
export interface Observer {
  readonly name: string;
  readonly report?: (fields: readonly Field[], batches: AsyncIterable<Batch>) => Promise<void>;
}

type Transformation = { readonly input: Query } & (
  | Select
  | { readonly kind: 'project'; readonly columns: readonly Term[] }
  | { readonly kind: 'filter'; readonly condition: Term }
  | { readonly kind: 'withColumns'; readonly columns: readonly (readonly [string, Term])[] }
  | { readonly kind: 'rename'; readonly names: readonly (readonly [string, string])[] }
  | { readonly kind: 'drop'; readonly columns: readonly (string | Term)[] }
  | { readonly kind: 'toDF'; readonly names: readonly string[] }
  | { readonly kind: 'toSchema'; readonly fields: readonly Field[] }
  | { readonly kind: 'alias'; readonly name: string; readonly columns?: readonly string[] }
  /** `groupBy().agg()`, which gives the keys and then the aggregates. */
  | {
      readonly kind: 'aggregate';
      readonly grouping: 'groupBy' | 'rollup' | 'cube' | readonly (readonly Term[])[];
      readonly keys: readonly Term[];
      readonly aggregates: readonly Term[];
    }
  /** SQL gives no keys: all other columns are. Without values, those in the data are used. */
  | {
      readonly kind: 'pivot';
      readonly keys?: readonly Term[];
      readonly column: Term;
      readonly values?: readonly Term[];
      readonly aggregates: readonly Term[];
    }
  | {
      readonly kind: 'unpivot';
      readonly ids?: readonly Term[];
      readonly values?: readonly { readonly columns: readonly Term[]; readonly label?: string }[];
      readonly variableName: string;
      readonly valueNames: readonly string[];
      readonly includeNulls: boolean;
    }
  | {
      readonly kind: 'lateralView';
      readonly generator: Term;
      readonly outer: boolean;
      readonly name?: string;
      readonly columns: readonly string[];
    }
  /** `global` is false for SORT BY and `sortWithinPartitions`. */
  | { readonly kind: 'sort'; readonly keys: readonly SortKey<Term>[]; readonly global: boolean }
  | { readonly kind: 'limit' | 'offset' | 'tail'; readonly count: Term }
  | { readonly kind: 'deduplicate'; readonly columns?: readonly string[] }
  | {
      readonly kind: 'sample';
      readonly lowerBound: number;
      readonly upperBound: number;
      readonly withReplacement: boolean;
      readonly seed: bigint;
    }
  | {
      readonly kind: 'repartition';
      readonly method: 'hash' | 'range' | 'coalesce';
      readonly partitions?: number;
      readonly keys: readonly Term[];
    }
  | { readonly kind: 'hint'; readonly name: string; readonly args: readonly Term[] }
  | { readonly kind: 'with'; readonly tables: readonly CommonTable[]; readonly recursive: boolean }
  | ({ readonly kind: 'observe'; readonly metrics: readonly Term[] } & Observer)
  | { readonly kind: 'frame'; readonly operation: FrameOperation }
  | { readonly kind: 'mapBatches'; readonly fields: readonly Field[]; readonly map: BatchMapper }
);

type Combination = { readonly left: Query; readonly right: Query } & (
  | { readonly kind: 'zip' }
  | {
      readonly kind: 'nearestByJoin';
      readonly type: 'inner' | 'left';
      readonly ranking: Term;
      readonly count: number;
      readonly mode: 'approx' | 'exact';
      readonly direction: 'distance' | 'similarity';
    }
  | {
      readonly kind: 'join';
      readonly type: 'inner' | 'cross' | 'left' | 'right' | 'full' | 'semi' | 'anti';
      readonly condition?: Term;
      readonly using?: readonly string[] | 'natural';
      readonly lateral?: boolean;
    }
  | {
      readonly kind: 'setOperation';
      readonly operator: 'union' | 'intersect' | 'except';
      readonly all: boolean;
      readonly byName?: boolean;
      readonly allowMissingColumns?: boolean;
    }
);

export type ExplainMode = 'simple' | 'extended' | 'codegen' | 'cost' | 'formatted' | 'analyze';

/** One SQL statement. */
export type Statement =
  | { readonly kind: 'query'; readonly query: Query }
  | {
      readonly kind: 'createView';
      readonly name: string;
      readonly columns?: readonly string[];
      readonly query: Query;
      readonly global: boolean;
      readonly ifExists: 'fail' | 'replace' | 'ignore';
    }
  | { readonly kind: 'dropView'; readonly parts: readonly string[]; readonly ifExists: boolean }
  /** With no value it shows the setting, and with no key all of them. */
  | { readonly kind: 'set'; readonly key?: string; readonly value?: string }
  | { readonly kind: 'reset'; readonly key?: string }
  | {
      readonly kind: 'cache' | 'uncache';
      readonly parts: readonly string[];
      readonly ifExists?: boolean;
    }
  | { readonly kind: 'clearCache' }
  | { readonly kind: 'explain'; readonly mode: ExplainMode; readonly query: Query }
  | { readonly kind: 'describe'; readonly query: Query }
  | {
      readonly kind: 'show';
      readonly what: 'tables' | 'views' | 'functions';
      readonly database?: string;
      readonly like?: string;
    };
