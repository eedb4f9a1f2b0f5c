// What a file format provides. Listing, partitions, pruning and committing are shared.
import type { FileOptions, SourceFile } from '../plan/file-source';
import type { Settings } from '../plan/settings';
import type { Field } from '../types/sql-type';
import type { Slab } from '../vector/slab';
import type { Batch } from '../vector/vector';
import type { InputFile } from './input-file';
import type { Notice } from './notices';
import type { Bounds, Condition } from './scan/condition';
import type { Sieve } from './scan/sieve';
import type { OutputFile } from './write/output-file';

export interface ListedFile<Details = unknown> extends SourceFile {
  /** When it was last changed, in milliseconds since 1970. */
  readonly modified: number;
  readonly details?: Details;
}

export interface Configured {
  readonly options: FileOptions;
  readonly settings: Settings;
}

export interface OpenContext extends Configured {
  /** The columns that the user declared, less the partition columns. */
  readonly schema?: readonly Field[];
  /** Runs the format's `survey`, on a worker if there are any. Start many, then await them. */
  survey(file: ListedFile, input: unknown): Promise<unknown>;
}

export interface OpenedFiles<Details> {
  readonly fields: readonly Field[];
  readonly files: readonly ListedFile<Details>[];
  readonly estimatedRows: number;
}

/** What a scan needs of each file. */
export interface Request extends Configured {
  readonly dataFields: readonly Field[];
  /** The positions in `dataFields` of the columns to give, in order. There may be none. */
  readonly columns: readonly number[];
}

/** A piece of a file that one thread reads. `part` is plain data. */
export interface Piece<Part> {
  readonly part: Part;
  readonly rows: number;
}

/** What a format may use to read faster. */
export interface Reading {
  /** Rows that fail its tests need not be given. A batch may then be empty, and have no columns. */
  readonly sieve?: Sieve;
  /** Memory for a batch, which lasts until the next is asked for. */
  readonly slab?: Slab;
}

export interface FileWriter {
  write(batch: Batch): void | Promise<void>;
  /** The bytes of rows that are held in memory, and the call that writes them out. */
  readonly heldBytes?: number;
  flush?(): void | Promise<void>;
  /** Writes whatever ends the file. */
  finish(): void | Promise<void>;
}

export interface WritePlan {
  /** Ends the name of each part file, such as `.snappy.parquet`. */
  readonly extension: string;
  begin(output: OutputFile): FileWriter;
}

/** `Details` is what was learned about a file on opening it, and `Part` a piece of one. */
export interface Format<Details = unknown, Part = unknown> {
  /** Finds the columns. `files` is empty only if there is a `schema`. */
  open(files: readonly ListedFile[], context: OpenContext): Promise<OpenedFiles<Details>>;
  /** One step of a first pass over a file, such as inferring types. Takes and gives plain data. */
  survey?(file: InputFile, input: unknown): unknown;
  /** Pieces in file order. Those in which no row can meet `condition` may be left out. */
  split(file: ListedFile<Details>, request: Request, condition: Condition): Piece<Part>[];
  /** What some pieces, the first and last among them, say of the first column requested. */
  sampleBounds?(file: ListedFile<Details>, request: Request): (Bounds | undefined)[];
  read(
    file: InputFile,
    part: Part,
    request: Request,
    notify: (notice: Notice) => void,
    reading: Reading,
  ): Iterable<Batch> | AsyncIterable<Batch>;
  /** Checks the types and options, before anything is written. */
  planWrite(fields: readonly Field[], context: Configured): WritePlan | Promise<WritePlan>;
}
