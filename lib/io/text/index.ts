// The `text` format: one STRING column, with a row for each line or for each file.
import { AnalysisException } from '../../errors/spark-error';
import { field, STRING, typeSql, type Field } from '../../types/sql-type';
import { privateMemory } from '../../vector/memory';
import { reader } from '../../vector/read';
import { flatVector, type Batch } from '../../vector/vector';
import type { Format, Request } from '../format';
import { BATCH_ROWS, checkRecordSize } from '../limits';
import { flagOption } from '../options';
import { lineChunks, textChunks } from './chunks';
import { describeFiles, formOf, type TextForm } from './form';
import { eachLine } from './line-ends';
import { textPieces, wholeFile, type TextPart } from './pieces';
import { planTextWrite, unsupportedType } from './write';

function checkFields(fields: readonly Field[]): void {
  const other = fields.find(({ type }) => type.kind !== 'string');
  if (other) throw unsupportedType('A text file', other.name, typeSql(other.type));
  if (fields.length <= 1) return;
  const message = `A text file has one column, not ${fields.length}. Join them with concat_ws, or use CSV.`;
  throw new AnalysisException('TEXT_DATA_SOURCE_SCHEMA_MUST_HAVE_ONE_COLUMN', message);
}

function batchOf(values: Uint8Array, ends: readonly number[], { columns }: Request): Batch {
  const [length, offsets] = [ends.length - 1, Int32Array.from(ends)];
  return { length, columns: columns.map(() => flatVector(STRING, length, { values, offsets })) };
}

function* batchesOfLines(bytes: Buffer, { lineSep }: TextForm, request: Request): Generator<Batch> {
  const wanted = request.columns.length > 0;
  const [values, ends] = [privateMemory(wanted ? bytes.length : 0), [0]];
  if (wanted) values.set(bytes);
  eachLine(bytes, lineSep, (start, end) => {
    const at = ends[ends.length - 1];
    if (wanted) values.copyWithin(at, start, end);
    ends.push(at + end - start);
  });
  for (let row = 0; row < ends.length - 1; row += BATCH_ROWS) {
    yield batchOf(values, ends.slice(row, row + BATCH_ROWS + 1), request);
  }
}

export const textFormat: Format<TextForm, TextPart> = {
  async open(listed, context) {
    const fields = context.schema ?? [field('value', STRING)];
    checkFields(fields);
    const files = await describeFiles(listed, context, formOf);
    const lines = files.reduce((total, { details }) => total + details.lines, 0);
    return {
      fields,
      files,
      estimatedRows: flagOption(context, 'wholetext') ? files.length : lines,
    };
  },

  split({ size, details }, request) {
    const form = details as TextForm;
    if (size === 0) return [];
    return flagOption(request, 'wholetext')
      ? [wholeFile(size, form)]
      : textPieces(size, form, request);
  },

  async *read(file, part, request, notify) {
    if (!flagOption(request, 'wholetext')) {
      for await (const { bytes } of lineChunks(file, part, notify)) {
        yield* batchesOfLines(bytes, part.form, request);
      }
      return;
    }
    const blocks: Buffer[] = [];
    let size = 0;
    for await (const { bytes } of textChunks(file, part.form, notify)) {
      checkRecordSize((size += bytes.length));
      blocks.push(Buffer.from(bytes));
    }
    yield batchOf(new Uint8Array(Buffer.concat(blocks)), [0, size], request);
  },

  planWrite(fields, context) {
    checkFields(fields);
    return planTextWrite(context, {
      extension: '.txt',
      print({ length, columns }, lineSep) {
        const read = reader(columns[0]);
        return Array.from(
          { length },
          (_, row) => ((read(row) as string | null) ?? '') + lineSep,
        ).join('');
      },
    });
  },
};
