import type {
  AggregateCall,
  Call,
  Expression,
  Invocation,
  Lambda,
  SortKey,
} from '../plan/expression';
import type { Settings } from '../plan/settings';
import type { SqlType } from '../types/sql-type';
import type { Value } from '../types/value';
import type { Batch, FlatVector, Vector } from '../vector/vector';
import type { AggregateEmitter, BranchEmitter, Emitter, LaneEmitter, MaskEmitter } from './emitter';
import type { Runs, WindowImplementation } from './window/implementation';

/** Builds resolved expressions, with the same checks and coercion as a query's own. */
export interface Builder {
  readonly settings: Settings;
  /** A scalar call, or an aggregate. In an aggregate's rewrite it has that one's DISTINCT and FILTER. */
  call(name: string, ...args: Expression[]): Expression;
  /** A cast that column names do not show, or `expression` itself if it has the type. */
  cast(expression: Expression, type: SqlType): Expression;
  /** The value of an expression that reads no column and is deterministic; else `undefined`. */
  constant(expression: Expression): Value | undefined;
  /** Whether an expression may be evaluated twice in place of once. */
  isDeterministic(expression: Expression): boolean;
  /** The same builder under other settings, such as `{ ansi: false }`. */
  with(settings: Partial<Settings>): Builder;
  /** When the query started, in microseconds since 1970. */
  readonly now: bigint;
}

/** What was written in a call besides its arguments' values. */
export interface CallSyntax {
  readonly distinct?: boolean;
  readonly filter?: Expression;
  readonly ignoreNulls?: boolean;
  readonly withinGroup?: readonly SortKey[];
  /** The name that an argument has as a column, an alias or a field, if any. */
  nameOf?(index: number): string | undefined;
  /**
   * Resolves the lambda at `index` for these parameters. Until then that argument is a `Lambda` of
   * type VOID, which tells only how many parameters were written.
   */
  bindLambda?(index: number, parameters: readonly { type: SqlType; nullable: boolean }[]): Lambda;
}

export interface ResolveContext extends Builder, CallSyntax {
  /** The name or alias that was used, in lower case. */
  readonly name: string;
}

export interface Resolution {
  /** The arguments after coercion, with any defaults that column names show. */
  readonly args: readonly Expression[];
  readonly type: SqlType;
  /** By default a scalar call may be null if an argument may, and an aggregate always. */
  readonly nullable?: boolean;
  /** Plain data for the implementation, found again as `call.options`. */
  readonly options?: unknown;
}

/** Checks and coerces the arguments. Most are made by `signature()`. */
export type Resolver = (args: readonly Expression[], context: ResolveContext) => Resolution;

export interface Documentation {
  /** How it is called, such as `substring(str, pos[, len])`. */
  readonly usage: string;
  /** One line, in our own words. */
  readonly summary: string;
  /** A SQL expression, or a whole query, and its one result as `show()` prints it. */
  readonly example: readonly [sql: string, result: string];
}

interface Declaration<C extends Invocation> {
  readonly name: string;
  readonly aliases?: readonly string[];
  /** Absent only from a function that exists for rewrites, which users cannot call by name. */
  readonly docs?: Documentation;
  /** The parameters that SQL may name, as in `mask(x, upperChar => 'U')`, and their defaults. */
  readonly parameters?: readonly { readonly name: string; readonly otherwise?: Expression }[];
  readonly resolve: Resolver;
  /** The generated column name, from those of the arguments. By default `name(a, b)`. */
  display?(args: readonly string[], call: C): string;
  /** An expression of the same type that means the same. It may hold further calls to rewrite. */
  rewrite?(call: C, build: Builder): Expression | undefined;
}

/** A function of one row's values: annotate each parameter with its form from `Value`. */
export type RowFunction = (...values: never[]) => Value;

export type BatchFunction = (batch: Batch) => Vector;

/** Compiles the arguments of a function that works on whole vectors. */
export interface ArgumentCompiler {
  compile(expression: Expression): BatchFunction;
  /** The arguments of a function that gives NULL for a null one: none after it can then fail. */
  compileArguments(args: readonly Expression[]): (batch: Batch) => Vector[];
  /** The body reads the columns of the batch that it is given, followed by the parameters. */
  compileLambda(lambda: Lambda): BatchFunction;
}

/**
 * The first of `rewrite`, `emit`, `emitBranches`, `evaluate` and `vectorize` that gives something for
 * a call is used, so one function can take a different way for each type. The two emitters are asked
 * only when no argument or result is nested or a calendar interval.
 */
export interface ScalarFunction extends Declaration<Call> {
  readonly kind?: 'scalar';
  /** Gives other results for the same arguments. Its `evaluate` sees all rows, in order. */
  readonly nondeterministic?: boolean;
  /** Returns an array of structs, each of which becomes a row. */
  readonly generator?: boolean;
  /** Lets `evaluate` see null arguments. Otherwise one makes the result NULL. */
  readonly takesNulls?: boolean;
  /** Some arguments are evaluated only for some rows, so none may be computed ahead. */
  readonly conditional?: boolean;
  /** Its arguments are evaluated from the last to the first, as those of a division are. */
  readonly backwards?: boolean;
  emit?(call: Call): Emitter | undefined;
  emitBranches?(call: Call): BranchEmitter | undefined;
  evaluate?(call: Call): RowFunction | undefined;
  vectorize?(call: Call, compiler: ArgumentCompiler): BatchFunction | undefined;
  /** SIMD forms, used beside an emitter when a whole condition has them. */
  emitLanes?(call: Call): LaneEmitter | undefined;
  emitMasks?(call: Call): MaskEmitter | undefined;
}

/** An aggregate in JavaScript. States cross between threads, so they are plain data. */
export interface Accumulator<S = unknown> {
  initial(): S;
  /** Takes in a row whose arguments are not null, unless `takesNulls`. May change `state`. */
  update(state: S, ...values: never[]): S;
  readonly takesNulls?: boolean;
  /** Takes in `other`, whose rows came later. May change `state`, but not `other` or what it holds. */
  merge(state: S, other: S): S;
  /** Must leave `state` fit for more merges. */
  finish(state: S): Value;
  /** Says that the result is this one of the values, so that strings can be chosen undecoded. */
  readonly keeps?: Choice;
}

export type Choice = 'first' | 'last' | 'least' | 'greatest';

/** An aggregate of one argument that needs all of a group's values at once. They are kept in vectors. */
export interface Collector {
  /** Otherwise null values are left out. */
  readonly takesNulls?: boolean;
  /** One result for each run of `values`. A run is in the order of its rows; runs may overlap. */
  finish(values: FlatVector, runs: Runs): Vector;
}

/** The first of `rewrite`, `emit`, `collect` and `accumulate` that gives something for a call is used. */
export interface AggregateFunction extends Declaration<AggregateCall> {
  readonly kind: 'aggregate';
  /** The clauses that it takes. `resolve` turns them into arguments or options. */
  readonly clauses?: readonly ('ignoreNulls' | 'withinGroup')[];
  /** DISTINCT makes no difference to it, as with `max`. */
  readonly ignoresDuplicates?: boolean;
  emit?(call: AggregateCall): AggregateEmitter | undefined;
  collect?(call: AggregateCall): Collector | undefined;
  accumulate?(call: AggregateCall): Accumulator | undefined;
}

/** A function that has a meaning only with OVER. */
export interface WindowFunction extends Declaration<Call>, WindowImplementation {
  readonly kind: 'window';
  readonly clauses?: readonly 'ignoreNulls'[];
}

export type FunctionDefinition = ScalarFunction | AggregateFunction | WindowFunction;
