import type { CsvOptions, StrayQuoteRule } from './options';

/**
 * What a line end does.
 *
 * - `text`: nothing, as the whole input is one record.
 * - `ends`: it ends the record, even inside quotes.
 * - `quoted`: inside quotes it is part of the value.
 * - `checked`: the same, if those quotes go on to close properly. So a stray quote damages one line.
 */
export type LineRule = 'text' | 'ends' | 'quoted' | 'checked';

/** How records are written. Plain data. A character that is empty is not in use. */
export interface Dialect {
  readonly delimiter: string;
  readonly quote: string;
  /** What may stand before a quote inside quotes. The first that reads a record properly is used. */
  readonly escapes: readonly string[];
  readonly escapeOfEscape: string | undefined;
  readonly comment: string;
  readonly lines: LineRule;
  /** Without one, lines end at LF, CRLF or CR. */
  readonly lineSep: string | undefined;
  readonly trimsStart: boolean;
  readonly trimsEnd: boolean;
  readonly strayQuotes: StrayQuoteRule;
  readonly maxColumns: number;
  readonly maxCharacters: number;
}

/** The options, with Spark's defaults for reading. */
export function dialectOf(options: CsvOptions, lines: LineRule, lineSep?: string): Dialect {
  const { quote, escapeOfEscape, comment, maxColumns, maxCharacters } = options;
  return {
    delimiter: options.delimiter ?? ',',
    quote,
    escapes: [options.escape ?? '\\'],
    escapeOfEscape,
    comment,
    lines,
    lineSep,
    trimsStart: options.ignoreLeadingWhiteSpace ?? false,
    trimsEnd: options.ignoreTrailingWhiteSpace ?? false,
    strayQuotes: options.strayQuotes ?? 'STOP_AT_DELIMITER',
    maxColumns,
    maxCharacters,
  };
}
