// Records in a shape what the values of a JSON text are like.
import { AnalysisException } from '../../errors/spark-error';
import { fitsLong } from '../../types/calendar';
import { digitCount, parseDecimal, type Decimal } from '../../types/decimal';
import { MAX_PRECISION } from '../../types/sql-type';
import { decimalParser } from '../records/decimals';
import { booleanOption, type OptionSource } from '../records/options';
import { strictTemporalParser } from '../records/temporal';
import { NameTable } from './name-table';
import type { Scanner, Token } from './scanner';
import { emptyShape, KINDS, type Shape } from './shape';

/** Any integer that is written in fewer characters fits 64 bits. */
const LONG_CHARACTERS = 19;
export const MAX_INFERRED_FIELDS = 100_000;

/** A shape, with what finds its parts quickly. */
export class Place {
  readonly shape: Shape = emptyShape();
  element?: Place = undefined;
  names?: NameTable = undefined;
  readonly members: Place[] = [];
  /** The object that last had this member, and the place for its name's next use in one object. */
  owner = 0;
  repeat?: Place = undefined;
}

export interface ObserverOptions {
  /** Whether a name that an object has twice makes two fields. */
  readonly keepsRepeats?: boolean;
  /** Called before a shape changes. It may throw, to keep a malformed text from leaving a trace. */
  readonly beforeChange?: () => void;
}

function timeClassifier(source: OptionSource): (text: string) => number {
  const zoned = strictTemporalParser('timestamp', source);
  const prefersZoneless = /ntz/i.test(source.settings.conf['spark.sql.timestampType'] ?? '');
  const zoneless = prefersZoneless ? strictTemporalParser('timestamp_ntz', source) : undefined;
  return (text) => {
    if (zoneless?.(text) !== undefined) return KINDS.zoneless;
    return zoned(text) === undefined ? KINDS.string : KINDS.timestamp;
  };
}

export class Observer {
  private readonly allStrings: boolean;
  /** Each is set only if its option asks for it. */
  private readonly decimalOf?: (text: string) => Decimal | undefined;
  private readonly timeKindOf?: (text: string) => number;
  private objects = 0;
  private fields = 0;

  constructor(
    private readonly scanner: Scanner,
    source: OptionSource,
    private readonly options: ObserverOptions,
  ) {
    this.allStrings = booleanOption(source, 'primitivesAsString');
    if (booleanOption(source, 'prefersDecimal')) this.decimalOf = decimalParser(source);
    if (booleanOption(source, 'inferTimestamp')) this.timeKindOf = timeClassifier(source);
  }

  /** Whether a string's or a fraction's type depends on what it says. */
  get looksAtValues(): boolean {
    return this.decimalOf !== undefined || this.timeKindOf !== undefined;
  }

  /** Reads the rest of the value that `token` started. */
  observe(token: Token, place: Place): void {
    const { scanner } = this;
    const { shape } = place;
    if (shape.kinds & KINDS.string) scanner.skip(token);
    else if (token === 'object') this.observeObject(place);
    else if (token === 'array') {
      this.add(shape, KINDS.array);
      shape.element = (place.element ??= new Place()).shape;
      while (scanner.nextElement()) this.observe(scanner.value(), place.element);
    } else if (token === 'string') this.observeString(shape);
    else if (token !== 'null') this.observePrimitive(token, shape);
  }

  private add(shape: Shape, kind: number): void {
    if (shape.kinds & kind) return;
    this.options.beforeChange?.();
    shape.kinds |= kind;
  }

  private observeObject(place: Place): void {
    const { scanner } = this;
    this.add(place.shape, KINDS.object);
    const names = (place.names ??= new NameTable());
    const object = this.options.keepsRepeats ? ++this.objects : 0;
    while (scanner.nextName()) {
      let number = names.find(scanner);
      if (number < 0) {
        place.members.push(this.addMember(place));
        number = names.add(scanner.text());
      }
      let member = place.members[number];
      while (object && member.owner === object) member = member.repeat ??= this.addMember(place);
      member.owner = object;
      this.observe(scanner.value(), member);
    }
  }

  private addMember({ shape }: Place): Place {
    this.options.beforeChange?.();
    if (++this.fields > MAX_INFERRED_FIELDS) {
      const advice = 'Give a schema, with a MAP for objects whose names are data.';
      const message = `The JSON has over ${MAX_INFERRED_FIELDS} different fields. ${advice}`;
      throw new AnalysisException('UNABLE_TO_INFER_SCHEMA', message);
    }
    const member = new Place();
    shape.members.push({ name: this.scanner.text(), shape: member.shape });
    return member;
  }

  /** An empty string counts as null. */
  private observeString(shape: Shape): void {
    const { scanner } = this;
    if (scanner.start === scanner.stop) return;
    const decimal = this.decimalOf?.(scanner.text());
    if (decimal && decimal.scale >= 0 && this.addDecimal(shape, decimal)) return;
    this.add(shape, this.timeKindOf?.(scanner.text()) ?? KINDS.string);
  }

  private observePrimitive(token: Token, shape: Shape): void {
    const { scanner } = this;
    if (this.allStrings) return this.add(shape, KINDS.string);
    if (token === 'true' || token === 'false') return this.add(shape, KINDS.boolean);
    if (token === 'integer') {
      const isShort = scanner.stop - scanner.start < LONG_CHARACTERS;
      if (isShort || fitsLong(BigInt(scanner.numeral()))) return this.add(shape, KINDS.long);
    }
    const decimal = (token === 'integer' || this.decimalOf) && parseDecimal(scanner.numeral());
    if (!decimal || !this.addDecimal(shape, decimal)) this.add(shape, KINDS.double);
  }

  /** Tells whether a DECIMAL can hold it. */
  private addDecimal(shape: Shape, { unscaled, scale }: Decimal): boolean {
    const precision = Math.max(digitCount(unscaled), scale);
    if (precision > MAX_PRECISION) return false;
    this.options.beforeChange?.();
    if (scale < 0) {
      const message = `${this.scanner.numeral()} would be a DECIMAL with a negative scale. Turn prefersDecimal off.`;
      throw new AnalysisException('NEGATIVE_SCALE_DISALLOWED', message);
    }
    shape.kinds |= KINDS.decimal;
    shape.wholeDigits = Math.max(shape.wholeDigits, precision - scale);
    shape.scale = Math.max(shape.scale, scale);
    return true;
  }
}
