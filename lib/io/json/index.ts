import { hasUnreadableMap } from '../../functions/json/columns';
import { syntaxOf } from '../../functions/json/syntax';
import { jsonWriter, type Writer } from '../../functions/json/writer';
import { corruptPosition } from '../../functions/records/parse-mode';
import { losslessFormatter } from '../../functions/records/temporal';
import { containsType, structType, typeSql, type Field, type SqlType } from '../../types/sql-type';
import { reader } from '../../vector/read';
import type { Batch } from '../../vector/vector';
import type { Format } from '../format';
import { describeFiles } from '../text/form';
import { planTextWrite, unsupportedType } from '../text/write';
import { inferFields, surveyPiece } from './infer';
import { jsonFormOf, type JsonForm } from './layout';
import { readRows } from './read';
import { jsonPieces, type JsonPart } from './walk';

/** Text is encoded in small blocks, so that its many pieces are collected young. */
const BLOCK_CHARACTERS = 1 << 15;

function hasCalendarInterval(type: SqlType): boolean {
  return containsType(type, ({ kind }) => kind === 'calendarInterval');
}

function refuse(fields: readonly Field[], isRefused: (type: SqlType) => boolean): void {
  const refused = fields.find(({ type }) => isRefused(type));
  if (refused) throw unsupportedType('A JSON file', refused.name, typeSql(refused.type));
}

function printRows({ length, columns }: Batch, write: Writer, lineSep: string): Uint8Array {
  const readers = columns.map(reader);
  const blocks: Uint8Array[] = [];
  for (let row = 0; row < length;) {
    let text = '';
    while (row < length && text.length < BLOCK_CHARACTERS) {
      text += write(readers.map((read) => read(row))) + lineSep;
      row++;
    }
    blocks.push(Buffer.from(text));
  }
  return Buffer.concat(blocks);
}

export const jsonFormat: Format<JsonForm, JsonPart> = {
  async open(listed, context) {
    const { schema } = context;
    syntaxOf(context);
    refuse(schema ?? [], (type) => hasCalendarInterval(type) || hasUnreadableMap(type));
    corruptPosition(schema ?? [], context);
    const files = await describeFiles(listed, context, jsonFormOf);
    const pieces = files.flatMap(({ size, details }) => jsonPieces(size, details, context));
    const estimatedRows = pieces.reduce((total, { rows }) => total + rows, 0);
    return { fields: schema ?? (await inferFields(files, context)), files, estimatedRows };
  },

  survey: surveyPiece,
  split: ({ size, details }, request) => jsonPieces(size, details as JsonForm, request),
  read: readRows,

  planWrite(fields, context) {
    refuse(fields, hasCalendarInterval);
    const write = jsonWriter(structType(fields), context, losslessFormatter);
    const print = (batch: Batch, lineSep: string): Uint8Array => printRows(batch, write, lineSep);
    return planTextWrite(context, { extension: '.json', print });
  },
};
