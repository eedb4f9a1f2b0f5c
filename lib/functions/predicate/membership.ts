import { SparkError } from '../../errors/spark-error';
import { literal, type Call, type Expression, type Literal } from '../../plan/expression';
import { comparator, groupingKey } from '../../types/ordering';
import { BINARY, BOOLEAN, INT } from '../../types/sql-type';
import type { Value } from '../../types/value';
import { bytesOf, layoutOf } from '../../vector/vector';
import { i32, i64, select, v128 } from '../../wasm/instructions';
import type { I32, I64 } from '../../wasm/node';
import type { Bytes, Operand } from '../../wasm/operand';
import type { Builder, ScalarFunction } from '../definition';
import type { Emitter } from '../emitter';
import { checkArity, checkOrderable, signature, unify } from '../signature';
import { sameStructure } from './operands';
import { relate, relateLanes } from './order';

/** Up to this many constants are compared one by one. More are looked up. */
const SHORT_LIST = 12;

/** A balanced tree, so that a long list does not make a deep one. */
function anyOf(tests: readonly Expression[], build: Builder): Expression {
  if (tests.length === 1) return tests[0];
  const half = tests.length >> 1;
  return build.call('or', anyOf(tests.slice(0, half), build), anyOf(tests.slice(half), build));
}

function isPresentLiteral(item: Expression): item is Literal {
  return item.kind === 'literal' && item.value !== null;
}

function constantIfAny(item: Expression, build: Builder): Value {
  try {
    return build.constant(item) ?? null;
  } catch (error) {
    if (error instanceof SparkError) return null;
    throw error;
  }
}

function rewriteIn(call: Call, build: Builder): Expression | undefined {
  const [value, ...items] = call.args;
  if (items.length === 0) return literal(false, BOOLEAN);
  if (items.length <= SHORT_LIST && items.every(isPresentLiteral)) return undefined;
  // An item that fails is left for the rows that reach it: IN stops at the first match.
  const constants = items.map((item) => constantIfAny(item, build));
  const present = constants.filter((each) => each !== null);
  const others = items.filter((_, index) => constants[index] === null);
  const lookUp: Call =
    present.length > SHORT_LIST
      ? { ...call, name: 'in_set', args: [value], options: present }
      : { ...call, args: [value, ...present.map((each) => literal(each, value.type))] };
  const tests = others.map((item) => build.call('=', value, item));
  return anyOf(present.length > 0 ? [lookUp, ...tests] : tests, build);
}

function emitBinarySearch(sorted: BigInt64Array): Emitter {
  return (code, value: I32 | I64) => {
    const wanted = value.type === 'i64' ? value : code.let(i64.extend_i32_s(value));
    const at = code.let(code.parameter<Bytes>(bytesOf(sorted), BINARY).start, 'at');
    const left = code.let(code.parameter<I32>(sorted.length, INT), 'left');
    code.while(i32.gt_u(left, 1), () => {
      const half = code.let(i32.shr_u(left, 1));
      const middle = code.let(i32.add(at, i32.shl(half, 3)));
      code.set(at, select(i64.le_s(i64.load(middle), wanted), middle, at));
      code.set(left, i32.sub(left, half));
    });
    return i64.eq(i64.load(at), wanted);
  };
}

export const membership: readonly ScalarFunction[] = [
  {
    name: 'in',
    docs: {
      usage: 'x IN (a, b, ...)',
      summary: 'Whether a value is in a list. With no match, a NULL in the list makes it NULL.',
      example: ["'b' IN ('a', 'b')", 'true'],
    },
    resolve(written, context) {
      checkArity(written, context, 1, Infinity);
      const { type } = written[0];
      const args = written.every((item) => sameStructure(item.type, type))
        ? written.map((item) => context.cast(item, type))
        : unify(written, context);
      checkOrderable(args[0].type, context);
      return { args, type: BOOLEAN };
    },
    display: ([value, ...items]) => `(${value} IN (${items.join(', ')}))`,
    rewrite: rewriteIn,
    emit:
      () =>
      (code, value: Operand, ...items: Operand[]) =>
        items.map((item) => relate(code, 'eq', value, item)).reduce((any, one) => i32.or(any, one)),
    emitLanes:
      ({ args: [{ type }] }) =>
      (value, ...items) =>
        items.map((item) => relateLanes(type, 'eq', value, item)).reduce((a, b) => v128.or(a, b)),
    evaluate({ args: [{ type }] }) {
      const compare = comparator(type);
      return (value: Value, ...items: Value[]) => items.some((item) => compare(value, item) === 0);
    },
  },
  {
    name: 'in_set',
    resolve: signature([], BOOLEAN),
    emit({ args: [{ type }], options }) {
      if (!['i8', 'i16', 'i32', 'i64'].includes(layoutOf(type))) return undefined;
      return emitBinarySearch(BigInt64Array.from(options as (number | bigint)[], BigInt).sort());
    },
    evaluate({ options }) {
      const members = new Set((options as Value[]).map(groupingKey));
      return (value: Value) => members.has(groupingKey(value));
    },
  },
];
