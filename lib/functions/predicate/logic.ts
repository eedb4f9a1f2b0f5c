// Three-valued AND, OR and NOT.
import { BOOLEAN } from '../../types/sql-type';
import { constantOf, vectorOf } from '../../vector/build';
import { reader, valuesOf } from '../../vector/read';
import { i32, select } from '../../wasm/instructions';
import type { I32 } from '../../wasm/node';
import type { Nullable } from '../../wasm/operand';
import { Undecided } from '../conditional/undecided';
import type { Documentation, ScalarFunction } from '../definition';
import type { Mask } from '../emitter';
import { exactly, signature } from '../signature';
import { closedOperator, infix } from './operands';

const invert = (bits: I32): I32 => i32.xor(bits, -1);

/** `decisive` is the value of one side that settles the result: false for AND, true for OR. */
function connective(name: string, decisive: boolean, docs?: Documentation): ScalarFunction {
  const join = decisive ? i32.or : i32.and;
  const settles = ({ value, valid }: Nullable): I32 => {
    const matches = decisive ? (value as I32) : i32.eqz(value as I32);
    return valid ? i32.and(valid, matches) : matches;
  };
  const settledBits = ({ bits, valid }: Mask): I32 =>
    i32.and(valid, decisive ? bits : invert(bits));
  return {
    name,
    docs,
    resolve: closedOperator(exactly(BOOLEAN)),
    display: infix(name.toUpperCase()),
    conditional: true,
    emitBranches: () => (code, first, second) => {
      const left = first();
      const unsettled = (): Nullable => {
        const right = second();
        const valid = left.valid && select(left.valid, right.valid ?? i32.const(1), settles(right));
        return { value: right.value, valid: valid ?? right.valid };
      };
      return code.choose(settles(left), () => ({ value: i32.const(Number(decisive)) }), unsettled);
    },
    emitMasks: () => (left, right) => ({
      bits: join(left.bits, right.bits),
      valid: i32.or(
        i32.and(left.valid, right.valid),
        i32.or(settledBits(left), settledBits(right)),
      ),
    }),
    vectorize(call, compiler) {
      const [first, second] = call.args.map((arg) => compiler.compile(arg));
      return (batch) => {
        const left = reader(first(batch));
        const undecided = new Undecided(batch);
        undecided.decide(
          (row) => left(row) !== decisive,
          (rows, chosen) => {
            const right = valuesOf(second(rows));
            const values = right.map((value, at) =>
              value === decisive || left(chosen[at]) !== null ? value : null,
            );
            return vectorOf(BOOLEAN, values);
          },
        );
        undecided.decide(
          () => true,
          (rows) => constantOf(BOOLEAN, decisive, rows.length),
        );
        return undecided.finish(BOOLEAN);
      };
    },
  };
}

export const logic: readonly ScalarFunction[] = [
  connective('and', false, {
    usage: 'a AND b',
    summary: 'False if either side is false, else NULL if either is NULL, else true.',
    example: ['NULL AND false', 'false'],
  }),
  connective('or', true, {
    usage: 'a OR b',
    summary: 'True if either side is true, else NULL if either is NULL, else false.',
    example: ['NULL OR true', 'true'],
  }),
  // Evaluates both sides for every row, so that a random value in both stays in step.
  { ...connective('and_eager', false), conditional: false },
  {
    name: 'not',
    aliases: ['!'],
    docs: {
      usage: 'NOT a',
      summary: 'The opposite of a condition.',
      example: ['NOT 1 > 2', 'true'],
    },
    resolve: signature([BOOLEAN], BOOLEAN),
    display: ([value]) => `(NOT ${value})`,
    rewrite: (call) => (call.name === 'not' ? undefined : { ...call, name: 'not' }),
    emit: () => (_code, value: I32) => i32.eqz(value),
    emitMasks: () => (mask) => ({ ...mask, bits: invert(mask.bits) }),
  },
];
