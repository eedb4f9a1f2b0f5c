// The calls that rules build. Their arguments already have the right types, and no setting affects them.
import { literal, type AggregateCall, type Call, type Expression } from '../plan/expression';
import type { Settings } from '../plan/settings';
import { BOOLEAN, type SqlType } from '../types/sql-type';

const SETTINGS: Settings = { ansi: true, timeZone: 'UTC', caseSensitive: false, conf: {} };

export function call(
  name: string,
  args: readonly Expression[],
  type: SqlType,
  nullable: boolean,
): Call {
  return { kind: 'call', name, args, type, nullable, settings: SETTINGS };
}

/** A comparison or a connective, which may be NULL if an argument may. */
export function test(name: string, ...args: Expression[]): Call {
  const total = name === '<=>' || name === 'isnotnull';
  return call(name, args, BOOLEAN, !total && args.some((arg) => arg.nullable));
}

export function coalesce(value: Expression, otherwise: Expression): Call {
  return call('coalesce', [value, otherwise], value.type, otherwise.nullable);
}

/** `value` where `condition` holds. Elsewhere it is NULL, and `value` is not evaluated. */
export function onlyIf(condition: Expression, value: Expression): Call {
  return call('if', [condition, value, literal(null, value.type)], value.type, true);
}

export function firstOf(value: Expression, filter?: Expression): AggregateCall {
  return {
    ...call('first', [value], value.type, true),
    kind: 'aggregate',
    distinct: false,
    filter,
  };
}

/** A balanced tree of AND or OR over at least one term, which keeps their order. */
export function connect(name: 'and' | 'or', terms: readonly Expression[]): Expression {
  if (terms.length === 1) return terms[0];
  const half = (terms.length + 1) >> 1;
  return test(name, connect(name, terms.slice(0, half)), connect(name, terms.slice(half)));
}

export function allOf(conditions: readonly Expression[]): Expression | undefined {
  return conditions.length > 0 ? connect('and', conditions) : undefined;
}

export function isCall<N extends string>(
  node: Expression,
  ...names: N[]
): node is Call & { name: N } {
  return node.kind === 'call' && names.includes(node.name as N);
}

/** The terms of a chain of AND or OR. There are none in a missing condition. */
export function termsOf(name: 'and' | 'or', node: Expression | undefined): Expression[] {
  const terms: Expression[] = [];
  for (const waiting = node ? [node] : []; waiting.length > 0;) {
    const next = waiting.pop() as Expression;
    if (isCall(next, name)) waiting.push(next.args[1], next.args[0]);
    else terms.push(next);
  }
  return terms;
}
