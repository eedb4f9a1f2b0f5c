import type { RecordBatch, Table } from 'apache-arrow';
import type { Backend } from '../../backend/backend';
import { SparkError } from '../../errors/spark-error';
import type { Parameters, Query } from '../../plan/unresolved-relation';
import { checkLong, checkString, isRecord, wrongType, wrongValue } from '../arguments';
import type { ColumnOrLiteral } from '../column';
import { DataFrame } from '../dataframe/dataframe';
import { DataFrameReader } from '../files/reader';
import { refuseMissingMembers } from '../missing-members';
import type { RowOfColumns, Stored, Unknown } from '../row-types';
import { termOf, valueTerm } from '../terms';
import type { DataType } from '../types/data-type';
import { checkSchema, type StructType } from '../types/nested';
import { localData } from '../values/local-data';
import { interruptWith } from '../watch';
import { Builder, sharedSessions } from './builder';
import { Catalog } from './catalog';
import { RuntimeConfig } from './runtime-config';
import { TableValuedFunction } from './table-valued-function';
import { UDFRegistration } from './udf-registration';

type Long = number | bigint;
type Columns<T> = { readonly [Name in keyof T]: ArrayLike<unknown> };

function parametersOf(args: unknown): Parameters {
  if (Array.isArray(args)) return Array.from(args, valueTerm);
  if (!isRecord(args) || termOf(args))
    throw wrongType('args', 'an object for :name or an array for ?', args);
  return Object.fromEntries(Object.entries(args).map(([name, value]) => [name, valueTerm(value)]));
}

/**
 * Where DataFrames come from. A session has its own settings, views and functions.
 *
 * @example
 * const spark = SparkSession.builder().getOrCreate();
 * await spark.sql('SELECT :x + 1 AS y', { x: 41 }).show();
 */
export class SparkSession {
  readonly #backend: Backend;

  private constructor(backend: Backend) {
    this.#backend = backend;
  }

  /** Starts to describe a session. */
  static builder(): Builder {
    return new Builder((backend) => new SparkSession(backend));
  }

  /** The session that `getOrCreate` gave last and that is not stopped, or null. */
  static getActiveSession(): SparkSession | null {
    return [...sharedSessions.values()].at(-1) ?? null;
  }

  /** `getActiveSession`, with an error in place of null. */
  static active(): SparkSession {
    const session = SparkSession.getActiveSession();
    if (session) return session;
    throw new SparkError(
      'NO_ACTIVE_OR_DEFAULT_SESSION',
      'There is no session. Call SparkSession.builder().getOrCreate().',
    );
  }

  /** The shell, which is bundled apart, makes Ctrl-C cancel queries through this. @internal */
  static interruptWith(signal: AbortSignal): void {
    interruptWith(signal);
  }

  /** Reads files. */
  get read(): DataFrameReader {
    return new DataFrameReader(this);
  }

  /** The settings. */
  get conf(): RuntimeConfig {
    return new RuntimeConfig(this);
  }

  /** The views and functions. */
  get catalog(): Catalog {
    return new Catalog(this);
  }

  /** Names JavaScript functions for SQL. */
  get udf(): UDFRegistration {
    return new UDFRegistration(this.#backend);
  }

  /** Functions that give a table. */
  get tvf(): TableValuedFunction {
    return new TableValuedFunction(this);
  }

  /** @internal */
  get backend(): Backend {
    return this.#backend;
  }

  /** @internal */
  frameOf(query: Query): DataFrame<Unknown> {
    return new DataFrame(this, query);
  }

  /**
   * A DataFrame of JavaScript data: an array of objects or of arrays, an object of columns, or Arrow
   * data. Types are inferred from all values unless `schema` gives them. Typed arrays and Arrow
   * buffers are not copied, so leave them unchanged.
   *
   * @example spark.createDataFrame([[1, 'Ada']], 'id BIGINT, name STRING')
   */
  createDataFrame(data: Table | RecordBatch | readonly (readonly unknown[])[]): DataFrame;
  createDataFrame<T extends object>(
    data: readonly T[],
  ): DataFrame<{ [Name in keyof T & string]: Stored<T[Name]> }>;
  createDataFrame<T extends Columns<T>>(data: T): DataFrame<RowOfColumns<T>>;
  createDataFrame(data: object, schema?: DataType | string | readonly string[]): DataFrame;
  createDataFrame(data: unknown, schema?: unknown): DataFrame<Unknown> {
    return this.frameOf({ kind: 'data', ...localData(data, schema) });
  }

  /** A DataFrame with these columns and no rows. */
  emptyDataFrame(schema: StructType | string): DataFrame {
    return this.frameOf({ kind: 'data', fields: checkSchema('schema', schema), batches: [] });
  }

  /** The BIGINT column `id`, counting from `start` up to but not including `end`. One number is `end`. */
  range(
    start: Long,
    end?: Long | null,
    step: Long = 1,
    _numPartitions?: number,
  ): DataFrame<{ id: bigint }> {
    const bounds =
      end === undefined || end === null
        ? { start: 0n, end: checkLong('end', start) }
        : { start: checkLong('start', start), end: checkLong('end', end) };
    if (checkLong('step', step) === 0n) throw wrongValue('step', 'other than zero', step);
    return this.frameOf({ kind: 'range', ...bounds, step: BigInt(step) });
  }

  /**
   * The result of a statement. `args` binds `:name` from an object or `?` from an array, always as
   * values. A command such as `CREATE TEMP VIEW` takes effect at once.
   */
  sql(
    sqlQuery: string,
    args: Readonly<Record<string, ColumnOrLiteral>> | readonly ColumnOrLiteral[] = {},
  ): DataFrame {
    return this.frameOf(this.#backend.sql(checkString('sqlQuery', sqlQuery), parametersOf(args)));
  }

  /** A view, as it is defined now. */
  table(tableName: string): DataFrame {
    return this.frameOf(this.#backend.table(checkString('tableName', tableName)));
  }

  /** The release of Spark that the server runs, or in process the one whose answers are given. */
  async version(): Promise<string> {
    const [{ version }] = await this.sql('SELECT version() AS version').collect();
    return version.split(' ')[0];
  }

  /** A session with its own settings, views and functions, on the same engine. It is cheap. */
  newSession(): SparkSession {
    return new SparkSession(this.#backend.newSession());
  }

  /** Releases this session and no other. A script ends without it too. */
  async stop(): Promise<void> {
    for (const [remote, session] of sharedSessions)
      if (session === this) sharedSessions.delete(remote);
    await this.#backend.stop();
  }
}

refuseMissingMembers(SparkSession, 'SparkSession');
