import type { ActionOptions, Backend } from '../../backend/backend';
import type { FileOptions, SaveMode } from '../../plan/file-source';
import type { Query } from '../../plan/unresolved-relation';
import { checkChoice, checkRecord, checkString, checkStrings, type ListOf } from '../arguments';
import { pickOptions } from '../dataframe/action-options';
import { refuseMissingMembers } from '../missing-members';
import { watched } from '../watch';
import { checkPath, mergeOptions, type Options, type OptionValue } from './options';

/** What happens when the path exists. The default is `'error'`. */
export type WriteMode = SaveMode | 'error';

/** A format's options, and beside them those of the writer and of any action. */
export interface WriteOptions extends ActionOptions {
  readonly format?: string;
  readonly mode?: WriteMode;
  readonly partitionBy?: string | readonly string[];
  readonly [option: string]: unknown;
}

const MODES: Record<string, SaveMode> = {
  error: 'errorifexists',
  errorifexists: 'errorifexists',
  default: 'errorifexists',
  overwrite: 'overwrite',
  append: 'append',
  ignore: 'ignore',
};

/**
 * Saves a DataFrame as a folder of files.
 *
 * @example await df.write.mode('overwrite').partitionBy('year').parquet('sales')
 */
export class DataFrameWriter {
  readonly #backend: Backend;
  readonly #query: Query;
  #format = 'parquet';
  #mode: SaveMode = 'errorifexists';
  #partitionBy: readonly string[] = [];
  #options: FileOptions = {};

  /** @internal */
  constructor(backend: Backend, query: Query) {
    this.#backend = backend;
    this.#query = query;
  }

  /** Sets the format for `save`. The default is `'parquet'`. */
  format(source: string): this {
    this.#format = checkString('source', source).toLowerCase();
    return this;
  }

  /** Says what happens when the path exists. */
  mode(saveMode: WriteMode): this {
    this.#mode = checkChoice('saveMode', saveMode, MODES);
    return this;
  }

  /** Puts the rows in a tree of `column=value` folders. */
  partitionBy(...cols: ListOf<string>): this {
    this.#partitionBy = checkStrings('cols', cols);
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

  /** Writes to the path, by default the option `path`. */
  async save(
    path?: string | URL,
    format?: string | WriteOptions,
    mode?: WriteMode | WriteOptions,
  ): Promise<void> {
    const named = (name: string, value: unknown): WriteOptions =>
      typeof value === 'string'
        ? { [name]: value }
        : checkRecord(name, (value ?? {}) as WriteOptions);
    const given = { ...named('format', format), ...named('mode', mode) };
    const { format: source, mode: saveMode, partitionBy, signal, onProgress, ...added } = given;
    if (source !== undefined) this.format(source);
    if (saveMode !== undefined) this.mode(saveMode);
    if (partitionBy !== undefined) this.partitionBy(partitionBy);
    const { path: pathOption, ...options } = mergeOptions(this.#options, added);
    const target = {
      format: this.#format,
      path: checkPath(path ?? pathOption),
      mode: this.#mode,
      partitionBy: this.#partitionBy,
      options,
    };
    await watched(pickOptions({ signal, onProgress }), (action) =>
      this.#backend.write(this.#query, target, action),
    );
  }

  /** Writes delimited text. */
  csv(path: string | URL, mode?: WriteMode | WriteOptions): Promise<void> {
    return this.save(path, 'csv', mode);
  }

  /** Writes a JSON document on each line. */
  json(path: string | URL, mode?: WriteMode | WriteOptions): Promise<void> {
    return this.save(path, 'json', mode);
  }

  /** Writes Parquet. */
  parquet(path: string | URL, mode?: WriteMode | WriteOptions): Promise<void> {
    return this.save(path, 'parquet', mode);
  }

  /** Writes Arrow IPC files. */
  arrow(path: string | URL, mode?: WriteMode | WriteOptions): Promise<void> {
    return this.save(path, 'arrow', mode);
  }

  /** Writes the one string column, a row on each line. */
  async text(path: string | URL, options?: WriteOptions): Promise<void> {
    await this.save(path, 'text', checkRecord('options', options ?? {}));
  }
}

refuseMissingMembers(DataFrameWriter, 'DataFrameWriter');
