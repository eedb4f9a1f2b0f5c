// Finds the lines that may add to a schema: those with a kind of value that is new at its path.
import { i32, i64, memory } from '../../../wasm/instructions';
import type { I32, I64 } from '../../../wasm/node';
import { compiled, reserve, withArena, wordsOut } from '../../scratch';
import { DEEPEST, placeLines, writeLines } from './grammar';
import { eachWord, firstSlot, mix } from './hash';

/** A set of 64-bit hashes, each of a path and a kind. Forgetting them only costs time. */
const SEEN_BYTES = 1 << 16;
const MOST_SEEN = SEEN_BYTES / 8 / 2;

const EMPTY_STRING = 16;

const listNovel = compiled(
  'listNovel',
  ['text', 'end', 'seed', 'paths', 'seen', 'list'],
  (code, args) => {
    const { text, end, paths, seen, list } = args;
    const hash = code.local('i64');
    const [count, isNovel] = [code.let(i32.const(0)), code.let(i32.const(0))];
    const pathAt = (depth: I32): I32 => i32.add(paths, i32.shl(depth, 3));
    const forget = (): void => {
      code.do(memory.fill(seen, 0, SEEN_BYTES));
      code.set(count, 0);
    };
    const note = (key: I64): void => {
      const offset = code.let(firstSlot(key, SEEN_BYTES - 8));
      const held = i64.load(i32.add(seen, offset));
      code.while(i64.ne(held, key), (done) => {
        code.if(i64.eqz(held), () => {
          code.do(i64.store(i32.add(seen, offset), key));
          code.set(isNovel, 1);
          code.advance(count);
          code.if(i32.gt_u(count, MOST_SEEN), forget);
          code.branch(done);
        });
        code.set(offset, i32.and(i32.add(offset, 8), SEEN_BYTES - 8));
      });
    };
    const listLine = (start: I32, stop: I32): void => {
      code.do(i32.store(list, i32.sub(start, text)), i32.store(list, i32.sub(stop, text), 4));
      code.advance(list, 8);
      code.set(isNovel, 0);
    };
    forget();
    code.do(i64.store(pathAt(i32.const(1)), i64.extend_i32_u(args.seed)));
    writeLines(code, code.let(text), end, {
      name(start, stop, depth) {
        code.set(hash, i64.load(pathAt(depth)));
        eachWord(code, start, code.let(i32.sub(stop, start)), (word) => mix(code, hash, word));
      },
      element: (depth) => code.set(hash, i64.load(pathAt(depth))),
      value(kind, start, stop, depth) {
        const isEmpty = i32.and(i32.eqz(kind), i32.eq(i32.sub(stop, start), 2));
        // This is a control character, which no name has, so it also ends the name.
        mix(code, hash, i64.extend_i32_u(i32.add(kind, i32.mul(isEmpty, EMPTY_STRING))));
        code.do(i64.store(pathAt(depth), hash, 8));
        note(i64.or(hash, 1));
      },
      sound: (start, stop) => code.if(isNovel, () => listLine(start, stop)),
      unusual(start, stop) {
        // The line may be damaged, and then what was new in it has not been learned.
        code.if(isNovel, forget);
        listLine(start, stop);
      },
    });
    return list;
  },
);

/** The start and the end of each such line, and of each unusual one. */
export function novelLines(bytes: Uint8Array): Int32Array {
  return withArena((arena) => {
    const { start: text, end } = placeLines(arena, bytes);
    const [paths, seen, list] = [8 * (DEEPEST + 1), SEEN_BYTES, 4 * (bytes.length + 1)].map(
      (size) => reserve(arena, size).start,
    );
    const seed = Math.random() * 2 ** 31;
    return wordsOut(arena, {
      start: list,
      end: listNovel(arena, { text, end, seed, paths, seen, list }),
    });
  });
}
