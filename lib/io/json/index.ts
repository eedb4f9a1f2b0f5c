import { hasUnreadableMap } from '../../functions/json/columns';
import { syntaxOf } from '../../functions/json/syntax';
import { jsonWriter } from '../../functions/json/writer';
import { corruptPosition } from '../../functions/records/parse-mode';
import { containsType, structType, typeSql, type Field, type SqlType } from '../../types/sql-type';
import { reader } from '../../vector/read';
import type { Format } from '../format';
import { describeFiles } from '../text/form';
import { planTextWrite, unsupportedType } from '../text/write';
import { inferFields, surveyPiece } from './infer';
import { jsonFormOf, type JsonForm } from './layout';
import { readRows } from './read';
import { jsonPieces, type JsonPart } from './walk';

function hasCalendarInterval(type: SqlType): boolean {
  return containsType(type, ({ kind }) => kind === 'calendarInterval');
}

function refuse(fields: readonly Field[], isRefused: (type: SqlType) => boolean): void {
  const refused = fields.find(({ type }) => isRefused(type));
  if (refused) throw unsupportedType('A JSON file', refused.name, typeSql(refused.type));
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
    const write = jsonWriter(structType(fields), context);
    return planTextWrite(context, {
      extension: '.json',
      print({ length, columns }, lineSep) {
        const readers = columns.map(reader);
        const printRow = (row: number): string => write(readers.map((read) => read(row))) + lineSep;
        return Array.from({ length }, (_, row) => printRow(row)).join('');
      },
    });
  },
};
