// General decorrelation, after Neumann and Kemper's "Unnesting Arbitrary Queries": a subquery is
// rewritten to answer for all values of the outer columns at once, with those values as columns.
import { notImplemented } from '../../errors/spark-error';
import {
  intLiteral,
  named,
  newAttribute,
  passThrough,
  type Attribute,
  type Expression,
} from '../../plan/expression';
import { mapHeld, substitute } from '../../plan/expression-walk';
import type { Aggregate, Filter, Join, Limit, Relation } from '../../plan/relation';
import { mapExpressions, outputOf } from '../../plan/relation-walk';
import { allOf, coalesce, isCall, termsOf, test } from '../calls';
import { filtered, isOneRow, joined, narrowed, numbered, widened } from '../operators';
import { partition } from '../properties';
import { pushLimit } from '../rules/push-limits';
import { asExpand, sameValues, type Correlation, type OuterValues } from './correlation';
import { provisional, withEmptyResults } from './empty-groups';

export interface Unnested extends OuterValues {
  readonly plan: Relation;
}

const MAX_ROW_NUMBER = 2 ** 31 - 1;

function binder(
  { columns }: Correlation,
  values: readonly Attribute[],
): (expression: Expression) => Expression {
  const byId = new Map(columns.map(({ id }, index) => [id, values[index]]));
  return (expression) => substitute(expression, byId);
}

/** When a filter equates each outer column with an inner value, that value can stand for it. */
function unnestByEqualities(
  { input, condition }: Filter,
  outer: Correlation,
): Unnested | undefined {
  const conditions = new Set(termsOf('and', condition));
  const equals = outer.columns.map(({ id }) => {
    for (const each of conditions) {
      if (!isCall(each, '=')) continue;
      const side = each.args.findIndex((arg) => arg.kind === 'attribute' && arg.id === id);
      if (side < 0 || outer.isReadBy(each.args[1 - side])) continue;
      conditions.delete(each);
      return each.args[1 - side];
    }
    return undefined;
  });
  if (!equals.every((each) => each !== undefined) || outer.reaches(input)) return undefined;
  const columns = equals.map((each, index) => named(outer.columns[index].name, each));
  const values = columns.map(({ attribute }) => attribute);
  const [bound, own] = partition([...conditions], (each) => outer.isReadBy(each));
  const plan = filtered(widened(filtered(input, own), columns), bound.map(binder(outer, values)));
  return { plan, values, equated: true };
}

/** The same without rows that answer for nothing, so that it can be mixed with others. */
function purged({ plan, values, equated }: Unnested): Unnested {
  return {
    plan: filtered(plan, equated ? values.map((value) => test('isnotnull', value)) : []),
    values,
  };
}

function unnestGroups(node: Aggregate, outer: Correlation): Unnested {
  const { plan: input, values, equated } = unnest(node.input, outer);
  const bound = mapExpressions(node, binder(outer, values)) as Aggregate;
  return {
    plan: { ...bound, input, keys: [...bound.keys, ...values.map(passThrough)] },
    values,
    equated,
  };
}

/** An aggregate without keys gives a row even for the `values` of `rows` that it finds nothing for. */
export function joinAggregate(rows: Unnested, node: Aggregate, outer: Correlation): Relation {
  const results = node.aggregates.map(provisional);
  const aggregates = node.aggregates.map(({ expression }, index) => ({
    attribute: results[index],
    expression,
  }));
  const groups = unnestGroups({ ...node, aggregates }, outer);
  const matched = joined('left', rows.plan, groups.plan, sameValues(rows, groups));
  return withEmptyResults(matched, node.aggregates, results);
}

function unnestLimit(node: Limit, outer: Correlation): Unnested {
  const pushed = pushLimit(node);
  if (pushed.kind !== 'limit') return unnest(pushed, outer);
  const { input, offset, count } = pushed;
  const { plan, values, equated } = unnest(input.kind === 'sort' ? input.input : input, outer);
  const order = input.kind === 'sort' ? mapHeld(input.keys, binder(outer, values)) : [];
  const { plan: rows, number } = numbered(plan, values, order);
  const position = (row: number): Expression => intLiteral(Math.min(row, MAX_ROW_NUMBER));
  const kept = filtered(rows, [
    test('>', number, position(offset)),
    test('<=', number, position(offset + count)),
  ]);
  return { plan: narrowed(kept, outputOf(plan)), values, equated };
}

function unnestJoin(node: Join, outer: Correlation): Unnested {
  const { type, keys } = node;
  const needsRight =
    type === 'right' ||
    type === 'full' ||
    outer.reaches(node.right) ||
    keys.some((key) => outer.isReadBy(key.right));
  const needsLeft =
    !needsRight || (type !== 'inner' && type !== 'right') || outer.reaches(node.left);
  const side = (input: Relation): Unnested =>
    type === 'full' ? purged(unnest(input, outer)) : unnest(input, outer);
  const left = needsLeft ? side(node.left) : undefined;
  const right = needsRight ? side(node.right) : undefined;
  const { values, equated } = (type === 'right' ? right : (left ?? right)) as Unnested;
  const bind = binder(outer, values);
  const plan: Join = {
    ...node,
    left: left?.plan ?? node.left,
    right: right?.plan ?? node.right,
    keys: keys.map((key) => ({
      ...key,
      left: bind(key.left),
      right: binder(outer, right?.values ?? values)(key.right),
    })),
    condition: allOf([
      ...(left && right ? sameValues(left, right) : []),
      ...termsOf('and', node.condition).map(bind),
    ]),
  };
  if (type !== 'full' || !right) return { plan, values, equated };
  const either = values.map((value, index) =>
    named(
      value.name,
      coalesce({ ...value, nullable: true }, { ...right.values[index], nullable: true }),
    ),
  );
  return { plan: widened(plan, either), values: either.map(({ attribute }) => attribute) };
}

function unnestUnary(node: Relation & { input: Relation }, outer: Correlation): Unnested {
  const { plan: input, values, equated } = unnest(node.input, outer);
  const bound = { ...mapExpressions(node, binder(outer, values)), input } as Relation;
  switch (bound.kind) {
    case 'project':
      return {
        plan: { ...bound, columns: [...bound.columns, ...values.map(passThrough)] },
        values,
        equated,
      };
    case 'expand': {
      const copies = values.map(newAttribute);
      const projections = bound.projections.map((row) => [...row, ...values]);
      return {
        plan: { ...bound, projections, output: [...bound.output, ...copies] },
        values: copies,
        equated,
      };
    }
    case 'window': {
      const functions = bound.functions.map(({ attribute, expression }) => ({
        attribute,
        expression: { ...expression, partitionBy: [...values, ...expression.partitionBy] },
      }));
      return { plan: { ...bound, functions }, values, equated };
    }
    case 'filter':
    case 'generate':
    case 'sort':
    case 'sample':
      return { plan: bound, values, equated };
    default:
      throw notImplemented(`${node.kind} in a correlated subquery`);
  }
}

/** The result has the columns of `node`, and more. It may also answer for values that no outer row has. */
export function unnest(node: Relation, outer: Correlation): Unnested {
  if (!outer.reaches(node)) {
    const domain = outer.domain();
    return {
      plan: isOneRow(node) ? domain : joined('inner', node, domain),
      values: outputOf(domain),
    };
  }
  switch (node.kind) {
    case 'filter':
      return unnestByEqualities(node, outer) ?? unnestUnary(node, outer);
    case 'aggregate': {
      if (node.keys.length > 0) return unnestGroups(node, outer);
      const domain = outer.domain();
      const values = outputOf(domain);
      return { plan: joinAggregate({ plan: domain, values }, node, outer), values };
    }
    case 'limit':
      return unnestLimit(node, outer);
    case 'join':
      return unnestJoin(node, outer);
    case 'values':
      return unnest(asExpand(node), outer);
    case 'union': {
      const inputs = node.inputs.map((input) => {
        const { plan, values } = purged(unnest(input, outer));
        return narrowed(plan, [...outputOf(input), ...values]);
      });
      const values = outer.columns.map((column) => newAttribute({ ...column, nullable: true }));
      return { plan: { kind: 'union', inputs, output: [...node.output, ...values] }, values };
    }
    default:
      return unnestUnary(node as Relation & { input: Relation }, outer);
  }
}
