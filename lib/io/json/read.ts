import { structValues } from '../../functions/json/columns';
import { Column } from '../../functions/json/columns/column';
import type { StructValues } from '../../functions/json/columns/nested';
import { Scanner, type Token } from '../../functions/json/scanner';
import { syntaxOf, type Malformed } from '../../functions/json/syntax';
import {
  corruptPosition,
  excerpt,
  parseMode,
  type ParseMode,
} from '../../functions/records/parse-mode';
import { flag } from '../../plan/settings';
import { structType, typeSql, type Field } from '../../types/sql-type';
import { splitBatch } from '../../vector/slice';
import type { Batch } from '../../vector/vector';
import type { Request } from '../format';
import type { InputFile } from '../input-file';
import { BATCH_ROWS } from '../limits';
import type { Notice } from '../notices';
import type { TextChunk } from '../text/chunks';
import { DamageReport, failFast, type Damage } from '../text/damage';
import { charsetOption } from '../text/form';
import { eachRecord, NOT_A_RECORD, textOf, type Consumer, type RecordText } from './consumer';
import { PLAIN_KINDS } from './skim/grammar';
import { ENTRY_WORDS, SOUND, withTape } from './skim/members';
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
  private readonly fields: readonly Field[];
  private readonly root: Column<StructValues>;
  /** Where each column of the request is among those that are parsed. */
  private readonly outputs: readonly number[];
  private rows = 0;
  /** The first row of the last `take`, and what did not fit in it. */
  private first = 0;
  private misfit: string | undefined = undefined;
  private ignored?: Notice;

  constructor(request: Request) {
    const parsed = parsedColumns(request);
    this.fields = parsed.map((position) => request.dataFields[position]);
    const [type, corrupt] = [structType(this.fields), corruptPosition(this.fields, request)];
    // Spark has the bytes of a value at hand only if it did not decode them.
    const verbatim = !charsetOption(request) && flag(request.settings, VERBATIM_SETTING, true);
    this.scanner = new Scanner(syntaxOf(request));
    this.mode = parseMode(request);
    this.damage = new DamageReport(this.mode === 'DROPMALFORMED');
    this.root = new Column(type, structValues(type, { ...request, verbatim }, corrupt));
    this.outputs = request.columns.map((position) => parsed.indexOf(position));
  }

  private readonly readRow = (token: Token): void => {
    if (token !== 'object') throw NOT_A_RECORD;
    if (this.root.read(this.scanner, token, this.rows++) === 'whole') return;
    this.misfit ??= this.describeMisfit(this.root.values.lastMisfit);
  };

  private describeMisfit(position: number): string {
    const { name, type } = this.fields[position];
    return `a value of \`${name}\` does not fit ${typeSql(type)}`;
  }

  skim(chunk: TextChunk, readLine: (start: number, end: number) => void): void {
    withTape(chunk.bytes, this.root.values.positions, (tape) => this.play(tape, chunk, readLine));
  }

  private play(
    tape: Int32Array,
    chunk: TextChunk,
    readLine: (start: number, end: number) => void,
  ): void {
    const { scanner, root } = this;
    const { bytes } = chunk;
    const { members } = root.values;
    let misfit = -1;
    for (let at = 0; at < tape.length; at += ENTRY_WORDS) {
      const column = tape[at];
      const start = tape[at + 2];
      const end = tape[at + 3];
      if (column >= 0) {
        scanner.reset(bytes, start, bytes.length);
        const plain = PLAIN_KINDS[tape[at + 1]];
        const token = plain === undefined ? scanner.value() : scanner.assume(plain, start, end);
        if (members[column].read(scanner, token, this.rows) !== 'whole') misfit = column;
      } else if (column === SOUND) {
        root.mark((this.first = this.rows++));
        if (misfit >= 0) this.tookPart({ chunk, start, end }, this.describeMisfit(misfit));
        misfit = -1;
      } else readLine(start, end);
    }
  }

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
      this.root.values.keepDamaged(row, chunk.bytes, start, end);
  }

  reject(text: RecordText, { reason }: Malformed): void {
    this.root.mark((this.first = this.rows++));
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
