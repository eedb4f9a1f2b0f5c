import type { Preview } from './preview';
import { cut, escapeControls, padLeft, padRight, textWidth } from './text-width';

export interface TableStyle {
  /** The most characters that a cell shows, or 0 for all. Cut cells align right, whole ones left. */
  readonly truncate: number;
  readonly vertical: boolean;
}

type Cells = readonly string[];

const MIN_WIDTH = 3;

function widest(cells: Cells): number {
  return cells.reduce((width, cell) => Math.max(width, textWidth(cell)), MIN_WIDTH);
}

function grid(names: Cells, rows: readonly Cells[], pad: typeof padLeft): string {
  const widths = names.map((name, index) => widest([name, ...rows.map((row) => row[index])]));
  const rule = `+${widths.map((width) => '-'.repeat(width)).join('+')}+\n`;
  const line = (cells: Cells): string =>
    `|${cells.map((cell, index) => pad(cell, widths[index])).join('|')}|\n`;
  return rule + line(names) + rule + rows.map(line).join('') + rule;
}

function records(names: Cells, rows: readonly Cells[]): string {
  const [nameWidth, valueWidth] = [widest(names), widest(rows.flat())];
  const line = (cell: string, index: number): string =>
    ` ${padRight(names[index], nameWidth)} | ${padRight(cell, valueWidth)} `;
  const heading = (number: number): string =>
    `-RECORD ${number}`.padEnd(nameWidth + valueWidth + 5, '-');
  return rows.map((row, number) => `${heading(number)}\n${row.map(line).join('\n')}\n`).join('');
}

/** A preview as Spark's `show` lays it out. */
export function textTable(
  { fields, rows, hasMore }: Preview,
  { truncate, vertical }: TableStyle,
): string {
  if (vertical && rows.length === 0) return '(0 rows)';
  const names = fields.map(({ name }) => escapeControls(name));
  const cells = rows.map((row) => row.map((cell) => cut(escapeControls(cell ?? 'NULL'), truncate)));
  const table = vertical
    ? records(names, cells)
    : grid(names, cells, truncate > 0 ? padLeft : padRight);
  return hasMore
    ? `${table}only showing top ${rows.length} row${rows.length === 1 ? '' : 's'}`
    : table;
}
