import type { Expression } from '../../plan/expression';
import { comparator } from '../../types/ordering';
import {
  BOOLEAN,
  DOUBLE,
  isAnsiInterval,
  isIntegral,
  isNested,
  isNumeric,
  type SqlType,
} from '../../types/sql-type';
import type { Value } from '../../types/value';
import { i32, select } from '../../wasm/instructions';
import type { Operand } from '../../wasm/operand';
import type { Documentation, ResolveContext, Resolution, ScalarFunction } from '../definition';
import { decimalFormBeside } from '../math/arithmetic/resolve';
import { checkArity, checkOrderable } from '../signature';
import { differentTypes, infix, operandType, sameStructure } from './operands';
import { relate, relateLanes, type Relation } from './order';
import { withWholeBound } from './whole-bound';

const EQUALITIES = ['=', '==', '<=>', 'equal_null'];

/** Without ANSI a string takes the type of the other side, and a BOOLEAN may equal a number. */
function lenientType(one: SqlType, other: SqlType, name: string): SqlType | undefined {
  if (one.kind === 'boolean' && isNumeric(other) && EQUALITIES.includes(name)) return other;
  if (one.kind !== 'string' || isNested(other) || isAnsiInterval(other)) return undefined;
  if (other.kind === 'decimal' && other.scale > 0) return DOUBLE;
  return other.kind === 'calendarInterval' ? undefined : other;
}

function resolveComparison(args: readonly Expression[], context: ResolveContext): Resolution {
  checkArity(args, context, 2);
  const { name, settings } = context;
  const [left, right] = args.map((arg, index) =>
    isIntegral(arg.type) && args[1 - index].type.kind === 'decimal'
      ? decimalFormBeside(arg, settings)
      : arg.type,
  );
  const lenient = (): SqlType | undefined =>
    settings.ansi ? undefined : (lenientType(left, right, name) ?? lenientType(right, left, name));
  const alike = sameStructure(left, right);
  const type = alike ? left : (operandType(left, right, settings.ansi) ?? lenient());
  if (!type) throw differentTypes(args, context);
  checkOrderable(type, context);
  return { args: args.map((arg) => context.cast(arg, type)), type: BOOLEAN };
}

const HOLDS: Readonly<Record<Relation, (order: number) => boolean>> = {
  eq: (order) => order === 0,
  lt: (order) => order < 0,
  le: (order) => order <= 0,
};

function comparison(name: string, relation: Relation, docs: Documentation): ScalarFunction {
  const sides = <T>(left: T, right: T): [T, T] => (name[0] === '>' ? [right, left] : [left, right]);
  return {
    name,
    docs,
    resolve: (args, context) => resolveComparison(withWholeBound(name, args), context),
    display: infix(name),
    emit: () => (code, left: Operand, right: Operand) =>
      relate(code, relation, ...sides(left, right)),
    emitLanes: (call) => (left, right) =>
      relateLanes(call.args[0].type, relation, ...sides(left, right)),
    emitMasks: ({ args: [{ type }] }) =>
      relation === 'eq' && type.kind === 'boolean'
        ? (left, right) => ({
            bits: i32.xor(i32.xor(left.bits, right.bits), -1),
            valid: i32.and(left.valid, right.valid),
          })
        : undefined,
    evaluate(call) {
      const compare = comparator(call.args[0].type);
      return (left: Value, right: Value) => HOLDS[relation](compare(...sides(left, right)));
    },
  };
}

const nullSafeEqual: ScalarFunction = {
  name: '<=>',
  aliases: ['equal_null'],
  docs: {
    usage: 'a <=> b',
    summary: 'Equality under which NULL equals NULL and nothing else, so it is never NULL itself.',
    example: ['NULL <=> NULL', 'true'],
  },
  resolve: (args, context) => ({ ...resolveComparison(args, context), nullable: false }),
  display: (args, { name }) => (name === '<=>' ? infix(name)(args) : `${name}(${args.join(', ')})`),
  rewrite: (call) => (call.name === '<=>' ? undefined : { ...call, name: '<=>' }),
  emitBranches: () => (code, first, second) => {
    const [left, right] = [first(), second()];
    const [one, other] = [left.valid ?? i32.const(1), right.valid ?? i32.const(1)];
    return code.choose(
      i32.and(one, other),
      () => ({ value: relate(code, 'eq', left.value, right.value) }),
      () => ({ value: select(one, i32.const(0), i32.eqz(other)) }),
    );
  },
  takesNulls: true,
  evaluate(call) {
    const compare = comparator(call.args[0].type);
    return (left: Value, right: Value) => compare(left, right) === 0;
  },
};

const between: ScalarFunction = {
  name: 'between',
  docs: {
    usage: 'x BETWEEN low AND high',
    summary: 'Whether a value lies in a range that includes both ends.',
    example: ['5 BETWEEN 1 AND 5', 'true'],
  },
  resolve(args, context) {
    checkArity(args, context, 3);
    context.call('>=', args[0], args[1]);
    context.call('<=', args[0], args[2]);
    return { args, type: BOOLEAN };
  },
  rewrite: ({ args: [value, low, high] }, { call, isDeterministic }) =>
    call(
      isDeterministic(value) ? 'and' : 'and_eager',
      call('>=', value, low),
      call('<=', value, high),
    ),
};

export const comparisons: readonly ScalarFunction[] = [
  {
    ...comparison('=', 'eq', {
      usage: 'a = b',
      summary: 'Whether two values are equal. NaN equals NaN.',
      example: ['7 = 7.0', 'true'],
    }),
    aliases: ['=='],
    rewrite: (call) => (call.name === '=' ? undefined : { ...call, name: '=' }),
  },
  comparison('<', 'lt', {
    usage: 'a < b',
    summary: 'Whether the left side sorts before the right. Strings sort by their bytes.',
    example: ["'Z' < 'a'", 'true'],
  }),
  comparison('<=', 'le', {
    usage: 'a <= b',
    summary: 'Whether the left side sorts before the right, or equals it.',
    example: ['4 <= 4', 'true'],
  }),
  comparison('>', 'lt', {
    usage: 'a > b',
    summary: 'Whether the left side sorts after the right. NaN sorts after all numbers.',
    example: ["double('NaN') > 1e300", 'true'],
  }),
  comparison('>=', 'le', {
    usage: 'a >= b',
    summary: 'Whether the left side sorts after the right, or equals it.',
    example: ['3 >= 4', 'false'],
  }),
  nullSafeEqual,
  between,
];
