// Divides regular records, which are nearly all, by SIMD. It stops at any other, for `RecordParser`.
import type { Dialect } from '../../functions/csv/dialect';
import { ABSENT } from '../../functions/csv/record';
import type { Code } from '../../wasm/code';
import { i32, i8x16, select, v128 } from '../../wasm/instructions';
import type { I32, Label, Local, V128 } from '../../wasm/node';
import { compiled } from '../scratch';
import { CR, LF } from '../text/line-ends';

/** The words at `state`, which the routine moves on: the next record, and the next free spill byte. */
export const [AT, SPILL] = [0, 4];

const MARKS = [
  'delimiter',
  'quote',
  'doubles',
  'escape',
  'comment',
  'blank',
  'feed',
  'carriage',
  'spansLines',
] as const;
const PLACES = ['state', 'limit', 'end', 'row', 'capacity', 'width', 'slots', 'records'] as const;

export type Marks = Readonly<Record<(typeof MARKS)[number], number>>;
type Args = Readonly<Record<(typeof MARKS | typeof PLACES)[number], Local<'i32'>>>;

/** No byte of UTF-8 is this. */
const UNUSED = 0xff;
const BLOCK = 32;

/** The dialect as bytes, unless it needs `RecordParser` for every record. */
export function marksOf(dialect: Dialect, width: number): Marks | undefined {
  const { delimiter, quote, escapes, comment, lineSep, lines } = dialect;
  const marks = [delimiter, quote, ...escapes, comment, lineSep ?? ''];
  const limited = dialect.maxCharacters < Infinity || width > dialect.maxColumns;
  if (limited || dialect.trimsStart || dialect.trimsEnd || dialect.escapeOfEscape !== undefined)
    return undefined;
  if (marks.some((mark) => Buffer.byteLength(mark) > 1) || /[\r\n]/.test(delimiter + quote))
    return undefined;
  if (delimiter === quote || lineSep === delimiter || lineSep === quote) return undefined;
  const byteOf = (mark: string): number => (mark ? mark.charCodeAt(0) : UNUSED);
  return {
    delimiter: byteOf(delimiter),
    quote: byteOf(quote),
    doubles: Number(escapes.includes(quote)),
    escape: byteOf(escapes[0] === quote ? '' : escapes[0]),
    comment: byteOf(comment),
    // A line that starts with a byte up to this may be blank, and still have the right width.
    blank: width === 1 || (lines === 'ends' && delimiter <= ' ') ? 0x20 : -1,
    feed: lineSep ? byteOf(lineSep) : LF,
    carriage: lineSep ? UNUSED : CR,
    spansLines: Number(lines === 'checked'),
  };
}

function finder(code: Code, bytes: readonly I32[]): (at: I32, offset?: number) => I32 {
  const splats = bytes.map((byte) => code.let(i8x16.splat(byte)));
  return (at, offset = 0) => {
    const lanes = code.let(v128.load(at, offset));
    return i8x16.bitmask(
      splats.map((splat): V128 => i8x16.eq(lanes, splat)).reduce((a, b) => v128.or(a, b)),
    );
  };
}

/** Moves `at` from the start of a quoted value to its closing quote. Gives whether it has `""`. */
function findClosingQuote(
  code: Code,
  args: Args,
  at: Local<'i32'>,
  find: (at: I32) => I32,
  leave: Label,
): I32 {
  const doubled = code.let(i32.const(0));
  code.loop((again) => {
    code.branch(leave, i32.ge_u(at, args.end));
    const found = code.let(find(at));
    code.if(i32.eqz(found), () => {
      code.advance(at, 16);
      code.branch(again);
    });
    code.advance(at, i32.ctz(found));
    code.branch(leave, i32.or(i32.ne(i32.load8_u(at), args.quote), i32.ge_u(at, args.end)));
    code.if(i32.and(i32.eq(i32.load8_u(at, 1), args.quote), args.doubles), () => {
      code.set(doubled, 1);
      code.advance(at, 2);
      code.branch(again);
    });
  });
  return doubled;
}

/** Copies a value to the spill with one quote for each two, and points its span there. */
function undouble(
  code: Code,
  { quote }: Args,
  start: Local<'i32'>,
  stop: Local<'i32'>,
  spill: Local<'i32'>,
): void {
  const from = code.let(start);
  code.set(start, spill);
  code.while(i32.lt_u(from, stop), () => {
    const byte = code.let(i32.load8_u(from));
    code.do(i32.store8(spill, byte));
    code.advance(spill);
    code.advance(from, i32.add(i32.eq(byte, quote), 1));
  });
  code.set(stop, spill);
}

/**
 * Takes records that start before `limit` and have `width` fields, as rows from `row` up to
 * `capacity`, and gives the next row. `slots` has, for each field, the address of its column's spans,
 * or 0. `records` has the spans of whole records. A `feed` must follow `end`.
 */
export const scanRegular = compiled('scanRegular', [...MARKS, ...PLACES], (code, args) => {
  const { state, delimiter, quote, feed, carriage, row } = args;
  const findEnds = finder(code, [delimiter, feed, carriage]);
  const lineEnds = [feed, carriage].map((byte) => select(args.spansLines, quote, byte));
  const findQuotes = finder(code, [quote, args.escape, ...lineEnds]);
  const [at, spill] = [code.let(i32.load(state, AT)), code.let(i32.load(state, SPILL))];
  // The field ends that are still to come in the block.
  const [block, ends] = [code.local('i32', 'block'), code.local('i32', 'ends')];
  const loadBlock = (start: I32): void => {
    code.set(block, start);
    code.set(ends, i32.or(findEnds(block), i32.shl(findEnds(block, 16), 16)));
  };
  const nextEnd = (): void => {
    code.while(i32.eqz(ends), () => loadBlock(i32.add(block, BLOCK)));
    code.set(at, i32.add(block, i32.ctz(ends)));
    code.set(ends, i32.and(ends, i32.sub(ends, 1)));
  };
  const storeSpan = (spans: I32, start: I32, stop: I32): void => {
    const address = code.let(i32.add(spans, i32.shl(row, 3)));
    code.do(i32.store(address, start), i32.store(address, stop, 4));
  };
  const lastSlot = code.let(i32.add(args.slots, i32.shl(i32.sub(args.width, 1), 2)));
  loadBlock(at);
  code.while(i32.and(i32.lt_u(at, args.limit), i32.lt_u(row, args.capacity)), (leave) => {
    const [first, lead, slot] = [code.let(at), code.let(i32.load8_u(at)), code.let(args.slots)];
    code.branch(leave, i32.or(i32.eq(lead, args.comment), i32.le_s(lead, args.blank)));
    code.loop((nextField) => {
      const [start, stop, spans] = [code.let(at), code.local('i32'), code.let(i32.load(slot))];
      const quoted = (): void => {
        code.advance(at);
        code.set(start, at);
        const doubled = findClosingQuote(code, args, at, findQuotes, leave);
        const after = code.let(i32.add(at, 1));
        code.set(stop, at);
        loadBlock(after);
        code.branch(leave, i32.eqz(i32.and(ends, 1)));
        nextEnd();
        code.if(spans, () => {
          code.if(doubled, () => undouble(code, args, start, stop, spill));
          storeSpan(spans, start, stop);
        });
      };
      code.if(i32.eq(i32.load8_u(at), quote), quoted, () => {
        nextEnd();
        const unlessEmpty = (value: I32): I32 => select(i32.ne(start, at), value, ABSENT);
        code.if(spans, () => storeSpan(spans, unlessEmpty(start), unlessEmpty(at)));
      });
      code.if(i32.eq(i32.load8_u(at), delimiter), () => {
        code.branch(leave, i32.eq(slot, lastSlot));
        code.advance(slot, 4);
        code.advance(at);
        code.branch(nextField);
      });
    });
    // A record that is shorter than its width is nothing but delimiters.
    code.branch(leave, i32.or(i32.ne(slot, lastSlot), i32.lt_u(i32.sub(at, first), args.width)));
    storeSpan(args.records, first, at);
    code.if(i32.and(i32.eq(i32.load8_u(at), carriage), i32.eq(i32.load8_u(at, 1), feed)), nextEnd);
    code.advance(at);
    code.advance(row);
    code.do(i32.store(state, at, AT), i32.store(state, spill, SPILL));
  });
  return row;
});
