import type { FileScan } from '../../plan/relation';
import { vectorOf } from '../../vector/build';
import { constantVector, type Batch, type FlatVector, type Vector } from '../../vector/vector';
import { readFailure, skipOrThrow } from '../file-errors';
import type { ListedFile, Piece, Reading, Request } from '../format';
import { formatOf } from '../formats';
import { InputFile, type FileIdentity } from '../input-file';
import { emitNotices, type Notice } from '../notices';
import { conditionOf, type Condition } from './condition';
import { prunePartitions } from './prune-partitions';

/** A piece of a scan, as plain data that any thread can read. `rows` may be an estimate. */
export interface FileSplit extends Piece<unknown> {
  readonly format: string;
  readonly file: FileIdentity;
  readonly request: Request;
  /** For each output column: its position among those requested, or its partition's value. */
  readonly output: readonly (number | FlatVector)[];
}

/** The pieces that may hold rows that pass the scan's filters, in the order of their rows. */
export function planSplits(scan: FileScan): FileSplit[] {
  const { format, dataFields, partitionFields, options, settings } = scan.source;
  const isData = (column: number): boolean => column < dataFields.length;
  const columns = [...new Set(scan.columns.filter(isData))];
  const request = { dataFields, columns, options, settings };
  const positions = new Map(
    scan.output.map(({ id }, at) => [id, scan.columns[at]] as const).filter(([, at]) => isData(at)),
  );
  const parts = scan.filters.map((filter) => conditionOf(filter, positions));
  const condition: Condition = { kind: 'all', parts };
  const requested = scan.columns.map((column) => columns.indexOf(column));
  return (prunePartitions(scan) as ListedFile[]).flatMap((listed) => {
    const { path, size, modified, partitionValues } = listed;
    const output = scan.columns.map((column, index) => {
      const at = column - dataFields.length;
      return at < 0 ? requested[index] : vectorOf(partitionFields[at].type, [partitionValues[at]]);
    });
    const shared = { format, file: { path, size, modified }, request, output };
    try {
      const pieces = formatOf(format).split(listed, request, condition);
      return pieces.map((piece) => ({ ...piece, ...shared }));
    } catch (error) {
      throw readFailure(path, error);
    }
  });
}

/** Streams a split's rows. Gather a query's notices from `notify`, and give them to `emitNotices`. */
export async function* readSplit(
  { format, file, part, request, output }: FileSplit,
  notify = (notice: Notice): void => emitNotices([notice]),
  reading: Reading = {},
): AsyncGenerator<Batch> {
  let input: InputFile | undefined;
  try {
    input = new InputFile(file);
    for await (const batch of formatOf(format).read(input, part, request, notify, reading)) {
      const { length, columns } = batch;
      const columnAt = (at: number | FlatVector): Vector =>
        typeof at === 'number' ? columns[at] : constantVector(at, length);
      // Where a sieve drops all rows, empty batches give the reader its turns.
      if (length > 0) yield { length, columns: output.map(columnAt) };
      else if (reading.sieve) yield batch;
    }
  } catch (error) {
    notify(skipOrThrow(readFailure(file.path, error), request));
  } finally {
    input?.close();
  }
}
