import { literal, type Call, type Expression } from '../../plan/expression';
import { BIGINT, INT, INTEGRAL_BITS, isIntegral } from '../../types/sql-type';
import { i32, i64, v128 } from '../../wasm/instructions';
import type { I32, I64 } from '../../wasm/node';
import type { Builder, Documentation, ScalarFunction } from '../definition';
import { closedOperator, infix } from '../predicate/operands';
import { INTEGRAL, oneOf, signature } from '../signature';

export type Integer = I32 | I64;

/** A bitwise operation on two integers of one width. Narrow ones stay extended by their sign. */
export function combine(operation: 'and' | 'or' | 'xor', left: Integer, right: Integer): Integer {
  return left.type === 'i64'
    ? i64[operation](left, right as I64)
    : i32[operation](left, right as I32);
}

export function complement(value: Integer): Integer {
  return value.type === 'i64' ? i64.xor(value, -1) : i32.xor(value, -1);
}

/** `cast(a) & 4` as `cast(a & 4)` where the constant fits `a`, so that a vector holds more rows. */
function narrowed({ name, args, type }: Call, build: Builder): Expression | undefined {
  const widened = args.find((arg): arg is Call => arg.kind === 'call' && arg.name === 'cast');
  const narrow = widened?.args[0];
  if (!narrow || !isIntegral(narrow.type) || !isIntegral(type)) return undefined;
  const bits = INTEGRAL_BITS[narrow.type.kind];
  const other = args[args[0] === widened ? 1 : 0];
  const written = other.kind === 'call' && other.name === 'cast' ? other.args[0] : other;
  const mask =
    written.kind === 'literal' && isIntegral(written.type)
      ? (written.value as number | bigint | null)
      : null;
  if (bits >= INTEGRAL_BITS[type.kind] || mask === null) return undefined;
  if (BigInt.asIntN(bits, BigInt(mask)) !== BigInt(mask)) return undefined;
  return build.cast(build.call(name, narrow, literal(Number(mask), narrow.type)), type);
}

function bitwise(
  name: string,
  operation: 'and' | 'or' | 'xor',
  docs: Documentation,
): ScalarFunction {
  return {
    name,
    docs,
    resolve: closedOperator(INTEGRAL),
    display: infix(name),
    rewrite: narrowed,
    emit: () => (_code, left: Integer, right: Integer) => combine(operation, left, right),
    emitLanes: () => v128[operation],
  };
}

/** Wasm, like Java, takes the count modulo the width. */
function shift(
  name: string,
  symbol: string,
  operation: 'shl' | 'shr_s' | 'shr_u',
  docs: Documentation,
): ScalarFunction {
  return {
    name,
    aliases: [symbol],
    docs,
    resolve: signature([oneOf(INT, BIGINT), INT], (type) => type),
    display: (args, call) =>
      call.name === symbol ? infix(symbol)(args) : `${name}(${args.join(', ')})`,
    emit: () => (_code, value: Integer, count: I32) =>
      value.type === 'i64'
        ? i64[operation](value, i64.extend_i32_u(count))
        : i32[operation](value, count),
  };
}

export const operators: readonly ScalarFunction[] = [
  bitwise('&', 'and', {
    usage: 'a & b',
    summary: 'The bits that are set in both integers.',
    example: ['12 & 10', '8'],
  }),
  bitwise('|', 'or', {
    usage: 'a | b',
    summary: 'The bits that are set in either integer.',
    example: ['12 | 10', '14'],
  }),
  bitwise('^', 'xor', {
    usage: 'a ^ b',
    summary: 'The bits that are set in exactly one of two integers.',
    example: ['12 ^ 10', '6'],
  }),
  {
    name: '~',
    docs: { usage: '~a', summary: 'An integer with every bit flipped.', example: ['~5', '-6'] },
    resolve: signature([INTEGRAL], (type) => type),
    display: ([value]) => `~${value}`,
    emit: () => (_code, value: Integer) => complement(value),
    emitLanes: () => v128.not,
  },
  shift('shiftleft', '<<', 'shl', {
    usage: 'shiftleft(x, count)',
    summary: 'Moves the bits of an INT or BIGINT up. The count wraps at the width of the type.',
    example: ['shiftleft(3, 4)', '48'],
  }),
  shift('shiftright', '>>', 'shr_s', {
    usage: 'shiftright(x, count)',
    summary: 'Moves the bits of an INT or BIGINT down, keeping its sign.',
    example: ['shiftright(-48, 4)', '-3'],
  }),
  shift('shiftrightunsigned', '>>>', 'shr_u', {
    usage: 'shiftrightunsigned(x, count)',
    summary: 'Moves the bits of an INT or BIGINT down, with zeros coming in at the top.',
    example: ['shiftrightunsigned(-1, 28)', '15'],
  }),
];
