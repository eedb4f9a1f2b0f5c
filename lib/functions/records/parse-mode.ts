// What becomes of a record that is malformed, or does not fit its schema.
import { AnalysisException, SparkError } from '../../errors/spark-error';
import { typeSql, type Field } from '../../types/sql-type';
import { textOption, type OptionSource } from './options';

const MODES = ['PERMISSIVE', 'DROPMALFORMED', 'FAILFAST'] as const;
const EXCERPT_LENGTH = 60;

export type ParseMode = (typeof MODES)[number];

/** As in Spark, an unknown mode is PERMISSIVE. */
export function parseMode(source: OptionSource): ParseMode {
  const name = textOption(source, 'mode')?.toUpperCase();
  return MODES.find((mode) => mode === name) ?? 'PERMISSIVE';
}

/** The mode of the function `name`, which gives a value for every row and so cannot drop one. */
export function functionMode(name: string, source: OptionSource): ParseMode {
  const mode = parseMode(source);
  if (mode !== 'DROPMALFORMED') return mode;
  const message = `\`${name}\` cannot drop a row. Use the mode PERMISSIVE or FAILFAST.`;
  throw new AnalysisException('PARSE_MODE_UNSUPPORTED', message);
}

/** The name of the column that takes the text of a damaged record. */
export function corruptColumn(source: OptionSource): string {
  const setting = 'spark.sql.columnNameOfCorruptRecord';
  return textOption(source, 'columnNameOfCorruptRecord', setting) ?? '_corrupt_record';
}

/** Where that column is among `fields`, or -1. */
export function corruptPosition(fields: readonly Field[], source: OptionSource): number {
  const name = corruptColumn(source);
  const position = fields.findIndex((each) => each.name === name);
  if (position < 0 || fields[position].type.kind === 'string') return position;
  const message = `\`${name}\` takes the text of damaged records, so it must be STRING, not ${typeSql(fields[position].type)}.`;
  throw new AnalysisException('INVALID_CORRUPT_RECORD_TYPE', message);
}

/** The start of a user's text, on one line and in quotes. */
export function excerpt(text: string): string {
  const start = text
    .slice(0, EXCERPT_LENGTH)
    .toWellFormed()
    .replace(/\p{Control}+/gu, ' ');
  return `'${start}${text.length > EXCERPT_LENGTH ? '…' : ''}'`;
}

/** The error of the mode FAILFAST. */
export function malformedRecord(
  text: string,
  reason: string,
  subclass = 'WITHOUT_SUGGESTION',
): SparkError {
  return new SparkError(
    `MALFORMED_RECORD_IN_PARSING.${subclass}`,
    `A record is malformed (${reason}): ${excerpt(text)}\nThe mode PERMISSIVE would read what it can of it.`,
  );
}
