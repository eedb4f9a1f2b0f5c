import type { Expression } from '../../plan/expression';
import { BOOLEAN } from '../../types/sql-type';
import { reader } from '../../vector/read';
import { i32 } from '../../wasm/instructions';
import type { I32 } from '../../wasm/node';
import type { Nullable } from '../../wasm/operand';
import type { ResolveContext, Resolution, ScalarFunction } from '../definition';
import {
  checkArity,
  coerce,
  exactly,
  typeClass,
  unifiedType,
  unify,
  type TypeClass,
} from '../signature';
import { Undecided } from './undecided';

/** More branches than this would nest too deep for one function, so they run a vector at a time. */
const MAX_COMPILED_BRANCHES = 200;

/** The arguments are a condition and a value for each branch, and then maybe a last value. */
const isCondition = (index: number, count: number): boolean => index % 2 === 0 && index + 1 < count;

function resolveBranches(
  written: readonly Expression[],
  condition: TypeClass,
  context: ResolveContext,
): Resolution {
  const { length } = written;
  const values = unify(
    written.filter((_, index) => !isCondition(index, length)),
    context,
  );
  const args = written.map((_, index) =>
    isCondition(index, length) ? coerce(written, index, condition, context) : values[index >> 1],
  );
  const nullable = length % 2 === 0 || values.some((value) => value.nullable);
  return { args, type: unifiedType(values, context), nullable };
}

const branching: Pick<ScalarFunction, 'conditional' | 'emitBranches' | 'vectorize'> = {
  conditional: true,
  emitBranches(call) {
    if (call.args.length > 2 * MAX_COMPILED_BRANCHES) return undefined;
    return (code, ...args) => {
      const from = (index: number): Nullable => {
        if (!isCondition(index, args.length)) return args[index]?.() ?? code.null(call.type);
        const { value, valid } = args[index]();
        const holds = valid ? i32.and(valid, value as I32) : (value as I32);
        return code.choose(holds, args[index + 1], () => from(index + 2));
      };
      return from(0);
    };
  },
  vectorize(call, compiler) {
    const args = call.args.map((arg) => compiler.compile(arg));
    return (batch) => {
      const undecided = new Undecided(batch);
      for (let index = 0; index < args.length && undecided.rows.length > 0; index += 2) {
        const last = !isCondition(index, args.length);
        const holds = last ? () => true : reader(args[index](undecided.rows));
        undecided.decide((row) => holds(row) === true, args[last ? index : index + 1]);
      }
      return undecided.finish(call.type);
    };
  },
};

const CONDITION = typeClass('BOOLEAN', ({ kind }) => kind === 'boolean');

export const branches: readonly ScalarFunction[] = [
  {
    name: 'when',
    docs: {
      usage: 'CASE WHEN condition THEN value ... [ELSE otherwise] END',
      summary: 'The value of the first branch whose condition is true. No other is evaluated.',
      example: ["CASE WHEN 5 % 2 = 0 THEN 'even' ELSE 'odd' END", 'odd'],
    },
    resolve(args, context) {
      checkArity(args, context, 2, Infinity);
      return resolveBranches(args, CONDITION, context);
    },
    display(args) {
      const word = (index: number): string =>
        isCondition(index, args.length) ? 'WHEN' : index % 2 ? 'THEN' : 'ELSE';
      return `CASE ${args.map((arg, index) => `${word(index)} ${arg}`).join(' ')} END`;
    },
    ...branching,
  },
  {
    name: 'if',
    docs: {
      usage: 'if(condition, value, otherwise)',
      summary: 'The second argument where the condition is true, and the third elsewhere.',
      example: ["if(NULL, 'yes', 'no')", 'no'],
    },
    resolve(args, context) {
      checkArity(args, context, 3);
      return resolveBranches(args, exactly(BOOLEAN), context);
    },
    display: (args) => `(IF(${args.join(', ')}))`,
    ...branching,
  },
];
