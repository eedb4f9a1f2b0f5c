import { SparkError } from '../../errors/spark-error';
import { INT, INTEGRAL_BITS, isIntegral, TINYINT, type IntegralKind } from '../../types/sql-type';
import { i32, i64 } from '../../wasm/instructions';
import type { I32, I64 } from '../../wasm/node';
import type { AggregateFunction, Documentation, FunctionDefinition } from '../definition';
import type { State } from '../emitter';
import { INTEGRAL, signature, typeClass } from '../signature';
import { combine, complement, type Integer } from './operators';

function widen(value: Integer): I64 {
  return value.type === 'i64' ? value : i64.extend_i32_s(value);
}

const COUNTABLE = typeClass(
  'an integer or BOOLEAN',
  (type) => isIntegral(type) || type.kind === 'boolean',
  INT,
);

/** A state starts as zeros, so AND keeps the complement of its result, which is an OR. */
function bitAggregate(operation: 'and' | 'or' | 'xor', docs: Documentation): AggregateFunction {
  const [BITS, SEEN] = [0, 1];
  const stored = (value: Integer): Integer => (operation === 'and' ? complement(value) : value);
  const bitsOf = (state: State): Integer => state.get(BITS) as Integer;
  const take = (state: State, bits: Integer, seen: I32): void => {
    state.set(BITS, combine(operation === 'xor' ? 'xor' : 'or', bitsOf(state), bits));
    state.set(SEEN, i32.or(state.get(SEEN), seen));
  };
  return {
    kind: 'aggregate',
    name: `bit_${operation}`,
    docs,
    ignoresDuplicates: operation !== 'xor',
    resolve: signature([INTEGRAL], (type) => type),
    emit: ({ type }) => ({
      slots: [type.kind === 'bigint' ? 'i64' : 'i32', 'i32'],
      update: (_code, state, value: Integer) => take(state, stored(value), i32.const(1)),
      merge: (_code, state, other) => take(state, bitsOf(other), other.get(SEEN)),
      finish(code, state) {
        code.nullIf(i32.eqz(state.get(SEEN)));
        return stored(bitsOf(state));
      },
    }),
  };
}

export const bits: readonly FunctionDefinition[] = [
  {
    name: 'bit_count',
    docs: {
      usage: 'bit_count(x)',
      summary: 'How many bits are set in an integer widened to 64 bits, or in a BOOLEAN.',
      example: ['bit_count(13)', '3'],
    },
    resolve: signature([COUNTABLE], INT),
    emit: () => (_code, value: Integer) => i32.wrap_i64(i64.popcnt(widen(value))),
  },
  {
    name: 'bit_get',
    aliases: ['getbit'],
    docs: {
      usage: 'bit_get(x, position)',
      summary: 'The bit of an integer at a position counted from 0 at the low end.',
      example: ['bit_get(13, 2)', '1'],
    },
    resolve: signature([INTEGRAL, INT], TINYINT),
    emit: (call) => (code, value: Integer, position: I32) => {
      const width = INTEGRAL_BITS[call.args[0].type.kind as IntegralKind];
      code.failIf(
        i32.ge_u(position, width),
        (_value: unknown, given: number) =>
          new SparkError(
            'INVALID_PARAMETER_VALUE.BIT_POSITION_RANGE',
            `\`${call.name}\` needs a position from 0 to ${width - 1}, but was given ${given}.`,
          ),
      );
      return i32.and(i32.wrap_i64(i64.shr_u(widen(value), i64.extend_i32_u(position))), 1);
    },
  },
  bitAggregate('and', {
    usage: 'bit_and(x)',
    summary: 'The bits that are set in every value of a group.',
    example: ['SELECT bit_and(x) FROM VALUES (12), (10) t(x)', '8'],
  }),
  bitAggregate('or', {
    usage: 'bit_or(x)',
    summary: 'The bits that are set in any value of a group.',
    example: ['SELECT bit_or(x) FROM VALUES (12), (10) t(x)', '14'],
  }),
  bitAggregate('xor', {
    usage: 'bit_xor(x)',
    summary: 'The bits that are set in an odd number of the values of a group.',
    example: ['SELECT bit_xor(x) FROM VALUES (12), (10) t(x)', '6'],
  }),
];
