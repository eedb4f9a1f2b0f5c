// Wasm that passes over the tokens of standard JSON, and gives up at anything else.
import { Byte } from '../../../functions/json/byte';
import type { Code } from '../../../wasm/code';
import { i32, i8x16, v128 } from '../../../wasm/instructions';
import type { I32, Label, Local, V128 } from '../../../wasm/node';

const LANES = 16;
const LOWER_CASE = 0x20;
/** An integer of this many digits fits 64 bits if it starts below 92. */
const LONG_DIGITS = 19;
const LONGEST_FRACTION = 100;

export function isOneOf(byte: I32, characters: string): I32 {
  return [...characters]
    .map((each) => i32.eq(byte, each.charCodeAt(0)))
    .reduce((a, b) => i32.or(a, b));
}

function isBetween(byte: I32, first: number, count: number): I32 {
  return i32.lt_u(i32.sub(byte, first), count);
}

/** Each method moves `at` past what it names, or branches to `unusual`. A line end stops them all. */
export class Tokens {
  constructor(
    private readonly code: Code,
    readonly at: Local<'i32'>,
    private readonly unusual: Label,
  ) {}

  byte(ahead = 0): I32 {
    return i32.load8_u(this.at, ahead);
  }

  giveUpIf(condition: I32): void {
    this.code.branch(this.unusual, condition);
  }

  expect(byte: I32 | number): void {
    this.giveUpIf(i32.ne(this.byte(), byte));
    this.code.advance(this.at);
  }

  blanks(): void {
    this.code.if(i32.le_u(this.byte(), Byte.Space), () =>
      this.code.while(isOneOf(this.byte(), ' \t'), () => this.code.advance(this.at)),
    );
  }

  /** Leaves `at` on the closing quote, or on a backslash or a control character. */
  plainText(): void {
    this.until((bytes) => {
      const marks = [Byte.Quote, Byte.Backslash].map((mark) => i8x16.eq(bytes, i8x16.splat(mark)));
      return v128.or(v128.or(marks[0], marks[1]), i8x16.lt_u(bytes, i8x16.splat(Byte.Space)));
    });
  }

  /** The rest of a string, from its first backslash up to its closing quote. */
  escapedText(): void {
    const { code, at } = this;
    code.while(i32.eq(this.byte(), Byte.Backslash), () => {
      const isHex = (byte: I32): I32 =>
        i32.or(
          isBetween(byte, Byte.Zero, 10),
          isBetween(i32.or(byte, LOWER_CASE), Byte.LetterA, 6),
        );
      code.if(
        i32.eq(this.byte(1), Byte.LetterU),
        () => [2, 3, 4, 5].forEach((ahead) => this.giveUpIf(i32.eqz(isHex(this.byte(ahead))))),
        () => this.giveUpIf(i32.eqz(isOneOf(this.byte(1), '"\\/bfnrt'))),
      );
      code.advance(at, 2);
      this.plainText();
    });
  }

  word(word: 'true' | 'false' | 'null'): void {
    const lastFour = Buffer.from(word).readInt32LE(word.length - 4);
    this.giveUpIf(i32.ne(i32.load(this.at, word.length - 4), lastFour));
    this.code.advance(this.at, word.length);
  }

  /** Gives whether it has a point or an exponent. An integer that may not fit 64 bits is unusual. */
  number(): I32 {
    const { code, at } = this;
    code.advance(at, i32.eq(this.byte(), Byte.Minus));
    const first = this.digits();
    const whole = code.let(at);
    const count = i32.sub(whole, first);
    this.giveUpIf(i32.and(i32.eq(i32.load8_u(first), Byte.Zero), i32.gt_u(count, 1)));
    code.if(i32.eq(this.byte(), Byte.Point), () => {
      code.advance(at);
      this.digits();
    });
    code.if(i32.eq(i32.or(this.byte(), LOWER_CASE), Byte.LetterE), () => {
      code.advance(at, i32.add(isOneOf(this.byte(1), '+-'), 1));
      this.digits();
    });
    code.if(i32.ge_u(i32.sub(at, first), LONG_DIGITS), () => {
      const leading = i32.or(i32.shl(i32.load8_u(first), 8), i32.load8_u(first, 1));
      const isHigh = i32.ge_u(leading, Buffer.from('92').readUInt16BE());
      this.giveUpIf(i32.gt_u(i32.add(count, isHigh), LONG_DIGITS));
      this.giveUpIf(i32.gt_u(i32.sub(at, first), LONGEST_FRACTION));
    });
    return i32.ne(at, whole);
  }

  /** At least one. Gives where they start. */
  private digits(): I32 {
    const first = this.code.let(this.at);
    this.until((bytes) => i8x16.gt_u(i8x16.sub(bytes, i8x16.splat(Byte.Zero)), i8x16.splat(9)));
    this.giveUpIf(i32.eq(this.at, first));
    return first;
  }

  private until(stops: (bytes: V128) => V128): void {
    passUntil(this.code, this.at, stops);
  }
}

/** Moves `at` to the next byte that `stops` marks. There has to be one. */
export function passUntil(code: Code, at: Local<'i32'>, stops: (bytes: V128) => V128): void {
  code.loop((again) => {
    const marks = code.let(i8x16.bitmask(stops(code.let(v128.load(at)))));
    code.if(i32.eqz(marks), () => {
      code.advance(at, LANES);
      code.branch(again);
    });
    code.advance(at, i32.ctz(marks));
  });
}
