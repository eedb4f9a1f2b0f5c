import { inspect } from 'node:util';
import type { ActionOptions, Backend } from '../../backend/backend';
import { StorageLevel } from '../../backend/storage-level';
import { SparkError } from '../../errors/spark-error';
import type { FrameOperation } from '../../plan/frame-operation';
import type { ExplainMode, Query } from '../../plan/unresolved-relation';
import { typeName, type Field } from '../../types/sql-type';
import { checkChoice, checkString, wrongType } from '../arguments';
import { callSite } from '../call-site';
import { keywords } from '../keywords';
import { refuseMissingMembers } from '../missing-members';
import type { Unknown } from '../row-types';
import type { SparkSession } from '../session/spark-session';
import { QUERY } from '../terms';
import { schemaOf, type StructType } from '../types/nested';
import { watched } from '../watch';
import { ACTION_OPTIONS, pickOptions } from './action-options';
import type { DataFrame } from './dataframe';

type WithoutInput<Node> = Node extends { input: Query } ? Omit<Node, 'input'> : never;

const EXPLAIN_MODES: Record<ExplainMode, ExplainMode> = {
  simple: 'simple',
  extended: 'extended',
  codegen: 'codegen',
  cost: 'cost',
  formatted: 'formatted',
  analyze: 'analyze',
};

/** The first part of `DataFrame`: its plan, what can be told without running it, and views of it. */
export abstract class Frame {
  readonly #session: SparkSession;
  readonly #query: Query;
  #fields: readonly Field[] | undefined;

  /** @internal */
  constructor(session: SparkSession, query: Query) {
    this.#session = session;
    this.#query = query;
  }

  /** The SparkSession that made this DataFrame. */
  get sparkSession(): SparkSession {
    return this.#session;
  }

  /** Always false: there is no streaming. */
  get isStreaming(): boolean {
    return false;
  }

  /** @internal */
  get [QUERY](): Query {
    return this.#query;
  }

  /** @internal */
  get backend(): Backend {
    return this.#session.backend;
  }

  /** The DataFrame of the same session for another plan. @internal */
  planned(query: Query): DataFrame<Unknown> {
    return this.#session.frameOf({ ...query, origin: callSite() });
  }

  /** This DataFrame with one more step. @internal */
  derive(step: WithoutInput<Query>): DataFrame<Unknown> {
    return this.planned({ ...step, input: this.#query });
  }

  /** This DataFrame with one more step, whose form depends on the schema. @internal */
  operate(operation: FrameOperation): DataFrame<Unknown> {
    return this.derive({ kind: 'frame', operation });
  }

  /** The names and types of the columns. */
  async schema(): Promise<StructType> {
    return schemaOf(await this.#analyze());
  }

  /** The names of the columns. */
  async columns(): Promise<string[]> {
    return (await this.#analyze()).map(({ name }) => name);
  }

  /** The name of each column, and its type as `simpleString` gives it. */
  async dtypes(): Promise<[name: string, type: string][]> {
    return (await this.#analyze()).map(({ name, type }) => [name, typeName(type)]);
  }

  /** Prints the schema as a tree, down to `level` if that is given. */
  async printSchema(level?: number): Promise<void> {
    console.log((await this.schema()).treeString(level));
  }

  /** Prints the plan. `true` is `'extended'`, and `'analyze'` runs the query to measure it. */
  async explain(
    mode?: boolean | ExplainMode | (ActionOptions & { extended?: boolean; mode?: ExplainMode }),
    options?: ActionOptions,
  ): Promise<void> {
    const named = keywords([mode, options], ['mode'], ['extended', ...ACTION_OPTIONS]);
    const given = named.mode ?? named.extended ?? false;
    const name = typeof given === 'boolean' ? (given ? 'extended' : 'simple') : given;
    const chosen = checkChoice('mode', name, EXPLAIN_MODES);
    console.log(
      await watched(pickOptions(named), (given) =>
        this.backend.explain(this.#query, chosen, given),
      ),
    );
  }

  /** The URLs of the files that the plan reads. */
  inputFiles(): Promise<string[]> {
    return this.backend.fact(this.#query, 'inputFiles');
  }

  /** Whether the rows are simply at hand, as those of `createDataFrame` and of commands are. */
  isLocal(): Promise<boolean> {
    return this.backend.fact(this.#query, 'isLocal');
  }

  /** Whether two plans are the same but for names. Plans that differ may still give the same rows. */
  async sameSemantics(other: Frame): Promise<boolean> {
    return this.backend.sameSemantics(this.#query, checkFrame('other', other));
  }

  /** A number that is equal for DataFrames of which `sameSemantics` holds. */
  semanticHash(): Promise<number> {
    return this.backend.fact(this.#query, 'semanticHash');
  }

  /** Names this DataFrame for SQL in this session. Fails if the name is taken. */
  createTempView(name: string): Promise<void> {
    return this.#createView(name, { global: false, replace: false });
  }

  /** Names this DataFrame for SQL in this session. */
  createOrReplaceTempView(name: string): Promise<void> {
    return this.#createView(name, { global: false, replace: true });
  }

  /** The same as `createOrReplaceTempView`. */
  registerTempTable(name: string): Promise<void> {
    return this.createOrReplaceTempView(name);
  }

  /** Names this DataFrame `global_temp.name` in related sessions too. Fails if the name is taken. */
  createGlobalTempView(name: string): Promise<void> {
    return this.#createView(name, { global: true, replace: false });
  }

  /** Names this DataFrame `global_temp.name` in related sessions too. */
  createOrReplaceGlobalTempView(name: string): Promise<void> {
    return this.#createView(name, { global: true, replace: true });
  }

  /** Keeps the rows in memory from the first action that computes them. */
  cache(): this {
    return this.#setCaching('cache');
  }

  /** `cache`, with the level at which a Spark server is to keep the rows. */
  persist(storageLevel = StorageLevel.MEMORY_AND_DISK_DESER): this {
    if (!(storageLevel instanceof StorageLevel))
      throw wrongType('storageLevel', 'a StorageLevel', storageLevel);
    return this.#setCaching('cache', storageLevel);
  }

  /** The level that this DataFrame was cached at, or one equal to `StorageLevel.NONE`. */
  storageLevel(): Promise<StorageLevel> {
    return this.backend.fact(this.#query, 'storageLevel');
  }

  /** Frees what `cache` keeps. */
  unpersist(): this {
    return this.#setCaching('uncache');
  }

  /** The schema in one line, if it can be told without reading files or asking a server. */
  toString(): string {
    try {
      const fields = this.#fields ?? this.backend.analyzeAtOnce?.(this.#query);
      if (!fields) return 'DataFrame[await schema() to see the columns]';
      return `DataFrame[${fields.map(({ name, type }) => `${name}: ${typeName(type)}`).join(', ')}]`;
    } catch (error) {
      if (error instanceof SparkError) return `DataFrame[invalid: ${error.message}]`;
      throw error;
    }
  }

  /** @internal */
  [inspect.custom](): string {
    return this.toString();
  }

  async #analyze(): Promise<readonly Field[]> {
    return (this.#fields = await this.backend.analyze(this.#query));
  }

  async #createView(name: string, scope: { global: boolean; replace: boolean }): Promise<void> {
    await this.backend.command({
      kind: 'createView',
      name: checkString('name', name),
      query: this.#query,
      ...scope,
    });
  }

  #setCaching(kind: 'cache' | 'uncache', level?: StorageLevel): this {
    // A plan that cannot be analyzed fails again in the next action, where it can be caught.
    this.backend.command({ kind, query: this.#query, level }).catch(() => undefined);
    return this;
  }
}

refuseMissingMembers(Frame, 'DataFrame');

/** The plan of the argument `name`, which is a DataFrame. @internal */
export function checkFrame(name: string, value: unknown): Query {
  if (!(value instanceof Frame)) throw wrongType(name, 'a DataFrame', value);
  return value[QUERY];
}
