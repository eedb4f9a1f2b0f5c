import { SparkError } from '../../errors/spark-error';
import type { AggregateCall } from '../../plan/expression';
import {
  BIGINT,
  decimalType,
  DOUBLE,
  isAnsiInterval,
  isIntegral,
  MAX_NARROW_PRECISION,
  MAX_PRECISION,
  typeSql,
  type DecimalType,
  type SqlType,
} from '../../types/sql-type';
import { f64, i32, i64 } from '../../wasm/instructions';
import type { F32, F64, I32, I64 } from '../../wasm/node';
import type { Wide } from '../../wasm/operand';
import type { AggregateFunction, Documentation } from '../definition';
import type { AggregateEmitter, RowCode, State } from '../emitter';
import { relate } from '../predicate/order';
import { NUMERIC, oneOf, signature, typeClass, type TypeClass } from '../signature';

const SECONDS: TypeClass = {
  description: 'TIMESTAMP',
  admit: ({ kind }) => (kind === 'timestamp' ? DOUBLE : undefined),
};

export const SUMMABLE = oneOf(NUMERIC, typeClass('an interval', isAnsiInterval), SECONDS);

// The flags hold 1 once a row was seen, and the sign bit once the total has overflowed.
const [FLAGS, TOTAL, HIGH] = [0, 1, 2];
const SEEN = i64.const(1);
const SIGN = -(2n ** 63n);

/** Adds with wrapping, and notes a signed overflow in the flags. `carry` is 0 or 1. */
function addChecked(
  code: RowCode,
  state: State,
  slot: number,
  term: I64,
  flags: I64,
  carry?: I64,
): void {
  const before = code.let(state.get<'i64'>(slot));
  const after = code.let(i64.add(before, carry ? i64.add(term, carry) : term));
  const overflow = i64.and(i64.and(i64.xor(before, after), i64.xor(term, after)), SIGN);
  state.set(slot, after);
  state.set(FLAGS, i64.or(state.get(FLAGS), i64.or(flags, overflow)));
}

/** Makes the result NULL for no rows, and where it overflowed does what the call asks. */
function checkTotal(
  code: RowCode,
  state: State,
  call: AggregateCall,
  tooLarge = i32.const(0),
): void {
  const { name, type, settings } = call;
  code.nullIf(i64.eqz(state.get(FLAGS)));
  const overflowed = i32.or(i64.lt_s(state.get(FLAGS), 0), tooLarge);
  const interval = isAnsiInterval(type);
  if (name === 'try_sum' || (!settings.ansi && type.kind === 'decimal')) code.nullIf(overflowed);
  else if (settings.ansi || interval) {
    const errorClass = interval
      ? 'INTERVAL_ARITHMETIC_OVERFLOW.WITH_SUGGESTION'
      : 'ARITHMETIC_OVERFLOW';
    const message = `The sum does not fit in ${typeSql(type)}. Use try_sum or try_avg to get NULL instead.`;
    code.failIf(overflowed, () => new SparkError(errorClass, message));
  }
}

function integerSum(call: AggregateCall): AggregateEmitter {
  return {
    slots: ['i64', 'i64'],
    update(code, state, value: I32 | I64) {
      const term = value.type === 'i64' ? value : code.let(i64.extend_i32_s(value));
      addChecked(code, state, TOTAL, term, SEEN);
    },
    merge: (code, state, other) =>
      addChecked(code, state, TOTAL, other.get(TOTAL), other.get(FLAGS)),
    finish(code, state) {
      const total = state.get<'i64'>(TOTAL);
      const months = call.type.kind === 'yearMonthInterval';
      checkTotal(code, state, call, months ? i64.ne(total, i64.extend32_s(total)) : undefined);
      return months ? i32.wrap_i64(total) : total;
    },
  };
}

function decimalSum(call: AggregateCall, { precision }: DecimalType): AggregateEmitter {
  const add = (code: RowCode, state: State, term: Wide, flags: I64): void => {
    const low = code.let(i64.add(state.get(TOTAL), term.low));
    state.set(TOTAL, low);
    addChecked(code, state, HIGH, term.high, flags, i64.extend_i32_u(i64.lt_u(low, term.low)));
  };
  const totalOf = (state: State): Wide => ({ low: state.get(TOTAL), high: state.get(HIGH) });
  const wide = (value: bigint): Wide => ({ low: i64.const(value), high: i64.const(value >> 64n) });
  return {
    slots: ['i64', 'i64', 'i64'],
    update(code, state, value: I64 | Wide) {
      const term = 'low' in value ? value : { low: value, high: code.let(i64.shr_s(value, 63)) };
      add(code, state, term, SEEN);
    },
    merge: (code, state, other) => add(code, state, totalOf(other), other.get(FLAGS)),
    finish(code, state) {
      const [total, bound] = [totalOf(state), 10n ** BigInt(precision)];
      const beyond = [
        relate(code, 'le', wide(bound), total),
        relate(code, 'le', total, wide(-bound)),
      ];
      checkTotal(code, state, call, i32.or(beyond[0], beyond[1]));
      return precision > MAX_NARROW_PRECISION ? total : total.low;
    },
  };
}

function floatingSum(): AggregateEmitter {
  const add = (state: State, term: F64, flags: I64): void => {
    state.set(TOTAL, f64.add(state.get(TOTAL), term));
    state.set(FLAGS, i64.or(state.get(FLAGS), flags));
  };
  return {
    slots: ['i64', 'f64'],
    update: (_code, state, value: F32 | F64) =>
      add(state, value.type === 'f32' ? f64.promote_f32(value) : value, SEEN),
    merge: (_code, state, other) => add(state, other.get(TOTAL), other.get(FLAGS)),
    finish(code, state) {
      code.nullIf(i64.eqz(state.get(FLAGS)));
      return state.get(TOTAL);
    },
  };
}

function sumType(type: SqlType): SqlType {
  if (type.kind !== 'decimal')
    return isIntegral(type) ? BIGINT : isAnsiInterval(type) ? type : DOUBLE;
  return decimalType(Math.min(type.precision + 10, MAX_PRECISION), type.scale);
}

function sum(name: string, docs: Documentation): AggregateFunction {
  return {
    kind: 'aggregate',
    name,
    docs,
    resolve: signature([SUMMABLE], sumType),
    emit(call) {
      if (call.type.kind === 'decimal') return decimalSum(call, call.type);
      return call.type.kind === 'double' ? floatingSum() : integerSum(call);
    },
  };
}

export const sums: readonly AggregateFunction[] = [
  sum('sum', {
    usage: 'sum(x)',
    summary: 'The total of the numbers or intervals in a group, or NULL if there are none.',
    example: ['SELECT sum(x) FROM VALUES (4), (NULL), (7) t(x)', '11'],
  }),
  sum('try_sum', {
    usage: 'try_sum(x)',
    summary: 'Like `sum`, but NULL where the total overflows.',
    example: [
      'SELECT try_sum(x) FROM VALUES (9000000000000000000), (9000000000000000000) t(x)',
      'NULL',
    ],
  }),
];
