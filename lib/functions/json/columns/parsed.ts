// The types that JSON holds as strings with a format of their own.
import { SparkError } from '../../../errors/spark-error';
import { fitsInt, fitsLong } from '../../../types/calendar';
import * as intervals from '../../../types/interval-text';
import type { SqlType } from '../../../types/sql-type';
import type { Value } from '../../../types/value';
import { vectorOf } from '../../../vector/build';
import type { Buffers } from '../../../vector/vector';
import type { OptionSource } from '../../records/options';
import { fallsBack, temporalParser } from '../../records/temporal';
import type { Scanner, Token } from '../scanner';
import { misfit, type Outcome, type Values } from './column';

type Parser = (text: string) => Value | undefined;

function orNothing(parse: Parser): Parser {
  return (text) => {
    try {
      return parse(text);
    } catch (error) {
      if (error instanceof SparkError) return undefined;
      throw error;
    }
  };
}

/** Spark 1.5 wrote a date as its number of days. */
function parseDayCount(text: string): number | undefined {
  return /^[-+]?\d+$/.test(text) && fitsInt(Number(text)) ? Number(text) : undefined;
}

function parserOf(type: SqlType, source: OptionSource): Parser {
  switch (type.kind) {
    case 'date': {
      const parse = temporalParser('date', source);
      return fallsBack('date', source) ? (text) => parse(text) ?? parseDayCount(text) : parse;
    }
    case 'timestamp':
    case 'timestamp_ntz':
      return temporalParser(type.kind, source);
    case 'yearMonthInterval':
      return orNothing((text) => intervals.parseYearMonth(text, type));
    case 'dayTimeInterval':
      return orNothing((text) => intervals.parseDayTime(text, type));
    case 'calendarInterval':
      return intervals.parseCalendarInterval;
    default:
      return () => undefined;
  }
}

export class ParsedValues implements Values {
  private readonly values: Value[] = [];
  private readonly parse: Parser;

  constructor(
    private readonly type: SqlType,
    source: OptionSource,
  ) {
    this.parse = parserOf(type, source);
  }

  store(scanner: Scanner, token: Token, row: number): Outcome {
    const value = this.valueOfToken(scanner, token);
    if (value === undefined) return misfit(scanner, token);
    while (this.values.length < row) this.values.push(null);
    this.values.push(value);
    return 'whole';
  }

  private valueOfToken(scanner: Scanner, token: Token): Value | undefined {
    if (token === 'string')
      return scanner.stop > scanner.start ? this.parse(scanner.text()) : undefined;
    if (token !== 'integer' || this.type.kind !== 'timestamp') return undefined;
    const micros = BigInt(scanner.numeral()) * 1_000_000n;
    return fitsLong(micros) ? micros : undefined;
  }

  forget(row: number): void {
    this.values.length = Math.min(this.values.length, row);
  }

  buffers(rows: number): Buffers {
    while (this.values.length < rows) this.values.push(null);
    const vector = vectorOf(this.type, this.values);
    this.values.length = 0;
    return vector;
  }
}
