// Gives each key in a join's table a dense number, its slot, through a bitmap.
//
// A key leads to one bit: its distance from the least key if it is a single integer in a narrow
// range, and else the top of its hash. Its slot is how many bits are set before that one. Each 32 bits
// are stored with that count, so one load turns a row away or finds its slot. The index is a few
// bytes a key, which is small enough for each thread to keep a copy in Wasm memory.
import { Arena, KEPT, OWNER_HEADER } from '../../evaluator/kernel/arena';
import { identityOf } from '../../evaluator/kernel/identity';
import { Kernel } from '../../evaluator/kernel/kernel';
import { both, type Loop } from '../../evaluator/kernel/loop';
import { elementAt } from '../../evaluator/kernel/operands';
import { BIGINT, INT, type SqlType } from '../../types/sql-type';
import { copyAll } from '../../vector/memory';
import { countDropped, whenIdle } from '../../vector/reclaim';
import { bytesOf, type Vector } from '../../vector/vector';
import { i32, i64, select } from '../../wasm/instructions';
import type { I32, I64 } from '../../wasm/node';
import { canonicalKey, hashKeys, privateColumn } from '../keys';

export interface KeyShape {
  readonly type: SqlType;
  /** Whether NULL matches NULL. */
  readonly nullSafe: boolean;
}

export interface KeySpace {
  readonly keys: readonly KeyShape[];
  /** The number of bits. For a hash it is a power of two. */
  readonly size: number;
  /** The key of bit 0, if keys are not hashed. Keys that share a slot are then equal. */
  readonly least?: bigint;
}

export interface KeyIndex extends KeySpace {
  /** Tells the copies of one index from those of others, on any thread. */
  readonly id: number;
  readonly words: Int32Array;
}

/** The rows of a batch that have a number, and the number of each. */
export interface Numbered {
  readonly rows: Int32Array;
  readonly numbers: Int32Array;
}

export type Numbering = (columns: readonly Vector[], length: number) => Numbered;

/** A row's bit, and whether it has one. The bit is in range either way. */
function emitBit(loop: Loop, { keys, size, least }: KeySpace): { bit: I32; has: I32 } {
  const { code } = loop;
  const given = keys.map(({ type }, index) => loop.value(privateColumn(index, type)));
  if (least === undefined) {
    const canonical = given.map((key, index) => canonicalKey(code, keys[index].type, key));
    const shift = code.parameter<I32>(32 - Math.log2(size), INT);
    const needed = given.filter((_, index) => !keys[index].nullSafe).map(({ valid }) => valid);
    const has = needed.reduce(both, undefined) ?? i32.const(1);
    return { bit: code.let(i32.shr_u(hashKeys(code, canonical), shift), 'bit'), has };
  }
  const value = given[0].value as I32 | I64;
  const key = value.type === 'i64' ? value : i64.extend_i32_s(value);
  const distance = code.let(i64.sub(key, code.parameter<I64>(least, BIGINT)));
  const inRange = i64.lt_u(distance, code.parameter<I64>(BigInt(size), BIGINT));
  const has = code.let(both(given[0].valid, inRange) as I32, 'has');
  return { bit: code.let(select(has, i32.wrap_i64(distance), 0), 'bit'), has };
}

type EmitNumber = (loop: Loop) => { number: I32; has: I32 };

/** With `skips`, a branch passes over the rows that have no number, which pays if nearly all have none. */
function numberingKernel(name: string, space: KeySpace, emit: EmitNumber, skips = false): Kernel {
  const leaves = space.keys.map(({ type }, index) => privateColumn(index, type));
  const nulls = space.keys.map(({ nullSafe }) => nullSafe);
  const identity = identityOf([leaves], space.size, String(space.least), skips, ...nulls);
  const write = (loop: Loop): void =>
    loop.over([], {
      row(row) {
        const { number, has } = emit(loop);
        const kept = loop.code.hold(has);
        loop.code.when(skips ? kept : undefined, () => {
          loop.output(INT, { value: loop.position(row) });
          loop.output(INT, { value: number });
        });
        loop.keepIf(kept);
      },
    });
  return new Kernel(name, leaves, write, identity);
}

/** Other indexes may take this much when one is first used, and this much while it may be probed with them. */
const [STALE_BYTES, RESIDENT_BYTES] = [1 << 20, 1 << 26];
let resident: { readonly arena: Arena; readonly addresses: Map<number, number> } | undefined;

whenIdle(() => {
  countDropped(resident?.arena.bytes.length ?? 0);
  resident = undefined;
});

/** Drops all the copies, unless `index` is among them or they take at most `bytes`. */
function makeRoomFor(index: KeyIndex, bytes: number): void {
  if (!resident || resident.addresses.has(index.id) || resident.arena.usedBytes <= bytes) return;
  resident.arena.release();
  resident = undefined;
}

/** This thread's arena for joins, with the address of `index` in its header. */
function arenaWith(index?: KeyIndex): Arena {
  if (index) makeRoomFor(index, RESIDENT_BYTES + 4 * index.words.byteLength);
  const { arena, addresses } = (resident ??= { arena: Arena.lease(), addresses: new Map() });
  if (index && !addresses.has(index.id)) {
    const address = arena.allocate(index.words.byteLength, KEPT);
    copyAll(bytesOf(index.words), arena.bytes, address);
    addresses.set(index.id, address);
  }
  if (index) arena.words[OWNER_HEADER / 4] = addresses.get(index.id) as number;
  return arena;
}

function numbering(kernel: Kernel, index?: KeyIndex): Numbering {
  return (columns, length) => {
    const [rows, numbers] = kernel
      .run(arenaWith(index), columns, length)
      .map(({ values }) => values as Int32Array);
    return { rows, numbers };
  };
}

/** Numbers rows by their bit. */
export function bitFinder(space: KeySpace): Numbering {
  return numbering(
    numberingKernel('findBits', space, (loop) => {
      const { bit, has } = emitBit(loop, space);
      return { number: bit, has };
    }),
  );
}

const SPARSE_SHARE = 0.04;

/** Numbers by their slot the rows whose bit is set. */
export function slotFinder(index: KeyIndex): Numbering {
  makeRoomFor(index, STALE_BYTES);
  const emit: EmitNumber = (loop) => {
    const { code } = loop;
    const words = code.ahead(() => code.let(i32.load(OWNER_HEADER), 'index'));
    const { bit, has } = emitBit(loop, index);
    const entry = code.let(elementAt('i64', words, i32.shr_u(bit, 5)), 'entry');
    const upToBit = code.let(i32.shl(i32.load(entry), i32.xor(bit, 31)));
    const number = i32.add(i32.load(entry, 4), i32.sub(i32.popcnt(upToBit), 1));
    return { number, has: i32.and(has, i32.shr_u(upToBit, 31)) };
  };
  const [dense, sparse] = [false, true].map((skips) =>
    numbering(numberingKernel('findSlots', index, emit, skips), index),
  );
  let find = dense;
  return (columns, length) => {
    const found = find(columns, length);
    find = found.rows.length < SPARSE_SHARE * length ? sparse : dense;
    return found;
  };
}
