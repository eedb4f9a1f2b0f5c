import type { Expression, Named } from '../../plan/expression';
import { withChanges } from '../../plan/expression-walk';
import type { JoinKey, Project, Relation } from '../../plan/relation';
import { expressionsOf, inputsOf, outputOf } from '../../plan/relation-walk';
import { copyOf } from '../copy';
import { isRepeatable } from '../operators';
import { isPure, isSameColumn } from '../properties';
import type { Estimator } from './estimator';
import { FEW_ROWS } from './order-joins';

/** A plan and one of its columns. */
interface Source {
  readonly plan: Relation;
  readonly column: Expression;
}

const MAX_KEPT_SHARE = 0.25;
/** What scanning a row costs, against aggregating one. */
const SCAN_COST = 0.25;
const MAX_SEARCH_DEPTH = 16;

function definitionIn(columns: readonly Named[], column: Expression): Expression | undefined {
  return columns.find(({ attribute }) => isSameColumn(attribute, column))?.expression;
}

function sourcesBelow({ plan, column }: Source): Source[] {
  if (plan.kind === 'project') {
    const inner = definitionIn(plan.columns, column);
    return inner?.kind === 'attribute' ? [{ plan: plan.input, column: inner }] : [];
  }
  if (plan.kind !== 'join' && plan.kind !== 'filter') return [];
  const own = inputsOf(plan)
    .filter((input) => outputOf(input).some((each) => isSameColumn(each, column)))
    .map((input) => ({ plan: input, column }));
  if (plan.kind === 'filter' || (plan.type !== 'inner' && plan.type !== 'semi')) return own;
  const equated = plan.keys.flatMap(({ left, right }) => [
    ...(isSameColumn(left, column) ? [{ plan: plan.right, column: right }] : []),
    ...(isSameColumn(right, column) ? [{ plan: plan.left, column: left }] : []),
  ]);
  return [...own, ...equated];
}

/** The parts of a plan that have every value of its column, and perhaps more. */
function sourcesOf(source: Source, depth = 0): Source[] {
  const below = depth < MAX_SEARCH_DEPTH ? sourcesBelow(source) : [];
  return [source, ...below.flatMap((each) => sourcesOf(each, depth + 1))];
}

/** The rows of `plan` whose column can match `other`, if finding them costs less than it saves. */
function matching({ plan: left, column }: Source, other: Source, estimator: Estimator): Relation {
  // Below a projection, the semi join is ordered with the joins that are there.
  const [below] = left.kind === 'project' ? sourcesBelow({ plan: left, column }) : [];
  if (below?.plan.kind === 'join' && expressionsOf(left).every(isPure))
    return withChanges(left as Project, { input: matching(below, other, estimator) });
  const rows = estimator.rows(left);
  const semiJoin = (right: Relation, values: Expression): Relation & { kind: 'join' } => {
    const keys: JoinKey[] = [{ left: column, right: values, nulls: 'never' }];
    return { kind: 'join', type: 'semi', left, right, keys };
  };
  let best = { plan: left, cost: rows };
  for (const source of sourcesOf(other)) {
    const share = estimator.filteringShare(semiJoin(source.plan, source.column));
    const cost = share * rows + estimator.scanned(source.plan) * SCAN_COST;
    if (share > MAX_KEPT_SHARE || cost >= best.cost || !isRepeatable(source.plan)) continue;
    const { plan, translate } = copyOf(source.plan);
    best = { plan: semiJoin(plan, translate(source.column)), cost };
  }
  return best.plan;
}

function reduced(
  { plan, column }: Source,
  other: Source,
  estimator: Estimator,
  depth = 0,
): Relation {
  if (plan.kind !== 'filter' && plan.kind !== 'project' && plan.kind !== 'aggregate') return plan;
  const inner =
    plan.kind === 'filter'
      ? column
      : definitionIn(plan.kind === 'project' ? plan.columns : plan.keys, column);
  if (
    !inner ||
    depth > MAX_SEARCH_DEPTH ||
    estimator.scanned(plan) < FEW_ROWS ||
    !expressionsOf(plan).every(isPure)
  )
    return plan;
  const source = { plan: plan.input, column: inner };
  const input =
    plan.kind === 'aggregate'
      ? matching(source, other, estimator)
      : reduced(source, other, estimator, depth + 1);
  return withChanges(plan, { input });
}

/**
 * Where a join will drop most groups of an aggregate, drops their rows before they are aggregated.
 * So a decorrelated subquery is computed only for the few outer rows that ask for it.
 */
export function reduceAggregates(node: Relation, estimator: Estimator): Relation {
  if (node.kind !== 'join' || node.type === 'full' || node.type === 'mark') return node;
  for (const key of node.keys.filter(({ nulls }) => nulls === 'never')) {
    const [one, other] = [
      { plan: node.left, column: key.left },
      { plan: node.right, column: key.right },
    ];
    const right = node.type === 'right' ? node.right : reduced(other, one, estimator);
    if (right !== node.right) return { ...node, right };
    const left = ['inner', 'right', 'semi'].includes(node.type)
      ? reduced(one, other, estimator)
      : node.left;
    if (left !== node.left) return { ...node, left };
  }
  return node;
}
