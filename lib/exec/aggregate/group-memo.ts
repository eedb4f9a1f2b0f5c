// Where every key is a dictionary's entry or a small integer, a row's combination of them indexes a
// list of records. Each combination is then hashed only once, or with dictionaries once in a batch.
import { KEPT, type Arena } from '../../evaluator/kernel/arena';
import type { Loop } from '../../evaluator/kernel/loop';
import { elementAt } from '../../evaluator/kernel/operands';
import type { Expression } from '../../plan/expression';
import { hasIntegerLayout } from '../../vector/vector';
import { f64, i32, i64, memory, select } from '../../wasm/instructions';
import type { I32, I64, Label } from '../../wasm/node';
import { MEMO } from './group-table';

const MAX_COMBINATIONS = 1 << 18;
/** The range of an integer key is guessed from this many rows of each batch. Others are hashed. */
const SAMPLED_ROWS = 128;

// A memo's fields: its list, the bytes of that, how many rows it serves, whether it is in use, and
// then the number of places that each key has.
const [LIST, CAPACITY, ROWS, PAYS, COUNTS] = [0, 4, 8, 12, 16];

function memoIn(arena: Arena, keys: number): number {
  if (arena.words[MEMO / 4] === 0) {
    const memo = arena.allocate(COUNTS + 4 * keys, KEPT);
    arena.bytes.fill(0, memo, memo + COUNTS + 4 * keys);
    arena.words[MEMO / 4] = memo;
  }
  return arena.words[MEMO / 4];
}

export class GroupMemo {
  /** Whether there are few enough combinations. */
  readonly pays: I32;
  readonly #list: I32;
  /** All are 0 if the memo does not pay. */
  readonly #counts: readonly I32[];

  static suits(loop: Loop, keys: readonly Expression[]): boolean {
    const suits = (key: Expression): boolean => !!loop.entries(key) || hasIntegerLayout(key.type);
    return keys.length > 0 && keys.every(suits);
  }

  /** Writes the code that fits the memo to a batch in its first morsel, and finds it in the others. */
  constructor(
    private readonly loop: Loop,
    private readonly keys: readonly Expression[],
    conditions: readonly Expression[],
  ) {
    const { code } = loop;
    const lasts = keys.every((key) => !loop.entries(key));
    code.setUps.push((arena, _frame, rows) => {
      const at = (memoIn(arena, keys.length) + ROWS) / 4;
      arena.words[at] = Math.min(rows + (lasts ? arena.words[at] : 0), 2 * MAX_COMBINATIONS);
    });
    const memo = code.let(i32.load(MEMO), 'memo');
    code.if(i32.eqz(loop.firstRow), () =>
      this.#fit(memo, this.#guessCounts(memo, conditions), lasts),
    );
    this.pays = code.let(i32.load(memo, PAYS), 'pays');
    this.#list = code.let(i32.load(memo, LIST), 'list');
    this.#counts = keys.map((_, at) =>
      code.let(select(this.pays, i32.load(memo, COUNTS + 4 * at), 0), 'count'),
    );
  }

  /** The record of the current row, or a branch to `absent`. */
  recall(absent: Label): I32 {
    const { code } = this.loop;
    const record = code.let(i32.load(this.#slot(absent)), 'record');
    code.branch(absent, i32.eqz(record));
    return record;
  }

  /** The record of the current row, from `find` if it is not known yet. */
  recallOr(find: () => I32): I32 {
    const { code } = this.loop;
    const [slot, record] = [code.let(i32.const(0), 'slot'), code.let(i32.const(0), 'record')];
    code.block((outside) =>
      code.scoped(() => {
        code.set(slot, this.#slot(outside));
        code.set(record, i32.load(slot));
      }),
    );
    code.when(i32.eqz(record), () => {
      code.set(record, find());
      code.if(slot, () => code.do(i32.store(slot, record)));
    });
    return record;
  }

  /** An integer key never gets fewer places than it had, so that its memo is seldom cleared. */
  #guessCounts(memo: I32, conditions: readonly Expression[]): I32[] {
    const [{ loop, keys }, { code }] = [this, this.loop];
    const seen = keys.map((key) =>
      loop.entries(key) ? undefined : code.let(i64.const(0), 'bits'),
    );
    const end = code.let(select(i32.lt_u(code.rows, SAMPLED_ROWS), code.rows, SAMPLED_ROWS));
    const row = (): void =>
      seen.forEach((bits, at) => bits && code.set(bits, i64.or(bits, this.#placeOf(keys[at]))));
    if (seen.some(Boolean)) loop.over(conditions, { row }, { start: i32.const(0), end });
    return seen.map((bits, at) => {
      if (!bits) return loop.entries(keys[at]) as I32;
      const needed = i32.shl(1, i32.sub(32, i32.clz(i32.wrap_i64(bits))));
      const count = code.let(select(i64.lt_u(bits, MAX_COMBINATIONS), needed, -1), 'count');
      const before = code.let(i32.load(memo, COUNTS + 4 * at));
      return code.let(select(i32.gt_u(before, count), before, count));
    });
  }

  /** Clears the list, unless it `lasts` from batch to batch and its layout stays the same. */
  #fit(memo: I32, counts: readonly I32[], lasts: boolean): void {
    const { code } = this.loop;
    const combinations = code.let(
      counts.map((count) => f64.convert_i32_u(count)).reduce((all, one) => f64.mul(all, one)),
    );
    const pays = code.let(
      f64.le(combinations, f64.convert_i32_u(i32.shr_u(i32.load(memo, ROWS), 1))),
    );
    const holds = code.let(lasts ? i32.load(memo, PAYS) : i32.const(0), 'holds');
    counts.forEach((count, at) => {
      code.set(holds, i32.and(holds, i32.eq(count, i32.load(memo, COUNTS + 4 * at))));
      code.do(i32.store(memo, count, COUNTS + 4 * at));
    });
    code.do(i32.store(memo, pays, PAYS));
    code.if(i32.gt_u(pays, holds), () => {
      const bytes = code.let(i32.shl(i32.trunc_sat_f64_s(combinations), 2), 'bytes');
      code.if(i32.gt_u(bytes, i32.load(memo, CAPACITY)), () => {
        const capacity = code.let(i32.shl(1, i32.sub(32, i32.clz(i32.sub(bytes, 1)))));
        code.do(
          i32.store(memo, code.allocate(capacity, KEPT), LIST),
          i32.store(memo, capacity, CAPACITY),
        );
      });
      code.do(memory.fill(i32.load(memo, LIST), 0, bytes));
    });
  }

  /** A number that only equal keys share, whichever batch they are in. It is small if the key is. */
  #placeOf(key: Expression): I64 {
    const entry = this.loop.entry(key);
    if (entry) return i64.extend_i32_u(entry);
    const { value, valid } = this.loop.value(key);
    const number = value as I32 | I64;
    // NULL takes place 0, which -1 must not come round to.
    const place =
      number.type === 'i64'
        ? i64.add(number, i64.extend_i32_u(i64.ne(number, -1)))
        : i64.add(i64.extend_i32_u(number), 1);
    return valid ? select(valid, place, 0) : place;
  }

  #slot(outside: Label): I32 {
    const { code } = this.loop;
    const places = this.keys.map((key, at) => {
      const place = code.let(this.#placeOf(key), 'place');
      code.branch(outside, i64.ge_u(place, i64.extend_i32_u(this.#counts[at])));
      return i32.wrap_i64(place);
    });
    const combination = places.reduce((all, one, at) =>
      i32.add(i32.mul(all, this.#counts[at]), one),
    );
    return elementAt('i32', this.#list, combination);
  }
}
