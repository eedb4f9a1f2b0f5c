// Takes in values, for inference.
import { fitsInt, fitsLong } from '../../types/calendar';
import { dateParser } from '../../types/datetime-pattern';
import { parseTimestamp } from '../../types/datetime-text';
import { digitCount } from '../../types/decimal';
import { MAX_PRECISION } from '../../types/sql-type';
import { decodeUtf8 } from '../../types/utf8';
import { decimalParser } from '../records/decimals';
import { Numeral } from '../records/numeral';
import { textOption, type OptionSource } from '../records/options';
import { strictTemporalParser, type TemporalParser } from '../records/temporal';
import { smallWhole, truthOf } from './byte-values';
import { nullMarker, type Cells } from './cells';
import {
  BIGINT,
  DECIMAL,
  DOUBLE,
  INT,
  READINGS,
  widen,
  type Evidence,
  type NumberSize,
} from './evidence';
import { isoDate, isoTimestampReader } from '../records/iso-bytes';
import type { CsvOptions } from './options';
import { ABSENT } from './record';
import { BOOLEAN_WORDS, localeSpelling, respell } from './spellings';
import { floatingParser, parseBoolean, parseWhole } from './text-values';

const { plain, point, comma, boolean, words, date, timestamp, dayFirst, monthFirst } = READINGS;
const NUMBERS = plain | point | comma;
const SPELLED_DATES = dayFirst | monthFirst;
const TEMPORAL = date | READINGS.timestamp_ntz | timestamp | SPELLED_DATES | READINGS.shortYear;
const SPARK_READINGS = plain | boolean | date | READINGS.timestamp_ntz | timestamp;
/** The digits that Spark allows for an INT and a BIGINT in a DECIMAL. */
const [INT_DIGITS, BIGINT_DIGITS] = [10, 20];
const SHORT_YEAR = /^(\d\d?([-/])(?:\d\d?|[a-z]{3})\2|\d\d\.\d\d\.)(\d\d(?: .*)?)$/i;

export class Observer {
  readonly #markNulls: (cells: Cells) => void;
  readonly #allowed: number;
  readonly #temporal: readonly (readonly [reading: number, TemporalParser])[];
  readonly #decimal;
  readonly #floating;
  readonly #numeral = new Numeral();
  readonly #isoTimestamp = isoTimestampReader('UTC');
  readonly #hasFormat: Readonly<Record<'date' | 'timestamp', boolean>>;

  /** With `detects`, other spellings than Spark's are tried too. */
  constructor(
    source: OptionSource,
    private readonly options: CsvOptions,
    private readonly detects: boolean,
  ) {
    const [dateFormat, locale] = [textOption(source, 'dateFormat'), textOption(source, 'locale')];
    const zoneless =
      source.settings.conf['spark.sql.timestampType']?.toUpperCase() === 'TIMESTAMP_NTZ';
    const otherSign = locale && (localeSpelling(locale) === 'comma' ? plain | point : comma);
    const barred =
      (zoneless ? 0 : READINGS.timestamp_ntz) | (options.preferDate === false ? date : 0);
    this.#allowed = (detects ? ~Number(otherSign ?? 0) : SPARK_READINGS) & ~barred;
    this.#markNulls = nullMarker(options);
    this.#hasFormat = {
      date: dateFormat !== undefined,
      timestamp: zoneless || textOption(source, 'timestampFormat') !== undefined,
    };
    this.#temporal = [
      [date, dateParser(dateFormat ?? 'yyyy-MM-dd')],
      [READINGS.timestamp_ntz, strictTemporalParser('timestamp_ntz', source)],
      [timestamp, strictTemporalParser('timestamp', source)],
    ];
    this.#decimal = decimalParser(detects ? { ...source, options: {} } : source);
    this.#floating = floatingParser(source);
  }

  observeCells(evidence: Evidence, cells: Cells): void {
    if (evidence.readings === 0) return;
    this.#markNulls(cells);
    const { bytes, spans, rows } = cells;
    for (let row = 0; row < rows && evidence.readings !== 0; row++) {
      const start = spans[2 * row];
      const end = spans[2 * row + 1];
      if (start === ABSENT || this.#confirms(evidence, bytes, start, end)) continue;
      this.observe(
        evidence,
        start === end ? (this.options.emptyValue ?? '') : decodeUtf8(bytes, start, end),
      );
    }
  }

  /** Whether a value plainly adds nothing to what is known. */
  #confirms(evidence: Evidence, bytes: Buffer, start: number, end: number): boolean {
    const { readings } = evidence;
    if (readings < 0) return false;
    if (readings & NUMBERS) {
      const { rank, digits } = readings & (plain | point) ? evidence.point : evidence.comma;
      const size = Math.abs(smallWhole(bytes, start, end));
      if (size >= 0)
        return (
          digits >= (size < 2 ** 31 ? INT_DIGITS : BIGINT_DIGITS) ||
          (rank === DOUBLE && !(readings & comma))
        );
      return rank === DOUBLE && !(readings & comma) && this.#numeral.read(bytes, start, end);
    }
    if (readings & boolean) return (evidence.words & 3) === 3 && truthOf(bytes, start, end) >= 0;
    if (this.#hasFormat.date || this.#hasFormat.timestamp) return false;
    if (readings & date) return !Number.isNaN(isoDate(bytes, start, end));
    return (
      (readings & timestamp) !== 0 &&
      evidence.hasTime &&
      !Number.isNaN(this.#isoTimestamp(bytes, start, end))
    );
  }

  observe(evidence: Evidence, written: string): void {
    const text = this.detects ? (respell(written, 'plain') as string) : written;
    if (this.detects && text === '') return;
    const open = evidence.readings & this.#allowed & (2 * READINGS.shortYear - 1);
    const fitting =
      (open & NUMBERS && this.#numberReadings(evidence, text)) ||
      (open & (boolean | words) && this.#booleanReadings(evidence, text)) ||
      (open & TEMPORAL && this.#temporalReadings(evidence, text, open));
    evidence.readings = open & fitting;
  }

  #fitsNumber(size: NumberSize, text: string | undefined): boolean {
    // To Java, seat 12F is a number.
    if (text === undefined || (this.detects && /[\d.][df]$|^.?0x/i.test(text))) return false;
    const whole = parseWhole(text);
    if (whole !== undefined && fitsLong(whole)) {
      const isInt = fitsInt(Number(whole));
      widen(size, isInt ? INT : BIGINT, isInt ? INT_DIGITS : BIGINT_DIGITS);
      return true;
    }
    const decimal =
      text.includes(',') || text.length > 2 * MAX_PRECISION ? undefined : this.#decimal(text);
    if (decimal?.scale === 0 && digitCount(decimal.unscaled) <= MAX_PRECISION) {
      widen(size, DECIMAL, digitCount(decimal.unscaled));
    } else if (this.#floating(text) === undefined) return false;
    else widen(size, DOUBLE, 0);
    return true;
  }

  #numberReadings(evidence: Evidence, text: string): number {
    const isPlain = this.#fitsNumber(evidence.point, text);
    if (!this.detects) return isPlain ? plain : 0;
    const [pointed, commaed] = [isPlain ? text : respell(text, 'point'), respell(text, 'comma')];
    const fitsPoint = isPlain || this.#fitsNumber(evidence.point, pointed);
    const fitsComma = this.#fitsNumber(evidence.comma, commaed);
    if (fitsPoint && fitsComma && pointed !== commaed) evidence.doubt ??= text;
    return (isPlain ? plain : 0) | (fitsPoint ? point : 0) | (fitsComma ? comma : 0);
  }

  #booleanReadings(evidence: Evidence, text: string): number {
    const at = BOOLEAN_WORDS.indexOf(text.toLowerCase());
    if (at < 0) return 0;
    evidence.words |= 1 << at;
    return parseBoolean(text) === undefined ? words : boolean | words;
  }

  #temporalReadings(evidence: Evidence, text: string, open: number): number {
    const hasTime = text.includes(':');
    const hasFormat = this.#hasFormat[hasTime ? 'timestamp' : 'date'];
    evidence.hasTime ||= hasTime;
    // Spark takes a time of day for that time today.
    if (this.detects && !hasFormat && /^T?\d\d?(:|$)/.test(text)) return 0;
    let fitting = 0;
    for (const [reading, parse] of this.#temporal) {
      if (open & reading && parse(text) !== undefined) fitting |= reading;
    }
    if (!this.detects || hasFormat) return fitting;
    const [, dayAndMonth, , rest] = SHORT_YEAR.exec(text) ?? [];
    const full = rest ? `${dayAndMonth}20${rest}` : text;
    const [byDay, byMonth] = (['dayFirst', 'monthFirst'] as const).map((spelling) => {
      const respelled = respell(full, spelling);
      return respelled && (!hasTime || parseTimestamp(respelled, 'UTC') !== undefined) && respelled;
    });
    if (rest || (byDay && byMonth && byDay !== byMonth)) evidence.doubt ??= text;
    if (rest) return byDay || byMonth ? READINGS.shortYear : 0;
    return fitting | (byDay ? dayFirst : 0) | (byMonth ? monthFirst : 0);
  }
}
