// The operators that rules build.
import {
  named,
  passThrough,
  type Attribute,
  type Expression,
  type Named,
  type SortKey,
  type WindowCall,
} from '../plan/expression';
import type { Join, JoinKey, JoinType, Relation, Values } from '../plan/relation';
import { expressionsOf, outputOf } from '../plan/relation-walk';
import { INT } from '../types/sql-type';
import { allOf, call, termsOf, test } from './calls';
import { isPure } from './properties';
import { containsOperator } from './traversal';

export const ONE_ROW: Values = { kind: 'values', output: [], rows: [[]] };

export function isOneRow(node: Relation): boolean {
  return node.kind === 'values' && node.output.length === 0 && node.rows.length === 1;
}

export function noRows(output: readonly Attribute[]): Values {
  return { kind: 'values', output, rows: [] };
}

export function filtered(input: Relation, conditions: readonly Expression[]): Relation {
  const condition = allOf(conditions);
  return condition ? { kind: 'filter', input, condition } : input;
}

export function projected(input: Relation, columns: readonly Named[]): Relation {
  const given = outputOf(input);
  const isSame = ({ attribute, expression }: Named, index: number): boolean =>
    attribute.id === given[index].id &&
    expression.kind === 'attribute' &&
    expression.id === attribute.id;
  return given.length === columns.length && columns.every(isSame)
    ? input
    : { kind: 'project', input, columns };
}

/** Exactly these columns of `input`, in this order. */
export function narrowed(input: Relation, output: readonly Attribute[]): Relation {
  return projected(input, output.map(passThrough));
}

/** All columns of `input`, and then `columns`. */
export function widened(input: Relation, columns: readonly Named[]): Relation {
  return projected(input, [...outputOf(input).map(passThrough), ...columns]);
}

export function joined(
  type: JoinType,
  left: Relation,
  right: Relation,
  conditions: readonly Expression[] = [],
): Join {
  return { kind: 'join', type, left, right, keys: [], condition: allOf(conditions) };
}

export function keyCondition({ left, right, nulls }: JoinKey): Expression {
  return test(nulls === 'equal' ? '<=>' : '=', left, right);
}

/** All that two rows must satisfy to match, the keys first. */
export function matchConditions({ keys, condition }: Join): Expression[] {
  return [...keys.map(keyCondition), ...termsOf('and', condition)];
}

/** `input` with one more column, which counts from 1 in each partition. */
export function numbered(
  input: Relation,
  partitionBy: readonly Expression[],
  orderBy: readonly SortKey[],
): { plan: Relation; number: Attribute } {
  const column = named<WindowCall>('row_number', {
    kind: 'window',
    call: call('row_number', [], INT, false),
    partitionBy,
    orderBy,
    frame: { unit: 'rows', start: { kind: 'unboundedPreceding' }, end: { kind: 'currentRow' } },
    type: INT,
    nullable: false,
  });
  return { plan: { kind: 'window', input, functions: [column] }, number: column.attribute };
}

/** Whether running a plan again gives the same rows, and calls none of the user's code. */
export function isRepeatable(plan: Relation): boolean {
  const varies = (node: Relation): boolean =>
    ['mapBatches', 'limit', 'tail', 'sample', 'window'].includes(node.kind) ||
    !expressionsOf(node).every(isPure);
  return !containsOperator(plan, varies);
}
