// Dates, timestamps and intervals, which JSON holds as strings with a format of their own.
import { SparkError } from '../../../errors/spark-error';
import { fitsInt, fitsLong } from '../../../types/calendar';
import { parseCalendarInterval, parseDayTime, parseYearMonth } from '../../../types/interval-text';
import type { SqlType } from '../../../types/sql-type';
import { vectorOf } from '../../../vector/build';
import { isoDate, isoTimestampReader } from '../../records/iso-bytes';
import { storeWhole } from '../../records/numeral';
import type { OptionSource } from '../../records/options';
import {
  fallsBack,
  patternOf,
  temporalParser,
  zoneOption,
  type TemporalKind,
  type TemporalParser,
} from '../../records/temporal';
import type { Scanner, Token } from '../scanner';
import { NumberValues } from './fixed';

/** Spark 1.5 wrote a date as its number of days. */
function parseDayCount(text: string): number | undefined {
  return /^[-+]?\d+$/.test(text) && fitsInt(Number(text)) ? Number(text) : undefined;
}

export class DatetimeValues extends NumberValues {
  private readonly parse: TemporalParser;
  private readonly readIso?: typeof isoDate;

  constructor(
    private readonly kind: TemporalKind,
    source: OptionSource,
  ) {
    super({ kind });
    const parse = temporalParser(kind, source);
    const takesDays = kind === 'date' && fallsBack(kind, source);
    this.parse = takesDays ? (text) => parse(text) ?? parseDayCount(text) : parse;
    if (patternOf(kind, source) !== undefined) return;
    this.readIso =
      kind === 'date'
        ? isoDate
        : isoTimestampReader(kind === 'timestamp' ? zoneOption(source) : null);
  }

  protected convert(scanner: Scanner, token: Token, row: number): boolean {
    if (token === 'integer' && this.kind === 'timestamp') {
      return fitsLong((this.values[row] = BigInt(scanner.numeral()) * 1_000_000n));
    }
    if (token !== 'string' || scanner.start === scanner.stop) return false;
    const usual = this.readIso?.(scanner.bytes, scanner.start, scanner.stop) ?? NaN;
    if (Number.isNaN(usual)) {
      const value = this.parse(scanner.text());
      if (value === undefined) return false;
      this.values[row] = value;
    } else if (this.kind === 'date') this.words[row] = usual;
    else storeWhole(this.words, row, usual);
    return true;
  }
}

export class IntervalValues extends NumberValues {
  protected convert(scanner: Scanner, token: Token, row: number): boolean {
    if (token !== 'string') return false;
    try {
      return this.storeText(scanner.text(), this.type, row);
    } catch (error) {
      if (error instanceof SparkError) return false;
      throw error;
    }
  }

  private storeText(text: string, type: SqlType, row: number): boolean {
    if (type.kind === 'yearMonthInterval') this.values[row] = parseYearMonth(text, type);
    else if (type.kind === 'dayTimeInterval') this.values[row] = parseDayTime(text, type);
    else {
      const interval = parseCalendarInterval(text);
      if (!interval) return false;
      (this.values as BigInt64Array).set(
        vectorOf(type, [interval]).values as BigInt64Array,
        2 * row,
      );
    }
    return true;
  }
}
