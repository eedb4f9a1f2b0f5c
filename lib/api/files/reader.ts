import type { FileOptions } from '../../plan/file-source';
import type { Field } from '../../types/sql-type';
import { checkString, isRecord, wrongValue, type ListOf } from '../arguments';
import { callSite } from '../call-site';
import type { DataFrame } from '../dataframe/dataframe';
import { refuseMissingMembers } from '../missing-members';
import type { SparkSession } from '../session/spark-session';
import { checkSchema, StructType } from '../types/nested';
import { checkPath, mergeOptions, type Options, type OptionValue } from './options';

/** A file, a folder or a glob. */
type Path = string | URL;
type Paths = Path | readonly Path[];
type Schema = StructType | string;

/** A format's options, and beside them the `schema`. */
export type ReadOptions = Readonly<Record<string, OptionValue | StructType>>;

type PathsAndOptions = ListOf<Path> | [...ListOf<Path>, ReadOptions];

/**
 * Reads files. Nothing is opened until the schema or the rows are needed.
 *
 * @example spark.read.option('header', true).csv('people.csv')
 */
export class DataFrameReader {
  readonly #session: SparkSession;
  #format = 'parquet';
  #options: FileOptions = {};
  #schema: readonly Field[] | undefined;

  /** @internal */
  constructor(session: SparkSession) {
    this.#session = session;
  }

  /** Sets the format for `load`. The default is `'parquet'`. */
  format(source: string): this {
    this.#format = checkString('source', source).toLowerCase();
    return this;
  }

  /** States the columns, so that they need not be inferred. */
  schema(schema: Schema): this {
    this.#schema = checkSchema('schema', schema);
    return this;
  }

  /** Sets one of the format's options. The case of its name does not matter. */
  option(key: string, value: OptionValue): this {
    return this.options({ [checkString('key', key)]: value });
  }

  /** Sets several options. */
  options(options: Options): this {
    this.#options = mergeOptions(this.#options, options);
    return this;
  }

  /** Reads the paths, by default the option `path`. */
  load(
    path?: Paths,
    format?: string | ReadOptions,
    schema?: Schema | ReadOptions,
    options?: ReadOptions,
  ): DataFrame {
    if (isRecord(format))
      return this.load(path, format.format as string | undefined, { ...format, format: undefined });
    if (format !== undefined && format !== null) this.format(format);
    if (isRecord(schema) && !(schema instanceof StructType)) {
      return this.load(path, undefined, schema.schema as Schema | undefined, {
        ...schema,
        schema: undefined,
      });
    }
    if (schema !== undefined && schema !== null) this.schema(schema as Schema);
    const { path: pathOption, ...rest } = mergeOptions(this.#options, options ?? {});
    const paths = [path ?? pathOption ?? []].flat(2).map(checkPath);
    if (paths.length === 0) throw wrongValue('path', 'at least one path', path);
    const read = { format: this.#format, paths, options: rest, schema: this.#schema };
    return this.#session.frameOf({ kind: 'read', ...read, origin: callSite() });
  }

  /** Reads delimited text. */
  csv(path: Paths, schema?: Schema | ReadOptions, options?: ReadOptions): DataFrame {
    return this.load(path, 'csv', schema, options);
  }

  /** Reads JSON: a document on each line, or with `multiLine` one for each file. */
  json(path: Paths, schema?: Schema | ReadOptions, options?: ReadOptions): DataFrame {
    return this.load(path, 'json', schema, options);
  }

  /** Reads Parquet. */
  parquet(...paths: PathsAndOptions): DataFrame {
    return this.#loadAll('parquet', paths);
  }

  /** Reads Arrow IPC, as a file or a stream. */
  arrow(...paths: PathsAndOptions): DataFrame {
    return this.#loadAll('arrow', paths);
  }

  /** Reads each line as a row with the one column `value`. */
  text(...paths: PathsAndOptions): DataFrame {
    return this.#loadAll('text', paths);
  }

  /** The same as `spark.table`. */
  table(tableName: string): DataFrame {
    return this.#session.table(tableName);
  }

  #loadAll(format: string, args: readonly unknown[]): DataFrame {
    const last = args.at(-1);
    return isRecord(last)
      ? this.load(args.slice(0, -1) as Paths, format, last as ReadOptions)
      : this.load(args as Paths, format);
  }
}

refuseMissingMembers(DataFrameReader, 'DataFrameReader');
