import type { Attribute, Call } from '../plan/expression';
import type { FileSource } from '../plan/file-source';
import type { CacheEntry, Relation } from '../plan/relation';
import type { Settings } from '../plan/settings';
import type { Term, UserFunction } from '../plan/unresolved-expression';
import type { Parameters, Query, Read } from '../plan/unresolved-relation';
import type { Value } from '../types/value';
import type { Batch } from '../vector/vector';
import type { Bound } from './bound';
import type { Scope } from './scope';

export interface View {
  readonly name: string;
  readonly query: Query;
  /** Set for a view written in SQL, which keeps the settings that it was made under. */
  readonly definedWith?: { readonly settings: Settings; readonly parameters: Parameters };
}

/** The views and functions of a session at one moment. */
export interface Catalog {
  findView(parts: readonly string[], settings: Settings): View | undefined;
  viewNames(): readonly (readonly string[])[];
  findFunction(name: string): UserFunction | undefined;
}

/**
 * What the analyzer needs from outside. Analysis is synchronous, so an answer that takes time
 * throws, and the caller analyzes again once it is there.
 */
export interface Resources {
  /** What a frame made by `sql()` or `table()` stands for, and the catalog that it saw. */
  pinned(query: Query): { readonly query: Query; readonly catalog: Catalog } | undefined;
  /** `node` is the part of the query that asks for the files. */
  source(read: Read, node: Query): FileSource;
  /** Where the rows of `query` are kept, if it is cached. */
  cacheEntry(query: Query, plan: () => Relation): CacheEntry | undefined;
  /** The values in the one column of `plan`, which the pivot `node` needs. */
  valuesOf(plan: Relation, node: Query): readonly Value[];
  /** Runs a plan, for a query that is running. */
  rowsOf(plan: Relation, signal?: AbortSignal): AsyncIterable<Batch>;
}

/** The tie between a subquery and the query around it. */
export interface Correlation {
  readonly outer: Scope;
  /** Each use of an outer column so far. */
  readonly references: Attribute[];
}

/** A common table expression, in a list from the innermost outwards. */
export interface CommonTables {
  readonly name: string;
  /** Each call gives new attributes. */
  readonly bind: () => Bound;
  readonly next?: CommonTables;
}

/** What one run of the analyzer keeps track of. */
export interface Progress {
  operators: number;
  terms: number;
  termDepth: number;
  /** Whether the plan may depend on when it is run. */
  readsClock: boolean;
  /** Whether `input_file_name` or one of its kin has been called. */
  describesFiles?: boolean;
}

export interface Context {
  readonly settings: Settings;
  readonly now: bigint;
  readonly catalog: Catalog;
  readonly resources: Resources;
  readonly progress: Progress;
  readonly parameters: Parameters;
  /** The first call made from each random term, whose seed all later ones share. */
  readonly seeded: WeakMap<Term, Call>;
  readonly commonTables?: CommonTables;
  readonly correlation?: Correlation;
  /** The views being expanded, outermost first. */
  readonly openViews: readonly View[];
}
