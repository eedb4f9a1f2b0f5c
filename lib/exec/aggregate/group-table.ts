// A hash table of groups inside an arena. A group is one record, so that a row touches one cache
// line for its key and all its states: the bits that choose its partition, number, null flags, keys, states.
import { KEPT, OWNER_HEADER, type Arena } from '../../evaluator/kernel/arena';
import type { KernelCode } from '../../evaluator/kernel/kernel-code';
import { both } from '../../evaluator/kernel/loop';
import {
  CELL_BYTES,
  cellOf,
  elementAt,
  loadCell,
  storeCell,
} from '../../evaluator/kernel/operands';
import type { SqlType } from '../../types/sql-type';
import { hasIntegerLayout } from '../../vector/vector';
import { copyBytes, leadingWord, mismatch } from '../../wasm/bytes';
import { i32, i64, select } from '../../wasm/instructions';
import type { I32, I64, Label, Local } from '../../wasm/node';
import type { Bytes, Nullable, Operand } from '../../wasm/operand';
import { canonicalKey, GOLDEN_RATIO, hashKeys, keyWords } from '../keys';
import type { CompiledStates } from './compiled-states';

// The table's fields, where its code finds them. `ENTRIES` pairs a hash with a record's address, and
// is indexed by the high bits of the hash. A single integer key below `DIRECT_KEYS` is not hashed:
// `DIRECT` has its record's address. `WIDEST` has the bits of all the keys that were hashed instead.
const [COUNT, RECORDS, ENTRIES, SHIFT, HASHED, DIRECT, DIRECT_KEYS, WIDEST] = [
  0, 1, 2, 3, 4, 5, 6, 7,
].map((field) => OWNER_HEADER + 4 * field);
/** The address of the table's `GroupMemo`, once it has one. */
export const MEMO = WIDEST + 4;
export const [SPREAD, NUMBER] = [0, 4];
const NULL_FLAGS = 8;
const MIN_ENTRIES = 256;
/** The direct index may have this many keys for each row that is expected, up to this many. */
const [DIRECT_PER_ROW, MAX_DIRECT_KEYS] = [4, 1 << 25];
/** Integer keys that differ only in this many low bits are merged together, which keeps runs intact. */
const RUN_BITS = 6;

export class GroupTable {
  readonly statesOffset: number;
  readonly recordBytes: number;
  readonly #keyOffsets: number[] = [];
  readonly isDirect: boolean;
  #capacity = 0;
  #listed = 0;

  constructor(
    private readonly arena: Arena,
    private readonly keyTypes: readonly SqlType[],
    private readonly states: Pick<CompiledStates, 'bytes' | 'clear'>,
    readonly expectedRows: number,
  ) {
    let offset = NULL_FLAGS + 4 * Math.ceil(keyTypes.length / 32);
    for (const cell of keyTypes.map(cellOf)) {
      this.#keyOffsets.push(offset);
      // A string's view is followed by its first eight bytes, which settle most comparisons.
      offset += cell === 'view' ? 16 : CELL_BYTES[cell];
    }
    this.statesOffset = offset;
    this.recordBytes = 4 * Math.ceil((offset + states.bytes) / 4);
    this.isDirect = keyTypes.length === 1 && hasIntegerLayout(keyTypes[0]);
  }

  get size(): number {
    return this.arena.words[COUNT / 4];
  }

  /** In generated code: whether there are more than so many groups. */
  hasOver(groups: number): I32 {
    return i32.gt_u(i32.load(COUNT), groups);
  }

  /** The addresses of the records, in the order that their groups were first seen. */
  records(): Int32Array {
    const first = this.arena.words[RECORDS / 4] / 4;
    return this.arena.words.slice(first, first + this.size);
  }

  /** The word at `offset` in each record. */
  fieldOf(records: Int32Array, offset: number): Int32Array {
    const [{ words }, fields] = [this.arena, new Int32Array(records.length)];
    for (let at = 0; at < records.length; at++) fields[at] = words[(records[at] + offset) >>> 2];
    return fields;
  }

  /** Makes room for `rows` new groups. */
  reserve(rows: number): void {
    const { arena, size } = this;
    if (size + rows > this.#listed) {
      const records = this.records();
      this.#listed = Math.max(4 * this.#listed, size + rows);
      const list = arena.allocate(4 * this.#listed, KEPT);
      arena.words.set(records, list / 4);
      arena.words[RECORDS / 4] = list;
    }
    if (this.isDirect) this.#widenDirect();
    const hashed = arena.words[HASHED / 4];
    const needed = Math.max(MIN_ENTRIES, 2 * hashed, 1.25 * (hashed + rows));
    if (needed > this.#capacity)
      this.#rehash(Math.max(needed, Math.min(4 * this.#capacity, 1 << 20)));
  }

  /** Writes the code that gives the record of a row's group, adding the group if it is new. */
  find(code: KernelCode, given: readonly Nullable[]): I32 {
    const record = code.local('i32', 'record');
    if (!this.isDirect) return (this.#findByHash(code, given, record), record);
    const [direct, size] = [DIRECT, DIRECT_KEYS].map((at) => header(code, at));
    const [{ value, valid }] = given;
    const key = (value as I64).type === 'i64' ? (value as I64) : i64.extend_i32_u(value as I32);
    code.if(
      both(valid, i64.lt_u(key, i64.extend_i32_u(size))) as I32,
      () => {
        const slot = code.let(elementAt('i32', direct, i32.wrap_i64(key)), 'slot');
        code.set(record, i32.load(slot));
        code.if(i32.eqz(record), () => {
          this.#insert(code, record, runOf(value), [i32.const(0)], [value]);
          code.do(i32.store(slot, record));
        });
      },
      () => {
        const fits = both(valid, i64.lt_u(key, MAX_DIRECT_KEYS)) as I32;
        code.do(i32.store(WIDEST, i32.or(i32.load(WIDEST), select(fits, i32.wrap_i64(key), 0))));
        this.#findByHash(code, given, record);
      },
    );
    return record;
  }

  /** `find` for a group that the direct index already has. For any other it branches to `absent`. */
  findDirect(code: KernelCode, { value, valid }: Nullable, absent: Label): I32 {
    const [direct, size] = [DIRECT, DIRECT_KEYS].map((at) => header(code, at));
    const key = value as I32 | I64;
    const outside =
      key.type === 'i64' ? i64.ge_u(key, i64.extend_i32_u(size)) : i32.ge_u(key, size);
    if (valid) code.branch(absent, i32.eqz(valid));
    code.branch(absent, outside);
    const index = key.type === 'i64' ? i32.wrap_i64(key) : key;
    const record = code.let(i32.load(elementAt('i32', direct, index)), 'record');
    code.branch(absent, i32.eqz(record));
    return record;
  }

  /** Where the address of the record that a row's group probably has is. It is always safe to read. */
  slotOf(code: KernelCode, given: readonly Nullable[]): I32 {
    const keys = given.map((key, index) => canonicalKey(code, this.keyTypes[index], key));
    const [entries, shift] = [ENTRIES, SHIFT].map((at) => header(code, at));
    const hashed = i32.add(elementAt('i64', entries, i32.shr_u(hashKeys(code, keys), shift)), 4);
    if (!this.isDirect) return hashed;
    const [[key], [direct, size]] = [
      keyWords(keys[0]),
      [DIRECT, DIRECT_KEYS].map((at) => header(code, at)),
    ];
    return select(
      i64.lt_u(key, i64.extend_i32_u(size)),
      elementAt('i32', direct, i32.wrap_i64(key)),
      hashed,
    );
  }

  /** The keys of a record. */
  keysAt(record: I32): Nullable[] {
    return this.keyTypes.map((type, index) => ({
      value: loadCell(cellOf(type), record, this.#keyOffsets[index]),
      valid: i32.eqz(i32.and(i32.load(record, NULL_FLAGS + 4 * (index >> 5)), 1 << (index & 31))),
    }));
  }

  /** Extends the direct index over the keys that were hashed, if they are close enough together. */
  #widenDirect(): void {
    const { arena } = this;
    const [keys, widest] = [arena.words[DIRECT_KEYS / 4], arena.words[WIDEST / 4]];
    const wanted = 2 ** (32 - Math.clz32(widest));
    if (widest === 0 || wanted <= keys || wanted > DIRECT_PER_ROW * this.expectedRows) return;
    const direct = arena.allocate(4 * wanted, KEPT) / 4;
    const { words } = arena;
    const width = CELL_BYTES[cellOf(this.keyTypes[0])];
    const unused = 32 - 8 * Math.min(width, 4);
    words.copyWithin(direct, words[DIRECT / 4] / 4, words[DIRECT / 4] / 4 + keys);
    words.fill(0, direct + keys, direct + wanted);
    for (let entry = words[ENTRIES / 4] / 4, left = this.#capacity; left > 0; left--, entry += 2) {
      const record = words[entry + 1];
      if (record === 0 || words[(record + NULL_FLAGS) / 4] !== 0) continue;
      const at = (record + this.#keyOffsets[0]) / 4;
      const key = width === 8 && words[at + 1] !== 0 ? -1 : (words[at] << unused) >> unused;
      if (key >= 0 && key < wanted) words[direct + key] = record;
    }
    words.set([4 * direct, wanted, 0], DIRECT / 4);
  }

  #rehash(needed: number): void {
    const bits = Math.ceil(Math.log2(needed));
    const capacity = 2 ** bits;
    const entries = this.arena.allocate(8 * capacity, KEPT) / 4;
    const words = this.arena.words.fill(0, entries, entries + 2 * capacity);
    for (let old = words[ENTRIES / 4] / 4, left = this.#capacity; left > 0; left--, old += 2) {
      if (words[old + 1] === 0) continue;
      let at = words[old] >>> (32 - bits);
      while (words[entries + 2 * at + 1] !== 0) at = (at + 1) & (capacity - 1);
      words[entries + 2 * at] = words[old];
      words[entries + 2 * at + 1] = words[old + 1];
    }
    words.set([4 * entries, 32 - bits], ENTRIES / 4);
    this.#capacity = capacity;
  }

  #findByHash(code: KernelCode, given: readonly Nullable[], record: Local<'i32'>): void {
    const keys = given.map((key, index) => canonicalKey(code, this.keyTypes[index], key));
    const flags = nullFlags(given).map((word) => code.hold(word, 'nulls'));
    const hash = hashKeys(code, keys);
    const [entries, shift] = [ENTRIES, SHIFT].map((at) => header(code, at));
    const at = code.let(i32.shr_u(hash, shift), 'at');
    code.block((found) =>
      code.loop((again) => {
        const entry = code.let(elementAt('i64', entries, at), 'entry');
        code.set(record, i32.load(entry, 4));
        code.if(i32.eqz(record), () => {
          this.#insert(code, record, this.isDirect ? runOf(keys[0]) : hash, flags, keys);
          code.do(i32.store(HASHED, i32.add(i32.load(HASHED), 1)));
          code.do(i32.store(entry, hash), i32.store(entry, record, 4));
          code.branch(found);
        });
        code.block((differs) => {
          code.branch(differs, i32.ne(i32.load(entry), hash));
          this.#compare(code, record, flags, keys, differs);
          code.branch(found);
        });
        code.set(at, i32.and(i32.add(at, 1), i32.shr_u(-1, shift)));
        code.branch(again);
      }),
    );
  }

  #compare(
    code: KernelCode,
    record: I32,
    flags: readonly I32[],
    keys: readonly Operand[],
    differs: Label,
  ): void {
    flags.forEach((word, at) =>
      code.branch(differs, i32.ne(word, i32.load(record, NULL_FLAGS + 4 * at))),
    );
    this.keysAt(record).forEach(({ value: stored }, index) => {
      const key = keys[index];
      if (!('start' in key)) {
        const words = keyWords(stored);
        return keyWords(key).forEach((word, at) => code.branch(differs, i64.ne(word, words[at])));
      }
      const { start, length } = stored as Bytes;
      code.branch(differs, i32.ne(key.length, length));
      code.branch(differs, i64.ne(leadingWord(key), i64.load(record, this.#keyOffsets[index] + 8)));
      code.if(i32.gt_u(key.length, 8), () =>
        code.branch(differs, i32.lt_u(mismatch(key.start, start, key.length), key.length)),
      );
    });
  }

  #insert(
    code: KernelCode,
    record: Local<'i32'>,
    spread: I32,
    flags: readonly I32[],
    keys: readonly Operand[],
  ): void {
    code.set(record, code.allocate(this.recordBytes, KEPT));
    this.states.clear(code, i32.add(record, this.statesOffset));
    const number = code.let(i32.load(COUNT), 'number');
    code.do(
      i32.store(COUNT, i32.add(number, 1)),
      i32.store(elementAt('i32', i32.load(RECORDS), number), record),
      i32.store(record, spread, SPREAD),
      i32.store(record, number, NUMBER),
      ...flags.map((word, at) => i32.store(record, word, NULL_FLAGS + 4 * at)),
    );
    keys.forEach((key, index) => {
      const [cell, offset] = [cellOf(this.keyTypes[index]), this.#keyOffsets[index]];
      if (!('start' in key)) return code.do(...storeCell(cell, record, key, offset));
      const start = code.let(i32.add(record, offset + 8));
      code.do(i64.store(start, leadingWord(key)));
      code.if(i32.gt_u(key.length, 8), () => {
        code.set(start, code.allocate(i32.and(i32.add(key.length, 3), -4), KEPT));
        copyBytes(code, start, key);
      });
      code.do(...storeCell(cell, record, { start, length: key.length }, offset));
    });
  }
}

function header(code: KernelCode, field: number): I32 {
  return code.hoist(`table ${field}`, () => code.let(i32.load(field), 'table'));
}

function runOf(key: Operand): I32 {
  const run = i64.mul(i64.shr_u(keyWords(key)[0], RUN_BITS), GOLDEN_RATIO);
  return i32.wrap_i64(i64.shr_u(run, 56));
}

function nullFlags(keys: readonly Nullable[]): I32[] {
  const words: I32[] = [];
  keys.forEach(({ valid }, index) => {
    const word = (words[index >> 5] ??= i32.const(0));
    if (valid) words[index >> 5] = i32.or(word, i32.shl(i32.eqz(valid), index & 31));
  });
  return words;
}
