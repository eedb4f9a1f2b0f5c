import type { Field } from '../types/sql-type';
import type { Value } from '../types/value';
import type { Settings } from './settings';

/** Reader or writer options, by lower-case name. */
export type FileOptions = Readonly<Record<string, string | undefined>>;

export interface SourceFile {
  readonly path: string;
  readonly size: number;
  /** One value for each of the source's `partitionFields`. */
  readonly partitionValues: readonly Value[];
  /** Plain data that the format learned about this file when it opened it. */
  readonly details?: unknown;
}

/** Files that have been listed, and whose schema is known. Its columns are both lists of fields. */
export interface FileSource {
  readonly format: string;
  readonly files: readonly SourceFile[];
  readonly dataFields: readonly Field[];
  readonly partitionFields: readonly Field[];
  readonly options: FileOptions;
  readonly settings: Settings;
  readonly estimatedRows: number;
}

export type SaveMode = 'errorifexists' | 'overwrite' | 'append' | 'ignore';

/** Where and how a result is written. */
export interface FileTarget {
  readonly format: string;
  readonly path: string;
  readonly mode: SaveMode;
  readonly partitionBy: readonly string[];
  readonly options: FileOptions;
}
