import { structColumn } from '../../functions/json/columns';
import type { StringColumn } from '../../functions/json/columns/bytes';
import type { StructColumn } from '../../functions/json/columns/nested';
import { Scanner, type Token } from '../../functions/json/scanner';
import { syntaxOf, type Malformed } from '../../functions/json/syntax';
import {
  corruptPosition,
  excerpt,
  parseMode,
  type ParseMode,
} from '../../functions/records/parse-mode';
import { flag } from '../../plan/settings';
import { structType, typeSql } from '../../types/sql-type';
import { splitBatch } from '../../vector/slice';
import type { Batch } from '../../vector/vector';
import type { Request } from '../format';
import type { InputFile } from '../input-file';
import { BATCH_ROWS } from '../limits';
import type { Notice } from '../notices';
import { DamageReport, failFast, type Damage } from '../text/damage';
import { charsetOption } from '../text/form';
import { eachRecord, NOT_A_RECORD, textOf, type Consumer, type RecordText } from './consumer';
import { walk, type JsonPart } from './walk';

const VERBATIM_SETTING = 'spark.sql.json.enableExactStringParsing';

/** The positions of the columns to parse. Only a value that is parsed can fail to fit. */
function parsedColumns(request: Request): readonly number[] {
  const { columns, dataFields } = request;
  const onlyCorrupt = columns.length === 1 && columns[0] === corruptPosition(dataFields, request);
  return onlyCorrupt ? dataFields.map((_, position) => position) : columns;
}

class RowReader implements Consumer {
  readonly scanner: Scanner;
  private readonly mode: ParseMode;
  private readonly damage: DamageReport;
  private readonly root: StructColumn;
  private readonly corrupt?: StringColumn;
  /** Where each column of the request is among those that are parsed. */
  private readonly outputs: readonly number[];
  private rows = 0;
  /** The first row of the last `take`, and what did not fit in it. */
  private first = 0;
  private misfit: string | undefined = undefined;
  private ignored?: Notice;

  constructor(request: Request) {
    const parsed = parsedColumns(request);
    const fields = parsed.map((position) => request.dataFields[position]);
    const corrupt = corruptPosition(fields, request);
    // Spark has the bytes of a value at hand only if it did not decode them.
    const verbatim = !charsetOption(request) && flag(request.settings, VERBATIM_SETTING, true);
    this.scanner = new Scanner(syntaxOf(request));
    this.mode = parseMode(request);
    this.damage = new DamageReport(this.mode === 'DROPMALFORMED');
    this.root = structColumn(structType(fields), { ...request, verbatim }, corrupt);
    this.corrupt = corrupt < 0 ? undefined : (this.root.members[corrupt] as StringColumn);
    this.outputs = request.columns.map((position) => parsed.indexOf(position));
  }

  private readonly readRow = (token: Token): void => {
    if (token !== 'object') throw NOT_A_RECORD;
    if (this.root.read(this.scanner, token, this.rows++) === 'whole') return;
    const { name, type } = this.root.misfitField;
    this.misfit ??= `a value of \`${name}\` does not fit ${typeSql(type)}`;
  };

  take(many: boolean): string | undefined {
    this.first = this.rows;
    this.misfit = undefined;
    try {
      eachRecord(this.scanner, many, this.readRow);
    } catch (error) {
      this.root.truncate((this.rows = this.first));
      throw error;
    }
    return this.misfit;
  }

  tookPart(text: RecordText, reason: string): void {
    const { chunk, start, end } = text;
    const describe = (): Damage => ({
      place: chunk.placeOf(start),
      reason: `${reason}, in ${excerpt(textOf(text))}`,
    });
    if (this.mode === 'FAILFAST') throw failFast(describe());
    this.damage.add(describe);
    if (this.mode === 'DROPMALFORMED') this.root.truncate((this.rows = this.first));
    for (let row = this.first; row < this.rows; row++)
      this.corrupt?.set(row, chunk.bytes, start, end);
  }

  reject(text: RecordText, { reason }: Malformed): void {
    this.root.setEmpty((this.first = this.rows++));
    this.tookPart(text, reason);
  }

  ignore(text: RecordText): void {
    const first = this.ignored ?? {
      topic: 'Lines with text after their JSON',
      count: 0,
      place: text.chunk.placeOf(text.start),
      example: `${excerpt(textOf(text))} was not read.`,
    };
    this.ignored = { ...first, count: first.count + 1 };
  }

  /** The rows that were taken since the last batch. */
  batch(): Batch {
    const { length, children } = this.root.finish(this.rows);
    this.rows = 0;
    return { length, columns: this.outputs.map((position) => children[position]) };
  }

  report(notify: (notice: Notice) => void): void {
    this.damage.send(notify);
    if (this.ignored) notify(this.ignored);
  }
}

export async function* readRows(
  file: InputFile,
  part: JsonPart,
  request: Request,
  notify: (notice: Notice) => void,
): AsyncGenerator<Batch> {
  const reader = new RowReader(request);
  try {
    for await (const filled of walk(file, part, reader, request, notify)) {
      yield* splitBatch(filled.batch(), BATCH_ROWS);
    }
  } finally {
    reader.report(notify);
  }
}
