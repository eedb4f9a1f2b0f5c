import { comparator } from '../../types/ordering';
import { BOOLEAN } from '../../types/sql-type';
import type { Value } from '../../types/value';
import { i32 } from '../../wasm/instructions';
import type { I32 } from '../../wasm/node';
import type { Operand } from '../../wasm/operand';
import type { AggregateFunction, Documentation } from '../definition';
import type { RowCode, State } from '../emitter';
import { relate } from '../predicate/order';
import { checkArity, checkOrderable, signature } from '../signature';
import { detached, FLAGS, keptValue } from './kept-value';

function extreme(name: 'min' | 'max', docs: Documentation): AggregateFunction {
  const rising = <T>(best: T, next: T): [T, T] => (name === 'min' ? [next, best] : [best, next]);
  return {
    kind: 'aggregate',
    name,
    docs,
    ignoresDuplicates: true,
    resolve(args, context) {
      checkArity(args, context, 1);
      checkOrderable(args[0].type, context);
      return { args, type: args[0].type };
    },
    emit({ type }) {
      const best = keptValue(type);
      if (!best) return undefined;
      const offer = (code: RowCode, state: State, value: Operand, given: I32): void => {
        const beats = relate(code, 'lt', ...rising(best.get(state), value));
        best.setIf(
          code.let(i32.and(given, i32.or(beats, i32.eqz(state.get(FLAGS))))),
          state,
          value,
        );
        state.set(FLAGS, i32.or(state.get(FLAGS), given));
      };
      return {
        slots: best.slots,
        update: (code, state, value: Operand) => offer(code, state, value, i32.const(1)),
        merge: (code, state, other) => offer(code, state, best.get(other), other.get(FLAGS)),
        finish: (code, state) => (code.nullIf(i32.eqz(state.get(FLAGS))), best.get(state)),
      };
    },
    accumulate({ type }) {
      const compare = comparator(type);
      const offer = (best: Value, next: Value): Value =>
        next !== null && (best === null || compare(...rising(best, next)) < 0)
          ? detached(next)
          : best;
      const keeps = name === 'min' ? 'least' : 'greatest';
      return {
        keeps,
        initial: () => null,
        update: offer,
        merge: offer,
        finish: (best: Value) => best,
      };
    },
  };
}

function logical(
  names: readonly string[],
  as: 'min' | 'max',
  docs: Documentation,
): AggregateFunction {
  const [name, ...aliases] = names;
  return {
    kind: 'aggregate',
    name,
    aliases,
    docs,
    resolve: signature([BOOLEAN], BOOLEAN),
    rewrite: ({ args }, { call }) => call(as, ...args),
  };
}

export const extremes: readonly AggregateFunction[] = [
  extreme('min', {
    usage: 'min(x)',
    summary: 'The smallest value in a group that is not NULL.',
    example: ['SELECT min(x) FROM VALUES (4), (NULL), (7) t(x)', '4'],
  }),
  extreme('max', {
    usage: 'max(x)',
    summary: 'The largest value in a group that is not NULL.',
    example: ['SELECT max(x) FROM VALUES (4), (NULL), (7) t(x)', '7'],
  }),
  logical(['bool_and', 'every'], 'min', {
    usage: 'bool_and(condition)',
    summary: 'Whether a condition is true for every row of a group where it is not NULL.',
    example: ['SELECT bool_and(x > 5) FROM VALUES (4), (7) t(x)', 'false'],
  }),
  logical(['bool_or', 'some', 'any'], 'max', {
    usage: 'bool_or(condition)',
    summary: 'Whether a condition is true for any row of a group.',
    example: ['SELECT bool_or(x > 5) FROM VALUES (4), (7) t(x)', 'true'],
  }),
];
