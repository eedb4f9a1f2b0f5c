// Turns a piece's tables into batches, and deals with damaged records as the mode says.
import { bytesColumn, columnReader } from '../../functions/csv/column';
import { misfitReason, widthReason } from '../../functions/csv/faults';
import { csvOptions } from '../../functions/csv/options';
import { ABSENT } from '../../functions/csv/record';
import { textOption } from '../../functions/records/options';
import { corruptPosition, parseMode } from '../../functions/records/parse-mode';
import { flag } from '../../plan/settings';
import { STRING } from '../../types/sql-type';
import { rowsWhere, selectRows } from '../../vector/select';
import type { Batch, FlatVector } from '../../vector/vector';
import type { Request } from '../format';
import type { InputFile } from '../input-file';
import { matchByName } from '../names';
import type { Notice } from '../notices';
import { DamageReport, failFast, type Damage } from '../text/damage';
import type { CsvDetails } from './open';
import { tablesOf, type CsvPart } from './pieces';
import type { PlacedTable } from './tables';

export interface ReadPart extends CsvPart, Pick<CsvDetails, 'names' | 'positions' | 'spellings'> {}

/** What is wrong with a row. If it does not `count`, it is only warned of. */
interface Fault {
  readonly counts: boolean;
  reason(): string;
}

function corruptRecords({ records }: PlacedTable, isDamaged: (row: number) => boolean): FlatVector {
  const spans = records.spans.map((at, index) => (isDamaged(index >> 1) ? at : ABSENT));
  return bytesColumn(STRING, { ...records, spans });
}

function blankRowsNotice({ blanks, placeOf }: PlacedTable): Notice {
  const example =
    'it has nothing but delimiters. To keep such rows as NULLs, set the option skipBlankRows to false.';
  return { topic: 'Blank rows left out', count: blanks.length, place: placeOf(blanks[0]), example };
}

export async function* readCsv(
  file: InputFile,
  part: ReadPart,
  request: Request,
  notify: (notice: Notice) => void,
): AsyncGenerator<Batch> {
  const { dataFields, columns } = request;
  const [options, mode, { width }] = [csvOptions(request), parseMode(request), part.grid];
  // A header may have a column of that name, which is then an ordinary one.
  const corrupt = dataFields.length > width ? corruptPosition(dataFields, request) : -1;
  const prunes =
    options.columnPruning ??
    flag(request.settings, 'spark.sql.csv.parser.columnPruning.enabled', true);
  const needsAll = !prunes || (columns.length === 1 && columns[0] === corrupt);
  const parsed = (needsAll ? [...dataFields.keys()] : columns).filter((at) => at !== corrupt);
  // A partition's column hides one of the same name in the file.
  const match = matchByName(
    dataFields,
    part.names.map((name) => ({ name })),
    request.settings,
  );
  const indexes = parsed.map(match);
  const readers = parsed.map((at, index) =>
    columnReader(dataFields[at].type, request, options, part.spellings[indexes[index]]),
  );
  const output = columns.map((at) => parsed.indexOf(at));
  const [report, unheeded] = [new DamageReport(mode === 'DROPMALFORMED'), new DamageReport(false)];
  try {
    for await (const table of tablesOf(
      file,
      part,
      indexes.map((at) => part.positions[at]),
      notify,
    )) {
      const faults = new Map<number, Fault>();
      for (const { row, count, isUnclosed } of table.irregular) {
        const reason = (): string =>
          isUnclosed ? 'it has a quote that is never closed' : widthReason(count, width);
        // Spark counts a record's fields only when it reads them all.
        faults.set(row, {
          counts: isUnclosed || parsed.length === dataFields.length - Number(corrupt >= 0),
          reason,
        });
      }
      const vectors = table.columns.map((cells, index) =>
        readers[index](cells, (row) => {
          if (faults.get(row)?.counts) return;
          faults.set(row, {
            counts: true,
            reason: () => misfitReason(dataFields[parsed[index]], cells, row),
          });
        }),
      );
      for (const [row, { counts, reason }] of [...faults].sort(([left], [right]) => left - right)) {
        const describe = (): Damage => ({
          place: table.placeOf(table.records.spans[2 * row]),
          reason: reason(),
        });
        if (counts && mode === 'FAILFAST') throw failFast(describe());
        (counts || mode === 'PERMISSIVE' ? report : unheeded).add(describe);
      }
      if (table.blanks.length > 0 && textOption(request, 'skipBlankRows') === undefined)
        notify(blankRowsNotice(table));
      const isDamaged = (row: number): boolean => faults.get(row)?.counts === true;
      const batch = {
        length: table.rows,
        columns: output.map((at) => (at < 0 ? corruptRecords(table, isDamaged) : vectors[at])),
      };
      const drops = mode === 'DROPMALFORMED' && faults.size > 0;
      yield drops
        ? selectRows(
            batch,
            rowsWhere(table.rows, (row) => !isDamaged(row)),
          )
        : batch;
    }
  } finally {
    report.send(notify);
    unheeded.send(
      notify,
      'Rows with another number of fields',
      'They are kept, as in Spark, since the query does not use every column. Set the option columnPruning to false to apply the mode to them.',
    );
  }
}
