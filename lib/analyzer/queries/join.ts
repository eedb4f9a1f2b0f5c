import { isDeterministic } from '../../functions/catalogue';
import { named, passThrough, type Expression } from '../../plan/expression';
import { childrenOf } from '../../plan/expression-walk';
import type { Join, Relation } from '../../plan/relation';
import { outputOf } from '../../plan/relation-walk';
import { newColumn, nullableColumn, type Bound, type BoundColumn, type Columns } from '../bound';
import type { Context, Correlation } from '../context';
import { attributesUsed } from '../deep-walk';
import { columnsNamed, nearMatches, quoted } from '../names';
import { builderIn, refusal, type Scope } from '../scope';
import { asCondition, bindTerm } from '../terms/bind-term';
import { bindQuery, correlationBlocked, type QueryOf } from './bind-query';

type Written = QueryOf<'join'>;
type KeyPair = readonly [left: BoundColumn, right: BoundColumn];

function bindRight(join: Written, left: Bound, context: Context): [Bound, lateral: boolean] {
  if (!join.lateral) {
    const outerUses = context.correlation?.references.length;
    const right = bindQuery(join.right, context);
    const allowed = ['inner', 'cross', 'right'].includes(join.type);
    if (allowed || context.correlation?.references.length === outerUses) return [right, false];
    throw correlationBlocked(`on the right of a ${join.type} join`);
  }
  if (!['inner', 'cross', 'left'].includes(join.type)) {
    const message = `A lateral join can be inner, cross or left, but not ${join.type}.`;
    throw refusal('INVALID_LATERAL_JOIN_TYPE', message);
  }
  const correlation: Correlation = {
    outer: { context, clause: 'ON', input: left },
    references: [],
  };
  const right = bindQuery(join.right, { ...context, correlation });
  return [right, correlation.references.length > 0];
}

function keyPairs({ using }: Written, left: Bound, right: Bound, { settings }: Context): KeyPair[] {
  const shared = (name: string): boolean => columnsNamed(right.columns, name, settings).length > 0;
  const names =
    using === 'natural' ? new Set(left.columns.map(({ name }) => name).filter(shared)) : using;
  const keyOf = (side: Bound, name: string): BoundColumn => {
    const [first] = columnsNamed(side.columns, name, settings);
    if (first) return first;
    const offer = nearMatches(
      name,
      side.columns.map((column) => column.name),
    );
    const message = `The ${side === left ? 'left' : 'right'} side has no column ${quoted(name)}.`;
    throw refusal('UNRESOLVED_USING_COLUMN_FOR_JOIN', message + offer);
  };
  return [...(names ?? [])].map((name) => [keyOf(left, name), keyOf(right, name)]);
}

function checkSubqueries(node: Expression, sides: readonly Bound[]): void {
  for (const child of childrenOf(node)) checkSubqueries(child, sides);
  if (node.kind !== 'subquery') return;
  const used = new Set(attributesUsed([node]).map(({ id }) => id));
  if (!sides.every(({ relation }) => outputOf(relation).some(({ id }) => used.has(id)))) return;
  const inner = new Set(attributesUsed([{ ...node, values: [] }]).map(({ id }) => id));
  if (!sides.some(({ relation }) => outputOf(relation).some(({ id }) => inner.has(id)))) return;
  throw refusal(
    'UNSUPPORTED_SUBQUERY_EXPRESSION_CATEGORY.UNSUPPORTED_CORRELATED_EXPRESSION_IN_JOIN_CONDITION',
    'A subquery in the condition of an outer join can use the columns of only one side.',
  );
}

function bindCondition(join: Written, left: Bound, right: Bound, context: Context): Expression[] {
  if (!join.condition) return [];
  const input: Columns = {
    columns: [...left.columns, ...right.columns],
    hidden: [...left.hidden, ...right.hidden],
    sources: [left, right],
  };
  const scope: Scope = { context, clause: 'ON', input };
  const condition = asCondition(bindTerm(join.condition, scope), join.condition, scope);
  if (!isDeterministic(condition)) {
    const message = 'The condition of a join must be deterministic. Compute it as a column first.';
    const fault = join.lateral
      ? 'UNSUPPORTED_SUBQUERY_EXPRESSION_CATEGORY.LATERAL_JOIN_CONDITION_NON_DETERMINISTIC'
      : 'INVALID_NON_DETERMINISTIC_EXPRESSIONS';
    throw refusal(fault, message, join.condition.origin);
  }
  if (join.type !== 'inner' && join.type !== 'cross') checkSubqueries(condition, [left, right]);
  return [condition];
}

/** A lateral join with nothing but a generator is that generator, run on the left side's rows. */
function simplified(join: Join): Relation {
  const { left, right, type, condition, lateral } = join;
  if (!lateral || right.kind !== 'generate') return join;
  const { input } = right;
  if (input.kind !== 'values' || input.output.length > 0) return join;
  // With no condition, Spark drops the rows that generate nothing even from a left join.
  if (type === 'inner' || !condition) {
    const generate = { ...right, input: left };
    return condition ? { kind: 'filter', input: generate, condition } : generate;
  }
  if (condition.kind !== 'literal' || condition.value !== true) return join;
  const generated = right.generated.map((attribute) => ({ ...attribute, nullable: true }));
  return { ...right, input: left, generated, outer: true };
}

function padded({ columns, hidden }: Bound, mayBeMissing: boolean): Columns {
  if (!mayBeMissing) return { columns, hidden };
  return { columns: columns.map(nullableColumn), hidden: hidden.map(nullableColumn) };
}

/** Puts one column for each pair of keys first, and hides the keys that it stands for. */
function mergeKeys(
  joined: Bound,
  pairs: readonly KeyPair[],
  { type }: Written,
  context: Context,
): Bound {
  const current = (key: BoundColumn): BoundColumn[] =>
    joined.columns.filter(({ attribute }) => attribute.id === key.attribute.id);
  const [lefts, rights] = [0, 1].map((side) => pairs.flatMap((pair) => current(pair[side])));
  const others = joined.columns.filter((each) => !lefts.includes(each) && !rights.includes(each));
  if (type !== 'full') {
    const [shown, hidden] = type === 'right' ? [rights, lefts] : [lefts, rights];
    return {
      ...joined,
      columns: [...new Set(shown), ...others],
      hidden: [...hidden, ...joined.hidden],
    };
  }
  const build = builderIn(context);
  const merged = lefts.map(({ name, attribute }, index) =>
    named(name, build.call('coalesce', attribute, rights[index].attribute)),
  );
  const columns = [...outputOf(joined.relation).map(passThrough), ...merged];
  return {
    ...joined,
    relation: { kind: 'project', input: joined.relation, columns },
    columns: [...merged.map(({ attribute }) => newColumn(attribute)), ...others],
    hidden: [...lefts, ...rights, ...joined.hidden],
  };
}

export function bindJoin(join: Written, left: Bound, context: Context): Bound {
  const [right, lateral] = bindRight(join, left, context);
  const build = builderIn(context, join.origin);
  const pairs = keyPairs(join, left, right, context);
  const conditions = [
    ...pairs.map(([one, other]) => build.call('=', one.attribute, other.attribute)),
    ...bindCondition(join, left, right, context),
  ];
  const condition =
    conditions.length > 0
      ? conditions.reduce((all, next) => build.call('and', all, next))
      : undefined;
  const type = join.type === 'cross' ? 'inner' : join.type;
  const sides = [padded(left, type === 'right' || type === 'full')];
  if (type !== 'semi' && type !== 'anti')
    sides.push(padded(right, type === 'left' || type === 'full'));
  const inputs = { left: left.relation, right: right.relation };
  const joined: Bound = {
    relation: simplified({
      kind: 'join',
      type,
      ...inputs,
      keys: [],
      condition,
      ...(lateral && { lateral }),
    }),
    columns: sides.flatMap(({ columns }) => columns),
    hidden: sides.flatMap(({ hidden }) => hidden),
    sources: [left, right],
    depth: right.depth,
  };
  return pairs.length > 0 ? mergeKeys(joined, pairs, join, context) : joined;
}
