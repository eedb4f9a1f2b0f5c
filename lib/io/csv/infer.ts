// The types of a source's columns, from every row of every file.
import {
  addEvidence,
  noEvidence,
  READINGS,
  verdictOf,
  type Evidence,
  type Verdict,
} from '../../functions/csv/evidence';
import { Observer } from '../../functions/csv/observer';
import { csvOptions } from '../../functions/csv/options';
import { excerpt } from '../../functions/records/parse-mode';
import type { Configured } from '../format';
import type { InputFile } from '../input-file';
import { warn } from '../notices';
import { detects } from '../text/form';
import { tablesOf, type CsvPart } from './pieces';
import { ignoreNotices } from './tables';

export interface SurveyInput extends Configured {
  readonly part: CsvPart;
  readonly positions: readonly number[];
}

export async function surveyPiece(file: InputFile, input: SurveyInput): Promise<Evidence[]> {
  const observer = new Observer(input, csvOptions(input), detects(input));
  const evidence = input.positions.map(noEvidence);
  for await (const { columns } of tablesOf(file, input.part, input.positions, ignoreNotices)) {
    columns.forEach((cells, at) => observer.observeCells(evidence[at], cells));
    if (evidence.every(({ readings }) => readings === 0)) break;
  }
  return evidence;
}

/** Whether the column's numbers can be read with one decimal sign only, and have a use for it. */
function shows(sign: 'point' | 'comma', { readings }: Evidence): boolean {
  return (readings & (READINGS.point | READINGS.comma)) === READINGS[sign];
}

/** Where semicolons divide the fields, 1.234 is as likely to be a whole number. */
export function verdictsOf(
  width: number,
  surveys: readonly Evidence[][],
  hasSemicolons: boolean,
): (Verdict & Evidence)[] {
  const columns = Array.from({ length: width }, noEvidence);
  for (const survey of surveys)
    survey.forEach((evidence, at) => addEvidence(columns[at], evidence));
  const [hasPoints, hasCommas] = (['point', 'comma'] as const).map((sign) =>
    columns.some((each) => shows(sign, each)),
  );
  const doubtsPoints = hasCommas || (hasSemicolons && !hasPoints);
  return columns.map((evidence) => ({ ...evidence, ...verdictOf(evidence, doubtsPoints) }));
}

const SETTLED_BY = {
  number: "locale, such as 'en-US' for a decimal point or 'de-DE' for a decimal comma",
  date: "dateFormat, such as 'd/M/y' or 'M/d/yy'",
  timestamp: "timestampFormat, such as 'd/M/y H:mm' or 'M/d/yy H:mm'",
};

export function warnIfUnsettled(name: string, { unsettled, doubt = '' }: Verdict & Evidence): void {
  if (!unsettled) return;
  const why = `The column \`${name}\` stays a STRING, since ${excerpt(doubt)} could be read in two ways.`;
  warn(`${why} Set the option ${SETTLED_BY[unsettled]}.`);
}
