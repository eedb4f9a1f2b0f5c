// Where every key is a dictionary's entry or a small integer, a row's combination of them indexes a
// list of records. Each combination is then hashed only once in a batch.
import type { Loop } from '../../evaluator/kernel/loop';
import { elementAt } from '../../evaluator/kernel/operands';
import type { Expression } from '../../plan/expression';
import { hasIntegerLayout } from '../../vector/vector';
import { f64, i32, i64, memory, select } from '../../wasm/instructions';
import type { I32, I64, Label, Local } from '../../wasm/node';

const MAX_COMBINATIONS = 1 << 18;
/** The range of an integer key is guessed from this many rows. A row outside it is hashed. */
const SAMPLED_ROWS = 128;

export class GroupMemo {
  /** Whether this batch has few enough combinations. */
  readonly pays: I32;
  readonly #records: I32;
  /** How many places each key has. They are all 0 if the memo does not pay. */
  readonly #counts: readonly I32[];

  static suits(loop: Loop, keys: readonly Expression[]): boolean {
    const suits = (key: Expression): boolean => !!loop.entries(key) || hasIntegerLayout(key.type);
    return keys.length > 0 && keys.every(suits);
  }

  /** Writes the code that starts the memo in a batch's first morsel, and finds it in the others. */
  constructor(
    private readonly loop: Loop,
    private readonly keys: readonly Expression[],
    conditions: readonly Expression[],
  ) {
    const { code } = loop;
    const [list, counted] = [code.slots(), code.slots(Math.ceil(keys.length / 4))];
    code.setUps.push((arena, frame, rows) => {
      const room = Math.min(rows >>> 1, MAX_COMBINATIONS);
      const records = arena.allocate(4 * room);
      arena.words.set([records, room], (frame + list) / 4);
    });
    this.#records = code.let(i32.load(code.frame, list), 'memo');
    code.if(i32.eqz(loop.firstRow), () => {
      const counts = this.#guessCounts(conditions);
      const combinations = code.let(
        counts.map((count) => f64.convert_i32_u(count)).reduce((all, one) => f64.mul(all, one)),
      );
      const pays = code.let(
        f64.le(combinations, f64.convert_i32_u(i32.load(code.frame, list + 4))),
      );
      const bytes = i32.shl(i32.trunc_sat_f64_s(combinations), 2);
      code.do(memory.fill(this.#records, 0, select(pays, bytes, 0)));
      counts.forEach((count, at) =>
        code.do(i32.store(code.frame, select(pays, count, 0), counted + 4 * at)),
      );
    });
    this.#counts = keys.map((_, at) => code.let(i32.load(code.frame, counted + 4 * at), 'count'));
    this.pays = this.#counts[0];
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

  #guessCounts(conditions: readonly Expression[]): I32[] {
    const [{ loop, keys }, { code }] = [this, this.loop];
    const seen = new Map<Expression, Local<'i64'>>();
    for (const key of keys) if (!loop.entries(key)) seen.set(key, code.let(i64.const(0), 'bits'));
    const end = code.let(select(i32.lt_u(code.rows, SAMPLED_ROWS), code.rows, SAMPLED_ROWS));
    const row = (): void =>
      seen.forEach((bits, key) => code.set(bits, i64.or(bits, this.#placeOf(key))));
    if (seen.size > 0) loop.over(conditions, { row }, { start: i32.const(0), end });
    return keys.map((key) => {
      const bits = seen.get(key);
      if (!bits) return loop.entries(key) as I32;
      const count = i32.shl(1, i32.sub(32, i32.clz(i32.wrap_i64(bits))));
      return code.let(select(i64.lt_u(bits, MAX_COMBINATIONS), count, -1), 'count');
    });
  }

  /** A number that only equal keys share. It is small if the key is, and 0 for NULL. */
  #placeOf(key: Expression): I64 {
    const entry = this.loop.entry(key);
    if (entry) return i64.extend_i32_u(entry);
    const { value, valid } = this.loop.value(key);
    const number = value as I32 | I64;
    const wide = number.type === 'i64' ? number : i64.extend_i32_u(number);
    if (!valid) return wide;
    return select(valid, number.type === 'i64' ? placeAfterNull(wide) : i64.add(wide, 1), 0);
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
    return elementAt('i32', this.#records, combination);
  }
}

/** One more, except for -1, which would take the place of NULL. */
function placeAfterNull(key: I64): I64 {
  return i64.add(key, i64.extend_i32_u(i64.ne(key, -1)));
}
