// Finds, in each line, where the values of the wanted columns are.
import { encodeUtf8 } from '../../../types/utf8';
import type { Code } from '../../../wasm/code';
import { i32, i64 } from '../../../wasm/instructions';
import type { I32, Local } from '../../../wasm/node';
import { compiled, place, reserve, viewOf, withArena } from '../../scratch';
import { placeLines, writeLines } from './grammar';
import { eachWord, firstSlot, mix } from './hash';

/**
 * The tape has entries of four integers. A value is `column, kind, start, stop`. The values of a
 * line are followed by `SOUND, 0, start, end`. An unusual line has only `UNUSUAL, 0, start, end`.
 */
export const ENTRY_WORDS = 4;
export const SOUND = -1;
const UNUSUAL = -2;
const ENTRY_BYTES = 4 * ENTRY_WORDS;
/** The least text that gives an entry: one character and a line end. */
const LEAST_TEXT = 2;

/** A slot of the table of names: their address, or 0 if it is free; their length; their column. */
const [LENGTH, COLUMN, SLOT_BYTES] = [4, 8, 16];

interface Table {
  readonly slots: I32;
  readonly mask: I32;
}

/** The address of the name's slot, or of the free one where it belongs. */
function findSlot(code: Code, { slots, mask }: Table, start: I32, length: I32): I32 {
  const hash = code.let(i64.const(1));
  eachWord(code, start, length, (word) => mix(code, hash, word));
  const offset = code.let(firstSlot(hash, mask));
  const slot = i32.add(slots, offset);
  code.while(i32.load(slot), (found) => {
    code.block((differs) => {
      code.branch(differs, i32.ne(i32.load(slot, LENGTH), length));
      eachWord(code, start, length, (word, at) =>
        code.branch(differs, i64.ne(word, i64.load(i32.add(i32.load(slot), at)))),
      );
      code.branch(found);
    });
    code.set(offset, i32.and(i32.add(offset, SLOT_BYTES), mask));
  });
  return slot;
}

const enterName = compiled(
  'enterName',
  ['slots', 'mask', 'start', 'length', 'column'],
  (code, args) => {
    const slot = code.let(findSlot(code, args, args.start, args.length));
    code.do(
      i32.store(slot, args.start),
      i32.store(slot, args.length, LENGTH),
      i32.store(slot, args.column, COLUMN),
    );
    return slot;
  },
);

const recordTape = compiled(
  'recordTape',
  ['text', 'end', 'slots', 'mask', 'tape'],
  (code, args) => {
    const { text, end, tape } = args;
    const lineEntries = code.let(tape);
    const slot: Local<'i32'> = code.local('i32');
    const append = (head: I32, kind: I32, start: I32, stop: I32): void => {
      const words = [head, kind, i32.sub(start, text), i32.sub(stop, text)];
      code.do(...words.map((word, index) => i32.store(tape, word, 4 * index)));
      code.advance(tape, ENTRY_BYTES);
    };
    const endLine = (head: number, start: I32, stop: I32): void => {
      append(i32.const(head), i32.const(0), start, stop);
      code.set(lineEntries, tape);
    };
    writeLines(code, code.let(text), end, {
      name: (start, stop, depth) =>
        code.if(i32.eq(depth, 1), () =>
          code.set(slot, findSlot(code, args, start, code.let(i32.sub(stop, start)))),
        ),
      value: (kind, start, stop, depth) =>
        code.if(i32.eq(depth, 1), () =>
          code.if(i32.load(slot), () => append(i32.load(slot, COLUMN), kind, start, stop)),
        ),
      sound: (start, stop) => endLine(SOUND, start, stop),
      unusual(start, stop) {
        code.set(tape, lineEntries);
        endLine(UNUSUAL, start, stop);
      },
    });
    return tape;
  },
);

/** Gives `use` the tape of some lines, which is good only until it returns. */
export function withTape(
  bytes: Uint8Array,
  columns: ReadonlyMap<string, number>,
  use: (tape: Int32Array) => void,
): void {
  withArena((arena) => {
    const table = reserve(arena, SLOT_BYTES << (32 - Math.clz32(4 * columns.size)));
    viewOf(arena, table).fill(0);
    const [slots, mask] = [table.start, table.end - table.start - SLOT_BYTES];
    for (const [name, column] of columns) {
      const { start, end } = place(arena, encodeUtf8(name));
      arena.bytes.fill(0, end, end + 8);
      enterName(arena, { slots, mask, start, length: end - start, column });
    }
    const { start: text, end } = placeLines(arena, bytes);
    const tape = reserve(arena, ENTRY_BYTES * Math.ceil(bytes.length / LEAST_TEXT)).start;
    const tapeEnd = recordTape(arena, { text, end, slots, mask, tape });
    use(arena.words.subarray(tape / 4, tapeEnd / 4));
  });
}
