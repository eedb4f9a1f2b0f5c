// Tells the header from the lines that a report puts above it.
import { commonestWidth, type Sampled } from './sample';

export interface HeaderChoice {
  /** Its position among the records. */
  readonly index: number;
  /** Whether the lines above it might be the header and some rows after all. */
  readonly isDoubtful: boolean;
}

export const FIRST_RECORD: HeaderChoice = { index: 0, isDoubtful: false };
const MOST_TITLES = 30;

const isFigure = (cell: string): boolean => /^[-+$€£(]?\d[\d\s.,:/'-]*[%)]?$/.test(cell);
const filled = ({ cells }: Sampled): number => cells.filter(Boolean).length;

function choiceAt(records: readonly Sampled[], index: number): HeaderChoice | undefined {
  const [above, header, below] = [
    records.slice(0, index),
    records[index],
    records.slice(index + 1),
  ];
  const { cells, followsBlank } = header;
  if (above.some((title) => filled(title) >= filled(header))) return undefined;
  // Columns may be named for years or days, but seldom the first.
  const figures = cells.filter(isFigure);
  if (isFigure(cells[0]) || !figures.every((cell) => /^(19|20)\d\d$|^\d+[-/]\d+/.test(cell)))
    return undefined;
  const standsOut = figures.length === 0 && below.some((record) => record.cells.some(isFigure));
  const isLone = (title: Sampled): boolean => filled(title) === 1 && title.cells[0] !== '';
  if (standsOut && (above.every(isLone) || below.length > 1 || followsBlank))
    return { index, isDoubtful: false };
  if (followsBlank && isLone(above[0])) return { index, isDoubtful: false };
  return isLone(above[0]) && below.length > 0 ? { index, isDoubtful: true } : undefined;
}

/** The header is the first record, unless that is much emptier than one that looks like a header. */
export function findHeader(records: readonly Sampled[]): HeaderChoice {
  const width = commonestWidth(records.slice(1));
  const spans = (record: Sampled): boolean =>
    record.cells.length >= width && filled(record) > Math.max(1, width / 2);
  const index = records.slice(0, MOST_TITLES).findIndex(spans);
  return (index > 0 && choiceAt(records, index)) || FIRST_RECORD;
}
