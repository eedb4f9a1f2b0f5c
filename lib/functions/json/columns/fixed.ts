// Booleans and numbers, which go from their bytes to a vector's with nothing made on the way.
import { fitsLong } from '../../../types/calendar';
import { parseDecimal, type Decimal } from '../../../types/decimal';
import { nearestFloat } from '../../../types/number-text';
import {
  INTEGRAL_BITS,
  type DecimalType,
  type IntegralKind,
  type SqlType,
} from '../../../types/sql-type';
import {
  layoutOf,
  viewValues,
  WIDTHS,
  type Buffers,
  type FixedLayout,
  type NumericArray,
} from '../../../vector/vector';
import { fitDecimal } from '../../records/decimals';
import { Numeral, storeWhole } from '../../records/numeral';
import { nonFiniteValue } from '../lexer';
import type { Scanner, Token } from '../scanner';
import { misfit, packFlags, withRoom, type Outcome, type Values } from './column';

export class BooleanValues implements Values {
  private flags = new Uint8Array(0);

  store(scanner: Scanner, token: Token, row: number): Outcome {
    if (token !== 'true' && token !== 'false') return misfit(scanner, token);
    this.flags = withRoom(this.flags, row + 1);
    this.flags[row] = token === 'true' ? 1 : 0;
    return 'whole';
  }

  buffers(rows: number): Buffers {
    return { values: packFlags(this.flags, rows) };
  }
}

export abstract class NumberValues implements Values {
  protected readonly numeral = new Numeral();
  /** Two views of the same memory. */
  protected words = new Int32Array(0);
  protected values: NumericArray = this.words;
  private capacity = 0;

  constructor(protected readonly type: SqlType) {}

  store(scanner: Scanner, token: Token, row: number): Outcome {
    if (row >= this.capacity) this.reserve(2 * row + 4);
    return this.convert(scanner, token, row) ? 'whole' : misfit(scanner, token);
  }

  /** Stores the value at `row`, and tells whether it fits the type. */
  protected abstract convert(scanner: Scanner, token: Token, row: number): boolean;

  protected readNumeral({ bytes, start, stop }: Scanner): boolean {
    return this.numeral.read(bytes, start, stop);
  }

  private reserve(rows: number): void {
    const layout = layoutOf(this.type) as FixedLayout;
    const words = new Int32Array(Math.ceil((rows * WIDTHS[layout]) / 4));
    words.set(this.words);
    [this.words, this.values, this.capacity] = [words, viewValues(layout, words, rows), rows];
  }

  buffers(rows: number): Buffers {
    if (rows > this.capacity) this.reserve(rows);
    return { values: viewValues(layoutOf(this.type) as FixedLayout, this.words, rows).slice() };
  }
}

/** TINYINT, SMALLINT and INT. */
export class IntegerValues extends NumberValues {
  private readonly least = -(2 ** (INTEGRAL_BITS[this.type.kind as IntegralKind] - 1));
  /** Spark takes an unsigned byte too, and wraps it. */
  private readonly most = this.type.kind === 'tinyint' ? 255 : -this.least - 1;

  protected convert(scanner: Scanner, token: Token, row: number): boolean {
    if (token !== 'integer') return false;
    const value = this.readNumeral(scanner) ? this.numeral.toDouble() : Number(scanner.numeral());
    this.values[row] = value;
    return value >= this.least && value <= this.most;
  }
}

export class LongValues extends NumberValues {
  protected convert(scanner: Scanner, token: Token, row: number): boolean {
    if (token !== 'integer') return false;
    if (this.readNumeral(scanner) && this.numeral.storeLong(this.words, row)) return true;
    return fitsLong((this.values[row] = BigInt(scanner.numeral())));
  }
}

export class FloatingValues extends NumberValues {
  protected convert(scanner: Scanner, token: Token, row: number): boolean {
    if (token !== 'integer' && token !== 'fraction') {
      const isWord =
        token === 'nonFinite' || (token === 'string' && scanner.syntax.nonFiniteNumbers);
      const word = token === 'string' ? scanner.text() : isWord ? scanner.numeral() : '';
      const value = isWord ? nonFiniteValue(word) : undefined;
      this.values[row] = value ?? 0;
      return value !== undefined;
    }
    let value = this.readNumeral(scanner) ? this.numeral.toDouble() : NaN;
    if (Number.isNaN(value)) value = Number(scanner.numeral());
    if (this.type.kind === 'float') value = this.narrow(value, scanner);
    // An integer has no negative zero.
    this.values[row] = token === 'integer' ? value + 0 : value;
    return true;
  }

  private narrow(value: number, scanner: Scanner): number {
    return nearestFloat(value, () => parseDecimal(scanner.numeral()));
  }
}

export class DecimalValues extends NumberValues {
  private readonly isWide = layoutOf(this.type) === 'i128';
  private readonly limit: number;

  constructor(
    private readonly decimal: DecimalType,
    private readonly parse: (text: string) => Decimal | undefined,
  ) {
    super(decimal);
    this.limit = 10 ** decimal.precision;
  }

  protected convert(scanner: Scanner, token: Token, row: number): boolean {
    if (token === 'string') return this.storeExact(this.parse(scanner.text()), row);
    if (token !== 'integer' && token !== 'fraction') return false;
    const scaled = this.readNumeral(scanner) ? this.numeral.toScaled(this.decimal.scale) : NaN;
    if (Number.isNaN(scaled)) return this.storeExact(parseDecimal(scanner.numeral()), row);
    storeWhole(this.words, this.isWide ? 2 * row : row, scaled);
    if (this.isWide) storeWhole(this.words, 2 * row + 1, scaled < 0 ? -1 : 0);
    return Math.abs(scaled) < this.limit;
  }

  private storeExact(exact: Decimal | undefined, row: number): boolean {
    const unscaled = exact && fitDecimal(exact, this.decimal);
    if (unscaled === undefined) return false;
    this.values[this.isWide ? 2 * row : row] = unscaled;
    if (this.isWide) this.values[2 * row + 1] = unscaled >> 64n;
    return true;
  }
}
