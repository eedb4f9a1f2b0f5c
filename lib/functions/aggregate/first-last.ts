import type { Value } from '../../types/value';
import { i32, select } from '../../wasm/instructions';
import type { I32 } from '../../wasm/node';
import type { Nullable, Operand } from '../../wasm/operand';
import type { AggregateFunction, Documentation } from '../definition';
import type { RowCode, State } from '../emitter';
import { checkArity, coerce, constantArgument, typeClass } from '../signature';
import { detached, FLAGS, keptValue } from './kept-value';

// What the flags hold after a row, whose value was NULL or was not.
const [NULL, PRESENT] = [1, 2];

const FLAG = typeClass('BOOLEAN', ({ kind }) => kind === 'boolean');

function positional(
  names: readonly string[],
  last: boolean,
  docs: Documentation,
): AggregateFunction {
  const [name, ...aliases] = names;
  return {
    kind: 'aggregate',
    name,
    aliases,
    docs,
    ignoresDuplicates: true,
    clauses: ['ignoreNulls'],
    resolve(args, context) {
      checkArity(args, context, 1, 2);
      if (args.length > 1) coerce(args, 1, FLAG, context);
      const ignoreNulls =
        context.ignoreNulls ?? (args.length > 1 && constantArgument(args, 1, context));
      return {
        args: [args[0]],
        type: args[0].type,
        options: ignoreNulls ? { ignoreNulls } : undefined,
      };
    },
    emit({ type, options }) {
      const kept = keptValue(type);
      if (!kept) return undefined;
      const offer = (code: RowCode, state: State, value: Operand, flags: I32): void => {
        const taken = code.let(last ? i32.ne(flags, 0) : i32.eqz(state.get(FLAGS)));
        kept.setIf(taken, state, value);
        state.set(FLAGS, select(taken, flags, state.get(FLAGS)));
      };
      return {
        slots: kept.slots,
        takesNulls: true,
        update(code, state, { value, valid = i32.const(1) }: Nullable) {
          offer(
            code,
            state,
            value,
            code.let(select(valid, i32.const(PRESENT), options ? 0 : NULL)),
          );
        },
        merge: (code, state, other) => offer(code, state, kept.get(other), other.get(FLAGS)),
        finish: (code, state) => (code.nullIf(i32.ne(state.get(FLAGS), PRESENT)), kept.get(state)),
      };
    },
    accumulate({ options }) {
      const offer = (kept: Value | undefined, next: Value | undefined): Value | undefined =>
        next !== undefined && (last || kept === undefined) ? detached(next) : kept;
      return {
        keeps: last ? 'last' : 'first',
        takesNulls: !options,
        initial: () => undefined,
        update: offer,
        merge: offer,
        finish: (kept: Value | undefined) => kept ?? null,
      };
    },
  };
}

export const positionals: readonly AggregateFunction[] = [
  positional(['first', 'first_value'], false, {
    usage: 'first(x[, ignoreNulls])',
    summary: "The value in a group's first row, or its first value that is not NULL.",
    example: ['SELECT first(x, true) FROM VALUES (NULL), (4), (7) t(x)', '4'],
  }),
  positional(['last', 'last_value'], true, {
    usage: 'last(x[, ignoreNulls])',
    summary: "The value in a group's last row, or its last value that is not NULL.",
    example: ['SELECT last(x) FROM VALUES (NULL), (4), (7) t(x)', '7'],
  }),
  positional(['any_value'], false, {
    usage: 'any_value(x[, ignoreNulls])',
    summary: 'The value in some row of a group.',
    example: ['SELECT any_value(x) FROM VALUES (4), (4) t(x)', '4'],
  }),
];
