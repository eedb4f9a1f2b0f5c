// `hash` and `xxhash64`, which take any number of values of any type.
import { flag } from '../../plan/settings';
import { BIGINT, containsType, INT, type SqlType } from '../../types/sql-type';
import type { Value } from '../../types/value';
import { layoutOf } from '../../vector/vector';
import type { Code } from '../../wasm/code';
import { f32, f64, i32, i64, lift, select } from '../../wasm/instructions';
import type { F32, F64, I32, I64, Node } from '../../wasm/node';
import type { Bytes } from '../../wasm/operand';
import type { Documentation, ScalarFunction } from '../definition';
import type { BranchEmitter } from '../emitter';
import { ANY, mismatch, signature } from '../signature';
import { murmur3Code, xxhash64Code, type HashCode } from './emit-hashes';
import { murmur3 } from './murmur3';
import {
  DEFAULT_SEED,
  DOUBLE_NAN_BITS,
  FLOAT_NAN_BITS,
  valueHasher,
  type HashAlgorithm,
} from './value-hasher';
import { xxhash64 } from './xxhash64';

type Width = 'i32' | 'i64';
type Hashable = I32 | I64 | F32 | F64 | Bytes;

function hashOperand(
  code: Code,
  { int, long, bytes }: HashCode<Width>,
  value: Hashable,
  seed: Node<Width>,
): Node<Width> {
  if ('start' in value) return bytes(value.start, value.length, seed);
  if (value.type === 'i32') return int(code, value, seed);
  if (value.type === 'i64') return long(code, value, seed);
  if (value.type === 'f32') {
    const bits = i32.reinterpret_f32(f32.add(value, 0));
    return int(code, select(f32.eq(value, value), bits, FLOAT_NAN_BITS), seed);
  }
  const bits = i64.reinterpret_f64(f64.add(value, 0));
  return long(code, code.let(select(f64.eq(value, value), bits, DOUBLE_NAN_BITS)), seed);
}

function emitHash(algorithm: HashCode<Width>): BranchEmitter {
  return (code, ...args) => {
    const hash = code.let(lift(algorithm.type, DEFAULT_SEED));
    for (const arg of args) {
      const { value, valid } = arg();
      const mix = (): void => code.set(hash, hashOperand(code, algorithm, value as Hashable, hash));
      if (valid) code.if(valid, mix);
      else mix();
    }
    return { value: hash };
  };
}

function rowHash<H extends number | bigint>(
  name: string,
  type: SqlType,
  {
    algorithm,
    seed,
    compiled,
  }: { algorithm: HashAlgorithm<H>; seed: H; compiled: HashCode<Width> },
  docs: Documentation,
): ScalarFunction {
  return {
    name,
    docs,
    takesNulls: true,
    resolve(args, context) {
      const hasMap = args.some((arg) => containsType(arg.type, ({ kind }) => kind === 'map'));
      if (hasMap && !flag(context.settings, 'spark.sql.legacy.allowHashOnMapType', false)) {
        const why =
          'cannot hash a map, since equal maps may differ in order. Hash its sorted entries';
        throw mismatch(context, 'HASH_MAP_TYPE', why);
      }
      return signature([ANY], type, { rest: ANY, nullable: false })(args, context);
    },
    emitBranches: ({ args }) =>
      args.some((arg) => layoutOf(arg.type) === 'i128') ? undefined : emitHash(compiled),
    evaluate({ args }) {
      const hashers = args.map((arg) => valueHasher(arg.type, algorithm));
      return (...values: Value[]) =>
        values.reduce<H>((hash, value, at) => hashers[at](value, hash), seed);
    },
  };
}

export const rowHashes = [
  rowHash(
    'hash',
    INT,
    { algorithm: murmur3, seed: DEFAULT_SEED, compiled: murmur3Code },
    {
      usage: 'hash(expr, ...)',
      summary: "Spark's 32-bit MurmurHash3 of the values. Nulls are skipped.",
      example: ["hash('abcde')", '814637928'],
    },
  ),
  rowHash(
    'xxhash64',
    BIGINT,
    { algorithm: xxhash64, seed: BigInt(DEFAULT_SEED), compiled: xxhash64Code },
    {
      usage: 'xxhash64(expr, ...)',
      summary: "Spark's 64-bit xxHash of the values. Nulls are skipped.",
      example: ["xxhash64('abcde')", '-990457398947679591'],
    },
  ),
];
