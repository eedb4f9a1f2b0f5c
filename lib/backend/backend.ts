import type { ActionOptions, ExecuteOptions, Progress } from '../plan/action';
import type { FileTarget } from '../plan/file-source';
import type { UserFunction } from '../plan/unresolved-expression';
import type { ExplainMode, Parameters, Query } from '../plan/unresolved-relation';
import type { Field } from '../types/sql-type';
import type { Batch } from '../vector/vector';
import type { StorageLevel } from './storage-level';

export type { ActionOptions, ExecuteOptions, Progress };

export interface Result {
  readonly fields: readonly Field[];
  /** Can be read once. Leaving it early stops the query. */
  readonly batches: AsyncIterable<Batch>;
  /** The most bytes of it that an action may keep at once. */
  readonly memoryLimit?: number;
}

/** What can be told of a plan without running it, under the names of DataFrame's methods. */
export interface PlanFacts {
  readonly inputFiles: string[];
  readonly isLocal: boolean;
  readonly semanticHash: number;
  readonly storageLevel: StorageLevel;
}

/** A change to a session. It takes effect before any later call, whether or not it is awaited. */
export type Command =
  | { readonly kind: 'set'; readonly key: string; readonly value: string }
  | { readonly kind: 'unset'; readonly key: string }
  | {
      readonly kind: 'createView';
      readonly name: string;
      readonly query: Query;
      readonly global: boolean;
      readonly replace: boolean;
    }
  | { readonly kind: 'cache' | 'uncache'; readonly query: Query; readonly level?: StorageLevel }
  | { readonly kind: 'registerFunction'; readonly udf: UserFunction };

/** One session of an engine: the one in this process, or a Spark Connect server. */
export interface Backend {
  /** The plan for a SQL statement. If the statement is a command, this starts it. */
  sql(text: string, parameters: Parameters): Query;
  /** The plan for a view, as it is defined now. */
  table(name: string): Query;
  analyze(query: Query): Promise<readonly Field[]>;
  /** The schema, if it can be told without reading a file or running a query. */
  analyzeAtOnce?(query: Query): readonly Field[] | undefined;
  fact<Fact extends keyof PlanFacts>(query: Query, fact: Fact): Promise<PlanFacts[Fact]>;
  sameSemantics(query: Query, other: Query): Promise<boolean>;
  explain(query: Query, mode: ExplainMode, options: ActionOptions): Promise<string>;
  execute(query: Query, options: ExecuteOptions): Promise<Result>;
  write(query: Query, target: FileTarget, options: ActionOptions): Promise<void>;
  command(command: Command): Promise<void>;
  setting(key: string): Promise<string | undefined>;
  newSession(): Backend;
  stop(): Promise<void>;
}
