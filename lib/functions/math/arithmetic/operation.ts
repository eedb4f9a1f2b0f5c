// One use of an arithmetic operator on numbers, and the ways in which it fails.
import { SparkError } from '../../../errors/spark-error';
import type { Call } from '../../../plan/expression';
import { typeSql } from '../../../types/sql-type';
import type { Value } from '../../../types/value';
import { prettyPrinter } from '../../conversion/to-string';
import type { CastMode } from '../../conversion/rules';
import type { RowCode } from '../../emitter';
import type { Reject } from '../rescale';

export type Operator = '+' | '-' | '*' | '/' | '%' | 'div' | 'pmod';

export interface Operation {
  readonly operator: Operator;
  readonly mode: CastMode;
  readonly call: Call;
}

export type Fault = (call: Call, values: readonly Value[]) => SparkError;

const TRY_FORMS: Readonly<Record<string, string | undefined>> = {
  '+': 'try_add',
  '-': 'try_subtract',
  '*': 'try_multiply',
  '/': 'try_divide',
  '%': 'try_mod',
  mod: 'try_mod',
};

export function modeOf({ name, settings }: Pick<Call, 'name' | 'settings'>): CastMode {
  return name.startsWith('try_') ? 'try' : settings.ansi ? 'ansi' : 'legacy';
}

export function divides(operator: Operator): boolean {
  return operator !== '+' && operator !== '-' && operator !== '*';
}

function written({ name, args, settings }: Call, values: readonly Value[]): string {
  const texts = values.map((value, at) => prettyPrinter(args[at].type, settings)(value));
  const infix = texts.length === 2 && (name === 'div' || /^\W/.test(name));
  return infix ? texts.join(` ${name} `) : `${name}(${texts.join(', ')})`;
}

function advice({ name, args }: Call): string {
  const lenient = args.length === 2 && TRY_FORMS[name];
  return lenient
    ? `Use \`${lenient}\` to have NULL instead.`
    : 'To go on regardless, set spark.sql.ansi.enabled to false.';
}

export const overflow: Fault = (call, values) => {
  const { type, name, args } = call;
  const small = type.kind === 'tinyint' || type.kind === 'smallint';
  const errorClass =
    (name === 'div' ? args[0].type : type).kind === 'decimal'
      ? 'NUMERIC_VALUE_OUT_OF_RANGE.WITH_SUGGESTION'
      : `${small && args.length === 2 && name in TRY_FORMS ? 'BINARY_' : ''}ARITHMETIC_OVERFLOW`;
  const problem = `${written(call, values)} does not fit ${typeSql(type)}`;
  return new SparkError(errorClass, `${problem}. ${advice(call)}`);
};

export const zeroDivisor: Fault = (call, values) =>
  new SparkError(
    call.name === '/' || call.name === 'div' ? 'DIVIDE_BY_ZERO' : 'REMAINDER_BY_ZERO',
    `${written(call, values)} divides by zero. ${advice(call)}`,
  );

/** Raises the fault in ANSI mode, and otherwise gives NULL. */
export function refuse(fault: Fault, call: Call, ...values: Value[]): null {
  if (modeOf(call) === 'ansi') throw fault(call, values);
  return null;
}

/** `refuse`, in generated code. */
export function rejecting(code: RowCode, fault: Fault, call: Call): Reject {
  return (condition) =>
    modeOf(call) === 'ansi'
      ? code.failIf(condition, (...values: Value[]) => fault(call, values))
      : code.nullIf(condition);
}
