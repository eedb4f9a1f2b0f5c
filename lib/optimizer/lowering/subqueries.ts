import { AnalysisException } from '../../errors/spark-error';
import { isDeterministic } from '../../functions/catalogue';
import { newAttribute, TRUE, type Expression, type Subquery } from '../../plan/expression';
import { attributesOf, containsNode, mapChildren } from '../../plan/expression-walk';
import type { Filter, Join, Relation } from '../../plan/relation';
import { expressionsOf, inputsOf, mapExpressions, outputOf } from '../../plan/relation-walk';
import { BOOLEAN, field } from '../../types/sql-type';
import { coalesce, isCall, termsOf } from '../calls';
import { copyOf } from '../copy';
import { filtered, isOneRow, joined, keyCondition, narrowed } from '../operators';
import { idsOf, partition } from '../properties';
import { rewriteUp } from '../traversal';
import { asExpand, attributesIn, Correlation } from './correlation';
import { crossApply, decorrelate } from './dependent-join';
import { lowerDeduplicate, lowerSetOperation } from './set-operations';

/** Gives the value of a lowered subquery, which is `negated` when an odd number of NOTs apply to it. */
type Replacement = (subquery: Subquery, negated: boolean) => Expression;

function hasSubquery(expression: Expression): boolean {
  return (
    expression.kind !== 'attribute' && containsNode(expression, ({ kind }) => kind === 'subquery')
  );
}

function givesOneRow(plan: Relation): boolean {
  if (plan.kind === 'project') return givesOneRow(plan.input);
  return plan.kind === 'aggregate' ? plan.keys.length === 0 : isOneRow(plan);
}

/** A plan that has rows exactly when `plan` has. */
function bareRows(plan: Relation): Relation {
  const keepsRows =
    plan.kind === 'project' ||
    plan.kind === 'sort' ||
    (plan.kind === 'aggregate' && plan.keys.length > 0) ||
    (plan.kind === 'limit' && plan.offset === 0 && plan.count > 0);
  return keepsRows ? bareRows(plan.input) : plan;
}

/** The join that tests EXISTS or IN. With `nulls` unknown, a mark tells an unknown IN from a false one. */
function existenceJoin(
  type: 'semi' | 'anti' | 'mark',
  left: Relation,
  { form, plan, values }: Subquery,
  nulls: 'never' | 'unknown' = 'never',
): Join {
  if (form === 'exists') {
    const rows = bareRows(plan);
    if (new Correlation(left, rows).reaches(rows)) return decorrelate(joined(type, left, rows));
    return joined(type, left, { kind: 'limit', input: rows, offset: 0, count: 1 });
  }
  const keys = values.map((value, index) => ({ left: value, right: outputOf(plan)[index], nulls }));
  return decorrelate(
    nulls === 'unknown'
      ? { ...joined(type, left, plan), keys }
      : joined(type, left, plan, keys.map(keyCondition)),
  );
}

function isNullLiteral(node: Expression): boolean {
  return isCall(node, 'cast')
    ? isNullLiteral(node.args[0])
    : node.kind === 'literal' && node.value === null;
}

/** A plan that gains a column for each subquery that is read from it. */
class Host {
  constructor(
    public plan: Relation,
    private readonly isJoinSide = false,
  ) {}

  /**
   * Where SQL has an unknown IN, Spark has a false one, and under `negated` a false NOT IN. NULL
   * comes only of a literal NULL on the left, or in the condition of a join.
   */
  readonly column: Replacement = (subquery, negated) => {
    const { form, plan, values } = subquery;
    if (form === 'scalar') {
      this.plan = givesOneRow(plan)
        ? crossApply(this.plan, plan)
        : decorrelate(joined('single', this.plan, plan));
      return { ...outputOf(plan)[0], nullable: true };
    }
    const givesNull = this.isJoinSide || (values.length === 1 && isNullLiteral(values[0]));
    const threeValued = form === 'in' && (negated || givesNull);
    const mark = newAttribute(field(form, BOOLEAN, threeValued));
    this.plan = {
      ...existenceJoin('mark', this.plan, subquery, threeValued ? 'unknown' : 'never'),
      mark,
    };
    return threeValued && !givesNull ? coalesce(mark, TRUE) : mark;
  };
}

/** A subquery's plan is copied, since the analyzer may use one expression in several places. */
function lowered(subquery: Subquery): Subquery {
  return { ...subquery, plan: copyOf(lowerSubqueries(subquery.plan)).plan };
}

function negates(node: Expression): boolean {
  const isFalse = (arg: Expression): boolean => arg.kind === 'literal' && arg.value === false;
  return isCall(node, 'not') || (isCall(node, '=') && node.args.some(isFalse));
}

function replaceSubqueries(node: Expression, replace: Replacement, negated = false): Expression {
  const inner = negates(node) ? !negated : negated && isCall(node, 'and', 'or');
  const replaced = mapChildren(node, (child) => replaceSubqueries(child, replace, inner));
  return replaced.kind === 'subquery' ? replace(lowered(replaced), negated) : replaced;
}

function asFilteringJoin(input: Relation, condition: Expression): Join | undefined {
  const negated = isCall(condition, 'not');
  const inner = negated ? condition.args[0] : condition;
  if (inner.kind !== 'subquery' || inner.form === 'scalar' || inner.values.some(hasSubquery))
    return undefined;
  if (negated && inner.form === 'in') return undefined;
  return existenceJoin(negated ? 'anti' : 'semi', input, lowered(inner));
}

function lowerFilter({ input, condition }: Pick<Filter, 'input' | 'condition'>): Relation {
  const [plain, others] = partition(
    termsOf('and', condition),
    (each) => !hasSubquery(each) && isDeterministic(each),
  );
  const host = new Host(filtered(input, plain));
  const rest = others.filter((each) => {
    const join = asFilteringJoin(host.plan, each);
    host.plan = join ?? host.plan;
    return !join;
  });
  const conditions = rest.map((each) => replaceSubqueries(each, host.column));
  return filtered(host.plan, conditions);
}

function lowerJoinCondition(node: Join, condition: Expression): Relation {
  if (node.type === 'inner')
    return lowerFilter({ input: { ...node, condition: undefined }, condition });
  const [left, right] = [new Host(node.left, true), new Host(node.right, true)];
  const replaced = replaceSubqueries(condition, (subquery, negated) => {
    const read = idsOf([...attributesIn(subquery.plan), ...attributesOf(subquery.values)]);
    const [host = right, other] = [left, right].filter(({ plan }) =>
      outputOf(plan).some(({ id }) => read.has(id)),
    );
    if (!other) return host.column(subquery, negated);
    throw new AnalysisException(
      'UNSUPPORTED_SUBQUERY_EXPRESSION_CATEGORY.UNSUPPORTED_CORRELATED_EXPRESSION_IN_JOIN_CONDITION',
      `A subquery in the condition of a ${node.type} join may read the columns of only one side.`,
    );
  });
  return { ...node, left: left.plan, right: right.plan, condition: replaced };
}

function lowerExpressions(node: Relation): Relation {
  if (node.kind === 'filter') return lowerFilter(node);
  if (node.kind === 'values') return lowerExpressions(asExpand(node));
  if (node.kind === 'join') return lowerJoinCondition(node, node.condition as Expression);
  const host = new Host(inputsOf(node)[0]);
  const replaced = mapExpressions(node, (each) => replaceSubqueries(each, host.column));
  return { ...replaced, input: host.plan } as Relation;
}

function lowerLateral(node: Join): Relation {
  if (node.type !== 'inner') return lowerOperator(decorrelate(node));
  return lowerOperator(filtered(crossApply(node.left, node.right), termsOf('and', node.condition)));
}

function lowerOperator(node: Relation): Relation {
  if (node.kind === 'deduplicate') return lowerDeduplicate(node);
  if (node.kind === 'setOperation') return lowerSetOperation(node);
  if (node.kind === 'join' && node.lateral) return narrowed(lowerLateral(node), outputOf(node));
  return expressionsOf(node).some(hasSubquery)
    ? narrowed(lowerExpressions(node), outputOf(node))
    : node;
}

/** Turns subqueries, lateral joins and set operations into plain joins and aggregates, inner ones first. */
export function lowerSubqueries(plan: Relation): Relation {
  return rewriteUp(plan, lowerOperator);
}
