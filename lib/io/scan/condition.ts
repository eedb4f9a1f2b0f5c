import type { Expression } from '../../plan/expression';
import { comparator } from '../../types/ordering';
import { BINARY, isFloating, isIntegral, type SqlType } from '../../types/sql-type';
import { encodeUtf8 } from '../../types/utf8';
import type { Value } from '../../types/value';
import { widens } from './conform';

type Operator = '=' | '!=' | '<' | '<=' | '>' | '>=';

/** What a row must meet to pass a scan's filters, as far as statistics can tell. */
export type Condition =
  | { readonly kind: 'all' | 'some'; readonly parts: readonly Condition[] }
  | { readonly kind: 'null' | 'present'; readonly column: number }
  | { readonly kind: Operator; readonly column: number; readonly value: Value };

/** What is known of a column in a piece of a file. The bounds need not be values that occur. */
export interface Bounds {
  readonly type: SqlType;
  /** Strings are given as bytes. For floats, NaN is not counted. */
  readonly min?: Value;
  readonly max?: Value;
  readonly noNulls: boolean;
  readonly onlyNulls: boolean;
}

export const ANY_ROW: Condition = { kind: 'all', parts: [] };

/** For each comparison: what it is with its sides swapped, and what its negation is. */
const OPERATORS: Readonly<Record<Operator, readonly [Operator, Operator]>> = {
  '=': ['=', '!='],
  '!=': ['!=', '='],
  '<': ['>', '>='],
  '<=': ['>=', '>'],
  '>': ['<', '<='],
  '>=': ['<=', '<'],
};

/** `columns` maps the ids of attributes to positions among the data fields. */
export function conditionOf(
  node: Expression,
  columns: ReadonlyMap<number, number>,
  negated = false,
): Condition {
  const columnOf = (side: Expression): number | undefined => {
    if (side.kind === 'attribute') return columns.get(side.id);
    const keepsValue = side.kind === 'call' && side.name === 'cast' && isIntegral(side.type);
    return keepsValue && widens(side.args[0].type, side.type) ? columnOf(side.args[0]) : undefined;
  };
  const compare = (operator: Operator, side: Expression, value: Value | undefined): Condition => {
    const column = columnOf(side);
    if (column === undefined || value === undefined || value === null) return ANY_ROW;
    const kind = negated ? OPERATORS[operator][1] : operator;
    return { kind, column, value: typeof value === 'string' ? encodeUtf8(value) : value };
  };
  const constant = (side: Expression): Value | undefined =>
    side.kind === 'literal' ? side.value : undefined;
  if (node.kind === 'attribute') return compare('=', node, true);
  if (node.kind !== 'call') return ANY_ROW;
  const { name, args } = node;
  switch (name) {
    case 'not':
      return conditionOf(args[0], columns, !negated);
    case 'and':
    case 'or': {
      const parts = args.map((arg) => conditionOf(arg, columns, negated));
      return { kind: (name === 'and') === negated ? 'some' : 'all', parts };
    }
    case 'isnull':
    case 'isnotnull': {
      const column = columnOf(args[0]);
      const kind = (name === 'isnull') === negated ? 'present' : 'null';
      return column === undefined ? ANY_ROW : { kind, column };
    }
    case 'in':
    case 'in_set': {
      const values = name === 'in' ? args.slice(1).map(constant) : (node.options as Value[]);
      const parts = values.map((value) => compare('=', args[0], value));
      return { kind: negated ? 'all' : 'some', parts };
    }
    default: {
      if (!Object.hasOwn(OPERATORS, name)) return ANY_ROW;
      const [operator, [left, right]] = [name as Operator, args];
      return left.kind === 'literal'
        ? compare(OPERATORS[operator][0], right, left.value)
        : compare(operator, left, constant(right));
    }
  }
}

function mayCompare(operator: Operator, value: Value, { type, min, max }: Bounds): boolean {
  const compare = comparator(type.kind === 'string' ? BINARY : type);
  // NaN is the greatest float and statistics leave it out, so it may be anywhere.
  const mayBeNaN = isFloating(type) && (operator !== '=' || Number.isNaN(value));
  const low = min === undefined || Number.isNaN(min) ? -1 : compare(min, value);
  const high = max === undefined || Number.isNaN(max) || mayBeNaN ? 1 : compare(max, value);
  switch (operator) {
    case '=':
      return low <= 0 && high >= 0;
    case '!=':
      return low !== 0 || high !== 0;
    case '<':
      return low < 0;
    case '<=':
      return low <= 0;
    case '>':
      return high > 0;
    case '>=':
      return high >= 0;
  }
}

/** False only if no row within the bounds can meet the condition. */
export function mayMatch(
  condition: Condition,
  boundsOf: (column: number) => Bounds | undefined,
): boolean {
  if ('parts' in condition) {
    const test = (part: Condition): boolean => mayMatch(part, boundsOf);
    return condition.kind === 'all' ? condition.parts.every(test) : condition.parts.some(test);
  }
  const bounds = boundsOf(condition.column);
  if (!bounds) return true;
  if (condition.kind === 'null') return !bounds.noNulls;
  if (bounds.onlyNulls) return false;
  return !('value' in condition) || mayCompare(condition.kind, condition.value, bounds);
}
