// The value in the row, or the rows, where another is greatest or least.
import type { AggregateCall } from '../../plan/expression';
import { comparator } from '../../types/ordering';
import { arrayType, INT } from '../../types/sql-type';
import type { Value } from '../../types/value';
import { i32, select } from '../../wasm/instructions';
import type { I32 } from '../../wasm/node';
import type { Nullable } from '../../wasm/operand';
import { detached, FLAGS, keptValue } from '../aggregate/kept-value';
import type { Accumulator, AggregateFunction, Documentation, Resolver } from '../definition';
import type { AggregateEmitter, RowCode, State } from '../emitter';
import { relate } from '../predicate/order';
import { ANY, checkOrderable, constantArgument, signature } from '../signature';
import { checkRange } from './arguments';

type Sign = 1 | -1;
type Entry = readonly [value: Value, key: Value];

const MOST_ROWS = 100_000;

const resolve: Resolver = (written, context) => {
  const { args } = signature([ANY, ANY], INT, { optional: [INT] })(written, context);
  checkOrderable(args[1].type, context);
  if (args.length === 2) return { args, type: args[0].type };
  const rows = Number(constantArgument(args, 2, context));
  const options = checkRange('a number of rows', rows, [1, MOST_ROWS], context);
  return { args, type: arrayType(args[0].type), options };
};

/** Of rows with the same key, the last wins. The flags of both halves tell that they are not NULL. */
function emitBest({ args }: AggregateCall, sign: Sign): AggregateEmitter | undefined {
  const [values, keys] = args.map(({ type }) => keptValue(type));
  if (!values || !keys || args.length > 2) return undefined;
  const keyPart = (state: State): State => ({
    address: state.address,
    get: (slot) => state.get(values.slots.length + slot),
    set: (slot, value) => state.set(values.slots.length + slot, value),
  });
  const offer = (code: RowCode, state: State, value: Nullable, key: Nullable): void => {
    const held = keyPart(state);
    const [low, high] = sign > 0 ? [keys.get(held), key.value] : [key.value, keys.get(held)];
    const better = i32.or(i32.eqz(held.get(FLAGS)), relate(code, 'le', low, high));
    const taken: I32 = code.let(i32.and(key.valid ?? 1, better));
    values.setIf(taken, state, value.value);
    keys.setIf(taken, held, key.value);
    state.set(FLAGS, select(taken, value.valid ?? i32.const(1), state.get(FLAGS)));
    held.set(FLAGS, i32.or(taken, held.get(FLAGS)));
  };
  return {
    slots: [...values.slots, ...keys.slots],
    takesNulls: true,
    update: offer,
    merge(code, state, other) {
      const key = { value: keys.get(keyPart(other)), valid: keyPart(other).get<'i32'>(FLAGS) };
      offer(code, state, { value: values.get(other), valid: other.get(FLAGS) }, key);
    },
    finish: (code, state) => (code.nullIf(i32.eqz(state.get(FLAGS))), values.get(state)),
  };
}

function accumulateBest(call: AggregateCall, sign: Sign): Accumulator<Entry | undefined> {
  const compare = comparator(call.args[1].type);
  const offer = (best: Entry | undefined, value: Value, key: Value): Entry | undefined =>
    key !== null && (!best || sign * compare(key, best[1]) >= 0)
      ? [detached(value), detached(key)]
      : best;
  return {
    takesNulls: true,
    initial: () => undefined,
    update: offer,
    merge: (best, other) => (other ? offer(best, ...other) : best),
    finish: (best) => best?.[0] ?? null,
  };
}

/** Of rows with the same key, the first wins. Entries pile up, and are cut back when they double. */
function accumulateTop({ args, options }: AggregateCall, sign: Sign): Accumulator<Entry[]> {
  const [rows, compare] = [options as number, comparator(args[1].type)];
  const top = (entries: readonly Entry[]): Entry[] =>
    entries.toSorted((left, right) => sign * compare(right[1], left[1])).slice(0, rows);
  const offer = (entries: Entry[], entry: Entry): Entry[] =>
    entries.push(entry) > 2 * rows ? top(entries) : entries;
  return {
    takesNulls: true,
    initial: () => [],
    update: (entries, value: Value, key: Value) =>
      key === null ? entries : offer(entries, [detached(value), detached(key)]),
    merge: (entries, other) => other.reduce(offer, entries),
    finish: (entries) => (entries.length > 0 ? top(entries).map(([value]) => value) : null),
  };
}

function extremeBy(name: string, sign: Sign, docs: Documentation): AggregateFunction {
  return {
    kind: 'aggregate',
    name,
    docs,
    resolve,
    emit: (call) => emitBest(call, sign),
    accumulate: (call) => (call.args.length > 2 ? accumulateTop : accumulateBest)(call, sign),
  };
}

export const extremeByFunctions: readonly AggregateFunction[] = [
  extremeBy('max_by', 1, {
    usage: 'max_by(x, key[, k])',
    summary: 'The x of the row with the greatest key, or an array of those of the top `k` rows.',
    example: ["SELECT max_by(x, n) FROM VALUES ('oak', 3), ('elm', 5) t(x, n)", 'elm'],
  }),
  extremeBy('min_by', -1, {
    usage: 'min_by(x, key[, k])',
    summary: 'The x of the row with the least key, or an array of those of the bottom `k` rows.',
    example: ["SELECT min_by(x, n) FROM VALUES ('oak', 3), ('elm', 5) t(x, n)", 'oak'],
  }),
];
