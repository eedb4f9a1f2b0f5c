// WebAssembly's instructions, as functions that build nodes. Every opcode is in this file.
import { signed, unsigned } from './leb128';
import type { I32, Node, Statement, V128, ValueType } from './node';

/** An operand: a node, or a JavaScript number that stands for a constant of the right type. */
export type Input<T extends ValueType> =
  Node<T> | (T extends 'v128' ? never : T extends 'i64' ? number | bigint : number);

type Opcode = number | readonly number[];

const MISC = 0xfc;
const simd = (code: number): Opcode => [0xfd, ...unsigned(code)];

export const CONTROL = {
  unreachable: 0x00,
  block: 0x02,
  loop: 0x03,
  if: 0x04,
  else: 0x05,
  end: 0x0b,
  br: 0x0c,
  br_if: 0x0d,
  return: 0x0f,
  call: 0x10,
  drop: 0x1a,
  'local.get': 0x20,
  'local.set': 0x21,
} as const;

export const TYPE_CODES = {
  i32: 0x7f,
  i64: 0x7e,
  f32: 0x7d,
  f64: 0x7c,
  v128: 0x7b,
  void: 0x40,
} as const;

function node<T extends ValueType | 'void'>(
  type: T,
  text: string,
  opcode: Opcode,
  args: readonly Node[],
  effect = false,
): Node<T> {
  return { type, text, bytes: typeof opcode === 'number' ? [opcode] : opcode, args, effect };
}

function constantBytes(type: ValueType, value: number | bigint): number[] {
  if (type === 'i32') return [0x41, ...signed(BigInt.asIntN(32, BigInt(value)))];
  if (type === 'i64') return [0x42, ...signed(BigInt.asIntN(64, BigInt(value)))];
  const float = (type === 'f32' ? Float32Array : Float64Array).of(Number(value));
  return [type === 'f32' ? 0x43 : 0x44, ...new Uint8Array(float.buffer)];
}

const smallConstants: Partial<Record<ValueType, Node[]>> = {};

function constant<T extends ValueType>(type: T, value: number | bigint): Node<T> {
  const make = (): Node<T> => node(type, `${type}.const ${value}`, constantBytes(type, value), []);
  const isSmall = typeof value === 'number' && Object.is(value & 0xff, value);
  return isSmall ? (((smallConstants[type] ??= [])[value] ??= make()) as Node<T>) : make();
}

function vectorConstant(bytes: readonly number[]): V128 {
  return node('v128', `v128.const i8x16 ${bytes.join(' ')}`, [0xfd, 0x0c, ...bytes], []);
}

/** An operand as a node. */
export function lift<T extends ValueType>(type: T, input: Input<T>): Node<T> {
  return typeof input === 'object' ? input : constant(type, input);
}

function unary<A extends ValueType, R extends ValueType>(opcode: Opcode, from: A, to: R) {
  return (text: string) =>
    (value: Input<A>): Node<R> =>
      node(to, text, opcode, [lift(from, value)]);
}

function binary<A extends ValueType, R extends ValueType>(opcode: Opcode, from: A, to: R) {
  return (text: string) =>
    (left: Input<A>, right: Input<A>): Node<R> =>
      node(to, text, opcode, [lift(from, left), lift(from, right)]);
}

/** Traps on a zero divisor, and a signed division also on the least value over -1. */
function division<T extends ValueType>(opcode: Opcode, type: T) {
  return (text: string) =>
    (left: Input<T>, right: Input<T>): Node<T> =>
      node(
        type,
        text,
        opcode,
        [lift(type, left), lift(type, right)],
        typeof right === 'object' || right <= 0,
      );
}

function shift(opcode: Opcode) {
  return (text: string) =>
    (lanes: V128, count: Input<'i32'>): V128 =>
      node('v128', text, opcode, [lanes, lift('i32', count)]);
}

function access<T extends ValueType | 'void'>(
  type: T,
  text: string,
  opcode: Opcode,
  offset: number,
  args: readonly Node[],
): Node<T> {
  const bytes = [...(typeof opcode === 'number' ? [opcode] : opcode), 0, ...unsigned(offset)];
  return node(type, offset ? `${text} offset=${offset}` : text, bytes, args, true);
}

function load<T extends ValueType>(opcode: Opcode, type: T) {
  return (text: string) =>
    (address: Input<'i32'>, offset = 0): Node<T> =>
      access(type, text, opcode, offset, [lift('i32', address)]);
}

function store<T extends ValueType>(opcode: Opcode, type: T) {
  return (text: string) =>
    (address: Input<'i32'>, value: Input<T>, offset = 0): Statement =>
      access('void', text, opcode, offset, [lift('i32', address), lift(type, value)]);
}

function namespace<T extends Record<string, (text: string) => unknown>>(
  prefix: string,
  members: T,
): { readonly [Name in keyof T]: ReturnType<T[Name]> } {
  const built = Object.entries(members).map(([name, make]) => [name, make(`${prefix}.${name}`)]);
  return Object.fromEntries(built);
}

/** `condition ? whenTrue : whenFalse`, with both computed and no branch. */
export function select<T extends ValueType>(
  condition: I32,
  whenTrue: Node<T>,
  whenFalse: Input<T>,
): Node<T> {
  return node(whenTrue.type, 'select', 0x1b, [whenTrue, lift(whenTrue.type, whenFalse), condition]);
}

/** The bits of `whenSet` where `mask` is set, and of `whenClear` elsewhere. */
export function bitselect(mask: V128, whenSet: V128, whenClear: V128): V128 {
  return node('v128', 'v128.bitselect', simd(0x52), [whenSet, whenClear, mask]);
}

function bulk(text: string, opcode: Opcode) {
  return (target: Input<'i32'>, source: Input<'i32'>, count: Input<'i32'>): Statement =>
    node(
      'void',
      text,
      opcode,
      [target, source, count].map((input) => lift('i32', input)),
      true,
    );
}

export const memory = {
  copy: bulk('memory.copy', [MISC, 10, 0, 0]),
  fill: bulk('memory.fill', [MISC, 11, 0]),
};

export const i32 = namespace('i32', {
  const: () => (value: number | bigint) => constant('i32', value),
  eqz: unary(0x45, 'i32', 'i32'),
  eq: binary(0x46, 'i32', 'i32'),
  ne: binary(0x47, 'i32', 'i32'),
  lt_s: binary(0x48, 'i32', 'i32'),
  lt_u: binary(0x49, 'i32', 'i32'),
  gt_s: binary(0x4a, 'i32', 'i32'),
  gt_u: binary(0x4b, 'i32', 'i32'),
  le_s: binary(0x4c, 'i32', 'i32'),
  le_u: binary(0x4d, 'i32', 'i32'),
  ge_s: binary(0x4e, 'i32', 'i32'),
  ge_u: binary(0x4f, 'i32', 'i32'),
  clz: unary(0x67, 'i32', 'i32'),
  ctz: unary(0x68, 'i32', 'i32'),
  popcnt: unary(0x69, 'i32', 'i32'),
  extend8_s: unary(0xc0, 'i32', 'i32'),
  extend16_s: unary(0xc1, 'i32', 'i32'),
  add: binary(0x6a, 'i32', 'i32'),
  sub: binary(0x6b, 'i32', 'i32'),
  mul: binary(0x6c, 'i32', 'i32'),
  and: binary(0x71, 'i32', 'i32'),
  or: binary(0x72, 'i32', 'i32'),
  xor: binary(0x73, 'i32', 'i32'),
  shl: binary(0x74, 'i32', 'i32'),
  shr_s: binary(0x75, 'i32', 'i32'),
  shr_u: binary(0x76, 'i32', 'i32'),
  rotl: binary(0x77, 'i32', 'i32'),
  rotr: binary(0x78, 'i32', 'i32'),
  div_s: division(0x6d, 'i32'),
  div_u: division(0x6e, 'i32'),
  rem_s: division(0x6f, 'i32'),
  rem_u: division(0x70, 'i32'),
  trunc_sat_f32_s: unary([MISC, 0], 'f32', 'i32'),
  trunc_sat_f64_s: unary([MISC, 2], 'f64', 'i32'),
  wrap_i64: unary(0xa7, 'i64', 'i32'),
  reinterpret_f32: unary(0xbc, 'f32', 'i32'),
  load: load(0x28, 'i32'),
  load8_s: load(0x2c, 'i32'),
  load8_u: load(0x2d, 'i32'),
  load16_s: load(0x2e, 'i32'),
  load16_u: load(0x2f, 'i32'),
  store: store(0x36, 'i32'),
  store8: store(0x3a, 'i32'),
  store16: store(0x3b, 'i32'),
});

export const i64 = namespace('i64', {
  const: () => (value: number | bigint) => constant('i64', value),
  eqz: unary(0x50, 'i64', 'i32'),
  eq: binary(0x51, 'i64', 'i32'),
  ne: binary(0x52, 'i64', 'i32'),
  lt_s: binary(0x53, 'i64', 'i32'),
  lt_u: binary(0x54, 'i64', 'i32'),
  gt_s: binary(0x55, 'i64', 'i32'),
  gt_u: binary(0x56, 'i64', 'i32'),
  le_s: binary(0x57, 'i64', 'i32'),
  le_u: binary(0x58, 'i64', 'i32'),
  ge_s: binary(0x59, 'i64', 'i32'),
  ge_u: binary(0x5a, 'i64', 'i32'),
  clz: unary(0x79, 'i64', 'i64'),
  ctz: unary(0x7a, 'i64', 'i64'),
  popcnt: unary(0x7b, 'i64', 'i64'),
  extend8_s: unary(0xc2, 'i64', 'i64'),
  extend16_s: unary(0xc3, 'i64', 'i64'),
  extend32_s: unary(0xc4, 'i64', 'i64'),
  add: binary(0x7c, 'i64', 'i64'),
  sub: binary(0x7d, 'i64', 'i64'),
  mul: binary(0x7e, 'i64', 'i64'),
  and: binary(0x83, 'i64', 'i64'),
  or: binary(0x84, 'i64', 'i64'),
  xor: binary(0x85, 'i64', 'i64'),
  shl: binary(0x86, 'i64', 'i64'),
  shr_s: binary(0x87, 'i64', 'i64'),
  shr_u: binary(0x88, 'i64', 'i64'),
  rotl: binary(0x89, 'i64', 'i64'),
  rotr: binary(0x8a, 'i64', 'i64'),
  div_s: division(0x7f, 'i64'),
  div_u: division(0x80, 'i64'),
  rem_s: division(0x81, 'i64'),
  rem_u: division(0x82, 'i64'),
  trunc_sat_f32_s: unary([MISC, 4], 'f32', 'i64'),
  trunc_sat_f64_s: unary([MISC, 6], 'f64', 'i64'),
  extend_i32_s: unary(0xac, 'i32', 'i64'),
  extend_i32_u: unary(0xad, 'i32', 'i64'),
  reinterpret_f64: unary(0xbd, 'f64', 'i64'),
  load: load(0x29, 'i64'),
  load8_s: load(0x30, 'i64'),
  load8_u: load(0x31, 'i64'),
  load16_s: load(0x32, 'i64'),
  load16_u: load(0x33, 'i64'),
  load32_s: load(0x34, 'i64'),
  load32_u: load(0x35, 'i64'),
  store: store(0x37, 'i64'),
  store8: store(0x3c, 'i64'),
  store16: store(0x3d, 'i64'),
  store32: store(0x3e, 'i64'),
});

export const f32 = namespace('f32', {
  const: () => (value: number) => constant('f32', value),
  eq: binary(0x5b, 'f32', 'i32'),
  ne: binary(0x5c, 'f32', 'i32'),
  lt: binary(0x5d, 'f32', 'i32'),
  gt: binary(0x5e, 'f32', 'i32'),
  le: binary(0x5f, 'f32', 'i32'),
  ge: binary(0x60, 'f32', 'i32'),
  abs: unary(0x8b, 'f32', 'f32'),
  neg: unary(0x8c, 'f32', 'f32'),
  ceil: unary(0x8d, 'f32', 'f32'),
  floor: unary(0x8e, 'f32', 'f32'),
  trunc: unary(0x8f, 'f32', 'f32'),
  nearest: unary(0x90, 'f32', 'f32'),
  sqrt: unary(0x91, 'f32', 'f32'),
  add: binary(0x92, 'f32', 'f32'),
  sub: binary(0x93, 'f32', 'f32'),
  mul: binary(0x94, 'f32', 'f32'),
  div: binary(0x95, 'f32', 'f32'),
  min: binary(0x96, 'f32', 'f32'),
  max: binary(0x97, 'f32', 'f32'),
  copysign: binary(0x98, 'f32', 'f32'),
  convert_i32_s: unary(0xb2, 'i32', 'f32'),
  convert_i32_u: unary(0xb3, 'i32', 'f32'),
  convert_i64_s: unary(0xb4, 'i64', 'f32'),
  convert_i64_u: unary(0xb5, 'i64', 'f32'),
  demote_f64: unary(0xb6, 'f64', 'f32'),
  reinterpret_i32: unary(0xbe, 'i32', 'f32'),
  load: load(0x2a, 'f32'),
  store: store(0x38, 'f32'),
});

export const f64 = namespace('f64', {
  const: () => (value: number) => constant('f64', value),
  eq: binary(0x61, 'f64', 'i32'),
  ne: binary(0x62, 'f64', 'i32'),
  lt: binary(0x63, 'f64', 'i32'),
  gt: binary(0x64, 'f64', 'i32'),
  le: binary(0x65, 'f64', 'i32'),
  ge: binary(0x66, 'f64', 'i32'),
  abs: unary(0x99, 'f64', 'f64'),
  neg: unary(0x9a, 'f64', 'f64'),
  ceil: unary(0x9b, 'f64', 'f64'),
  floor: unary(0x9c, 'f64', 'f64'),
  trunc: unary(0x9d, 'f64', 'f64'),
  nearest: unary(0x9e, 'f64', 'f64'),
  sqrt: unary(0x9f, 'f64', 'f64'),
  add: binary(0xa0, 'f64', 'f64'),
  sub: binary(0xa1, 'f64', 'f64'),
  mul: binary(0xa2, 'f64', 'f64'),
  div: binary(0xa3, 'f64', 'f64'),
  min: binary(0xa4, 'f64', 'f64'),
  max: binary(0xa5, 'f64', 'f64'),
  copysign: binary(0xa6, 'f64', 'f64'),
  convert_i32_s: unary(0xb7, 'i32', 'f64'),
  convert_i32_u: unary(0xb8, 'i32', 'f64'),
  convert_i64_s: unary(0xb9, 'i64', 'f64'),
  convert_i64_u: unary(0xba, 'i64', 'f64'),
  promote_f32: unary(0xbb, 'f32', 'f64'),
  reinterpret_i64: unary(0xbf, 'i64', 'f64'),
  load: load(0x2b, 'f64'),
  store: store(0x39, 'f64'),
});

export const v128 = namespace('v128', {
  const: () => vectorConstant,
  load: load(simd(0x0), 'v128'),
  load8_splat: load(simd(0x7), 'v128'),
  load16_splat: load(simd(0x8), 'v128'),
  load32_splat: load(simd(0x9), 'v128'),
  load64_splat: load(simd(0xa), 'v128'),
  store: store(simd(0xb), 'v128'),
  not: unary(simd(0x4d), 'v128', 'v128'),
  and: binary(simd(0x4e), 'v128', 'v128'),
  andnot: binary(simd(0x4f), 'v128', 'v128'),
  or: binary(simd(0x50), 'v128', 'v128'),
  xor: binary(simd(0x51), 'v128', 'v128'),
  any_true: unary(simd(0x53), 'v128', 'i32'),
});

export const i8x16 = namespace('i8x16', {
  splat: unary(simd(0xf), 'i32', 'v128'),
  swizzle: binary(simd(0xe), 'v128', 'v128'),
  eq: binary(simd(0x23), 'v128', 'v128'),
  ne: binary(simd(0x24), 'v128', 'v128'),
  lt_s: binary(simd(0x25), 'v128', 'v128'),
  lt_u: binary(simd(0x26), 'v128', 'v128'),
  gt_s: binary(simd(0x27), 'v128', 'v128'),
  gt_u: binary(simd(0x28), 'v128', 'v128'),
  le_s: binary(simd(0x29), 'v128', 'v128'),
  le_u: binary(simd(0x2a), 'v128', 'v128'),
  ge_s: binary(simd(0x2b), 'v128', 'v128'),
  ge_u: binary(simd(0x2c), 'v128', 'v128'),
  narrow_i16x8_s: binary(simd(0x65), 'v128', 'v128'),
  add: binary(simd(0x6e), 'v128', 'v128'),
  sub: binary(simd(0x71), 'v128', 'v128'),
  max_u: binary(simd(0x79), 'v128', 'v128'),
  popcnt: unary(simd(0x62), 'v128', 'v128'),
  all_true: unary(simd(0x63), 'v128', 'i32'),
  bitmask: unary(simd(0x64), 'v128', 'i32'),
});

export const i16x8 = namespace('i16x8', {
  splat: unary(simd(0x10), 'i32', 'v128'),
  eq: binary(simd(0x2d), 'v128', 'v128'),
  ne: binary(simd(0x2e), 'v128', 'v128'),
  lt_s: binary(simd(0x2f), 'v128', 'v128'),
  lt_u: binary(simd(0x30), 'v128', 'v128'),
  gt_s: binary(simd(0x31), 'v128', 'v128'),
  gt_u: binary(simd(0x32), 'v128', 'v128'),
  le_s: binary(simd(0x33), 'v128', 'v128'),
  le_u: binary(simd(0x34), 'v128', 'v128'),
  ge_s: binary(simd(0x35), 'v128', 'v128'),
  ge_u: binary(simd(0x36), 'v128', 'v128'),
  narrow_i32x4_s: binary(simd(0x85), 'v128', 'v128'),
  add: binary(simd(0x8e), 'v128', 'v128'),
  sub: binary(simd(0x91), 'v128', 'v128'),
  extend_low_i8x16_s: unary(simd(0x87), 'v128', 'v128'),
  extend_high_i8x16_s: unary(simd(0x88), 'v128', 'v128'),
  bitmask: unary(simd(0x84), 'v128', 'i32'),
});

export const i32x4 = namespace('i32x4', {
  splat: unary(simd(0x11), 'i32', 'v128'),
  eq: binary(simd(0x37), 'v128', 'v128'),
  ne: binary(simd(0x38), 'v128', 'v128'),
  lt_s: binary(simd(0x39), 'v128', 'v128'),
  lt_u: binary(simd(0x3a), 'v128', 'v128'),
  gt_s: binary(simd(0x3b), 'v128', 'v128'),
  gt_u: binary(simd(0x3c), 'v128', 'v128'),
  le_s: binary(simd(0x3d), 'v128', 'v128'),
  le_u: binary(simd(0x3e), 'v128', 'v128'),
  ge_s: binary(simd(0x3f), 'v128', 'v128'),
  ge_u: binary(simd(0x40), 'v128', 'v128'),
  add: binary(simd(0xae), 'v128', 'v128'),
  sub: binary(simd(0xb1), 'v128', 'v128'),
  mul: binary(simd(0xb5), 'v128', 'v128'),
  extend_low_i16x8_s: unary(simd(0xa7), 'v128', 'v128'),
  extend_high_i16x8_s: unary(simd(0xa8), 'v128', 'v128'),
  bitmask: unary(simd(0xa4), 'v128', 'i32'),
  shl: shift(simd(0xab)),
  shr_s: shift(simd(0xac)),
  shr_u: shift(simd(0xad)),
});

export const i64x2 = namespace('i64x2', {
  splat: unary(simd(0x12), 'i64', 'v128'),
  eq: binary(simd(0xd6), 'v128', 'v128'),
  ne: binary(simd(0xd7), 'v128', 'v128'),
  lt_s: binary(simd(0xd8), 'v128', 'v128'),
  gt_s: binary(simd(0xd9), 'v128', 'v128'),
  le_s: binary(simd(0xda), 'v128', 'v128'),
  ge_s: binary(simd(0xdb), 'v128', 'v128'),
  add: binary(simd(0xce), 'v128', 'v128'),
  sub: binary(simd(0xd1), 'v128', 'v128'),
  extend_low_i32x4_s: unary(simd(0xc7), 'v128', 'v128'),
  extend_high_i32x4_s: unary(simd(0xc8), 'v128', 'v128'),
  bitmask: unary(simd(0xc4), 'v128', 'i32'),
  shl: shift(simd(0xcb)),
  shr_s: shift(simd(0xcc)),
  shr_u: shift(simd(0xcd)),
});

export const f32x4 = namespace('f32x4', {
  splat: unary(simd(0x13), 'f32', 'v128'),
  eq: binary(simd(0x41), 'v128', 'v128'),
  ne: binary(simd(0x42), 'v128', 'v128'),
  lt: binary(simd(0x43), 'v128', 'v128'),
  gt: binary(simd(0x44), 'v128', 'v128'),
  le: binary(simd(0x45), 'v128', 'v128'),
  ge: binary(simd(0x46), 'v128', 'v128'),
  add: binary(simd(0xe4), 'v128', 'v128'),
  sub: binary(simd(0xe5), 'v128', 'v128'),
  mul: binary(simd(0xe6), 'v128', 'v128'),
  div: binary(simd(0xe7), 'v128', 'v128'),
});

export const f64x2 = namespace('f64x2', {
  splat: unary(simd(0x14), 'f64', 'v128'),
  eq: binary(simd(0x47), 'v128', 'v128'),
  ne: binary(simd(0x48), 'v128', 'v128'),
  lt: binary(simd(0x49), 'v128', 'v128'),
  gt: binary(simd(0x4a), 'v128', 'v128'),
  le: binary(simd(0x4b), 'v128', 'v128'),
  ge: binary(simd(0x4c), 'v128', 'v128'),
  add: binary(simd(0xf0), 'v128', 'v128'),
  sub: binary(simd(0xf1), 'v128', 'v128'),
  mul: binary(simd(0xf2), 'v128', 'v128'),
  div: binary(simd(0xf3), 'v128', 'v128'),
});
