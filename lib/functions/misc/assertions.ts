import { SparkError } from '../../errors/spark-error';
import { literal } from '../../plan/expression';
import { BOOLEAN, STRING, VOID } from '../../types/sql-type';
import type { ScalarFunction } from '../definition';
import { exactly, signature } from '../signature';
import { stringLiteral } from '../string/arguments';

const RAISED = 'USER_RAISED_EXCEPTION';

export const assertionFunctions: readonly ScalarFunction[] = [
  {
    name: 'raise_error',
    docs: {
      usage: 'raise_error(message)',
      summary: `Fails the query with ${RAISED} and this message.`,
      example: ["if(2 > 1, 'fine', raise_error('out of order'))", 'fine'],
    },
    resolve: signature([STRING], VOID, { nullable: true }),
    display: ([message]) => `raise_error(${RAISED}, map(errorMessage, ${message}))`,
    takesNulls: true,
    evaluate: () => (message: string | null) => {
      throw new SparkError(RAISED, String(message));
    },
  },
  {
    name: 'assert_true',
    docs: {
      usage: 'assert_true(expr[, message])',
      summary: 'NULL if `expr` is true; otherwise fails the query.',
      example: ['assert_true(2 > 1)', 'NULL'],
    },
    resolve: signature([exactly(BOOLEAN)], VOID, { optional: [STRING], nullable: true }),
    display: ([condition, message = `'${condition}' is not true!`]) =>
      `assert_true(${condition}, ${message})`,
    rewrite({ args: [condition, message = stringLiteral('An assertion is not true.')] }, { call }) {
      return call('if', condition, literal(null, VOID), call('raise_error', message));
    },
  },
];
