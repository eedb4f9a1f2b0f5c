import { intLiteral, type Expression } from '../../plan/expression';
import { BOOLEAN, DOUBLE, FLOAT, VOID } from '../../types/sql-type';
import { presence, reader } from '../../vector/read';
import { select } from '../../vector/select';
import { i32 } from '../../wasm/instructions';
import type { I32 } from '../../wasm/node';
import type { Nullable } from '../../wasm/operand';
import type { Builder, Documentation, ScalarFunction } from '../definition';
import { ANY, checkArity, oneOf, signature, unifiedType, unify } from '../signature';
import { Undecided } from './undecided';

const coalesce: ScalarFunction = {
  name: 'coalesce',
  docs: {
    usage: 'coalesce(a, b, ...)',
    summary: 'The first argument that is not NULL. Later ones are not evaluated.',
    example: ['coalesce(NULL, 4, 5)', '4'],
  },
  resolve(written, context) {
    checkArity(written, context, 1, Infinity);
    const args = unify(written, context);
    return { args, type: unifiedType(args, context), nullable: args.every((arg) => arg.nullable) };
  },
  conditional: true,
  emitBranches:
    () =>
    (code, ...args) => {
      const from = (index: number): Nullable => {
        const { value, valid } = args[index]();
        if (!valid || index + 1 === args.length) return { value, valid };
        return code.choose(
          valid,
          () => ({ value }),
          () => from(index + 1),
        );
      };
      return from(0);
    },
  vectorize(call, compiler) {
    const args = call.args.map((arg) => compiler.compile(arg));
    return (batch) => {
      const undecided = new Undecided(batch);
      for (const arg of args) {
        const values = arg(undecided.rows);
        undecided.decide(presence(values), (_rows, chosen) => select(values, chosen));
      }
      return undecided.finish(call.type);
    };
  },
};

/** The first argument, but NULL where the second is true. Both are evaluated for every row. */
const nullWhere: ScalarFunction = {
  name: 'null_where',
  resolve: signature([ANY, BOOLEAN], (type) => type, { nullable: true }),
  emitBranches: () => (_code, first, second) => {
    const [{ value, valid = i32.const(1) }, condition] = [first(), second()];
    const holds = i32.and(condition.valid ?? 1, condition.value as I32);
    return { value, valid: i32.and(valid, i32.xor(holds, 1)) };
  },
  emitMasks:
    () =>
    ({ bits, valid }, condition) => ({
      bits,
      valid: i32.and(valid, i32.xor(i32.and(condition.bits, condition.valid), -1)),
    }),
  vectorize(call, compiler) {
    const [value, condition] = call.args.map((arg) => compiler.compile(arg));
    return (batch) => {
      const holds = reader(condition(batch));
      const rows = Int32Array.from({ length: batch.length }, (_, row) => (holds(row) ? -1 : row));
      return select(value(batch), rows);
    };
  },
};

/** `nullif(condition, false)`, which `count_if` counts: a condition's value is then its validity. */
const trueOrNull: ScalarFunction = {
  name: 'true_or_null',
  resolve: signature([BOOLEAN], BOOLEAN, { nullable: true }),
  emitBranches: () => (_code, condition) => {
    const { value, valid } = condition();
    return { value, valid: valid ? i32.and(valid, value as I32) : (value as I32) };
  },
  emitMasks:
    () =>
    ({ bits, valid }) => ({ bits, valid: i32.and(bits, valid) }),
};

function nullIfEqual({ call }: Builder, value: Expression, other: Expression): Expression {
  const dropsFalse =
    value.type.kind === 'boolean' && other.kind === 'literal' && other.value === false;
  return dropsFalse
    ? call('true_or_null', value)
    : call('null_where', value, call('=', value, other));
}

/** A function that is short for another expression, and has that one's type and checks. */
function shorthand(
  name: string,
  arity: number,
  meaning: (build: Builder, ...args: Expression[]) => Expression,
  docs: Documentation,
): ScalarFunction {
  return {
    name,
    docs,
    resolve(args, context) {
      checkArity(args, context, arity);
      const { type, nullable } = meaning(context, ...args);
      return { args, type, nullable };
    },
    rewrite: ({ args }, build) => meaning(build, ...args),
  };
}

const nanvl: ScalarFunction = {
  name: 'nanvl',
  docs: {
    usage: 'nanvl(x, otherwise)',
    summary: 'A number, or the second argument where it is NaN.',
    example: ['nanvl(sqrt(-1), 0)', '0.0'],
  },
  resolve(written, context) {
    const floating = oneOf(DOUBLE, FLOAT);
    const { args } = signature([floating, floating], VOID)(written, context);
    const single =
      args[0].type.kind === 'float' && ['float', 'void'].includes(written[1].type.kind);
    const type = single ? FLOAT : DOUBLE;
    return { args: written.map((arg) => context.cast(arg, type)), type };
  },
  rewrite: ({ args: [value, otherwise] }, { call }) =>
    call('if', call('isnan', value), otherwise, value),
};

export const nullHandling: readonly ScalarFunction[] = [
  coalesce,
  nullWhere,
  trueOrNull,
  nanvl,
  shorthand('nullif', 2, nullIfEqual, {
    usage: 'nullif(a, b)',
    summary: 'The first argument, or NULL where it equals the second.',
    example: ["nullif('n/a', 'n/a')", 'NULL'],
  }),
  shorthand('nullifzero', 1, ({ call }, value) => call('nullif', value, intLiteral(0)), {
    usage: 'nullifzero(x)',
    summary: 'A number, or NULL where it is zero.',
    example: ['10 / nullifzero(0)', 'NULL'],
  }),
  shorthand('zeroifnull', 1, ({ call }, value) => call('coalesce', value, intLiteral(0)), {
    usage: 'zeroifnull(x)',
    summary: 'A number, or zero where it is NULL.',
    example: ['zeroifnull(NULL) + 3', '3'],
  }),
  {
    ...shorthand('nvl', 2, ({ call }, value, otherwise) => call('coalesce', value, otherwise), {
      usage: 'nvl(x, otherwise)',
      summary: 'A value, or the second argument where it is NULL.',
      example: ["nvl(NULL, 'none')", 'none'],
    }),
    aliases: ['ifnull'],
  },
  shorthand('nvl2', 3, ({ call }, test, a, b) => call('if', call('isnotnull', test), a, b), {
    usage: 'nvl2(x, present, absent)',
    summary: 'The second argument where the first is not NULL, and the third where it is.',
    example: ["nvl2(0, 'set', 'unset')", 'set'],
  }),
];
