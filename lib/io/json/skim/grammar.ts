// The fast way through JSON Lines: Wasm that checks each line that is one object in standard JSON.
// It leaves every other line, sound or not, to the scanner.
import { Byte } from '../../../functions/json/byte';
import type { Code } from '../../../wasm/code';
import { i32, i64, i8x16, select, v128 } from '../../../wasm/instructions';
import type { I32, Label, Local } from '../../../wasm/node';
import { place, type Arena, type Span } from '../../scratch';
import { isOneOf, passUntil, Tokens } from './tokens';

/** The kinds of value of which nothing is left to scan. */
export const PLAIN_KINDS = ['string', 'integer', 'fraction', 'true', 'false', 'null'] as const;
const KINDS = [...PLAIN_KINDS, 'escaped', 'object', 'array'] as const;
type Kind = (typeof KINDS)[number];

/** Whether each open value is an object is a bit of one 64-bit integer. */
export const DEEPEST = 64;

/** Writes what is done at each point of a line. `depth` is 1 for the members of the record. */
export interface Listener {
  name(start: I32, stop: I32, depth: I32): void;
  /** An array's next element follows. */
  element?(depth: I32): void;
  /** `kind` is a position in `KINDS`. For an object or an array, the span is its first bracket. */
  value(kind: I32, start: I32, stop: I32, depth: I32): void;
  sound(start: I32, end: I32): void;
  /** Takes the place of `sound`, after any number of the line's names and values. */
  unusual(start: I32, end: I32): void;
}

/** Copies lines into the arena, with the line end that the last may lack. */
export function placeLines(arena: Arena, bytes: Uint8Array): Span {
  const text = place(arena, bytes);
  arena.bytes[text.end] = Byte.LineFeed;
  return text;
}

/** Passes over a scalar or an opening bracket, and gives its kind. */
function writeValue(code: Code, tokens: Tokens): I32 {
  const kind = code.local('i32');
  const first = code.let(tokens.byte());
  code.block((done) => {
    const when = (condition: I32, found: Kind, write: () => void): void =>
      code.if(condition, () => {
        code.set(kind, KINDS.indexOf(found));
        write();
        code.branch(done);
      });
    when(i32.eq(first, Byte.Quote), 'string', () => {
      code.advance(tokens.at);
      tokens.plainText();
      code.if(i32.eq(tokens.byte(), Byte.Backslash), () => {
        code.set(kind, KINDS.indexOf('escaped'));
        tokens.escapedText();
      });
      tokens.expect(Byte.Quote);
    });
    when(i32.lt_u(first, Byte.Colon), 'integer', () => code.advance(kind, tokens.number()));
    when(i32.eq(first, Byte.OpenBrace), 'object', () => code.advance(tokens.at));
    for (const word of ['true', 'false', 'null'] as const) {
      when(i32.eq(first, word.charCodeAt(0)), word, () => tokens.word(word));
    }
    code.set(kind, KINDS.indexOf('array'));
    tokens.expect(Byte.OpenBracket);
  });
  return kind;
}

function writeName(code: Code, tokens: Tokens, depth: I32, listener: Listener): void {
  tokens.expect(Byte.Quote);
  const start = code.let(tokens.at);
  tokens.plainText();
  listener.name(start, tokens.at, depth);
  tokens.expect(Byte.Quote);
  tokens.blanks();
  tokens.expect(Byte.Colon);
  tokens.blanks();
}

function writeRecord(code: Code, tokens: Tokens, listener: Listener): void {
  const { at } = tokens;
  const [depth, objects] = [code.let(i32.const(1)), code.let(i64.const(1))];
  const inObject = i32.and(i32.wrap_i64(objects), 1);
  const closer = select(inObject, i32.const(Byte.CloseBrace), Byte.CloseBracket);
  const close = (next: Label): void =>
    code.loop((again) => {
      tokens.blanks();
      code.if(i32.eq(tokens.byte(), Byte.Comma), () => {
        code.advance(at);
        tokens.blanks();
        code.branch(next);
      });
      tokens.expect(closer);
      code.set(objects, i64.shr_u(objects, 1));
      code.advance(depth, -1);
      code.branch(again, depth);
    });
  tokens.expect(Byte.OpenBrace);
  tokens.blanks();
  code.loop((next) => {
    code.if(
      inObject,
      () => writeName(code, tokens, depth, listener),
      () => listener.element?.(depth),
    );
    const start = code.let(at);
    const kind = writeValue(code, tokens);
    listener.value(kind, start, at, depth);
    code.if(i32.ge_u(kind, KINDS.indexOf('object')), () => {
      code.advance(depth);
      tokens.giveUpIf(i32.ge_u(depth, DEEPEST));
      const isObject = i64.extend_i32_u(i32.eq(kind, KINDS.indexOf('object')));
      code.set(objects, i64.or(i64.shl(objects, 1), isObject));
      tokens.blanks();
      code.branch(next, i32.ne(tokens.byte(), closer));
    });
    close(next);
  });
}

/** Goes through the lines from `at` up to `end`, where there is a line end. */
export function writeLines(code: Code, at: Local<'i32'>, end: I32, listener: Listener): void {
  const atLineEnd = isOneOf(i32.load8_u(at), '\n\r');
  code.while(i32.lt_u(at, end), () => {
    const start = code.let(at);
    code.block((done) => {
      code.branch(done, atLineEnd);
      code.block((unusual) => {
        const tokens = new Tokens(code, at, unusual);
        tokens.blanks();
        writeRecord(code, tokens, listener);
        tokens.blanks();
        tokens.giveUpIf(i32.eqz(atLineEnd));
        listener.sound(start, at);
        code.branch(done);
      });
      passUntil(code, at, (bytes) =>
        v128.or(
          i8x16.eq(bytes, i8x16.splat(Byte.LineFeed)),
          i8x16.eq(bytes, i8x16.splat(Byte.Return)),
        ),
      );
      listener.unusual(start, at);
    });
    code.advance(at);
  });
}
