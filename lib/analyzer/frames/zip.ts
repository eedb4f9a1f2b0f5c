import { passThrough } from '../../plan/expression';
import type { Project, Relation } from '../../plan/relation';
import { outputOf } from '../../plan/relation-walk';
import type { Bound } from '../bound';
import { planDigest } from '../plan-digest';
import { uncached } from '../queries/cache';
import { refusal } from '../scope';

/** The projections at the top of a plan, the lowest first, and what they stand on. */
function peeled(plan: Relation): { base: Relation; projections: Project['columns'][] } {
  const projections = [];
  for (let base = plan; ;) {
    const node = uncached(base) ?? base;
    if (node.kind !== 'project') return { base: node, projections: projections.reverse() };
    projections.push(node.columns);
    base = node.input;
  }
}

/** Runs the source that both sides share once, with the projections of each on top. */
export function bindZip(left: Bound, right: Bound): Bound {
  const [ours, theirs] = [peeled(left.relation), peeled(right.relation)];
  if (!planDigest(ours.base).equals(planDigest(theirs.base))) {
    throw refusal(
      'ZIP_PLANS_NOT_MERGEABLE',
      'zip() takes two DataFrames that only select or compute columns of the same one. Join any others.',
    );
  }
  const shared = outputOf(ours.base);
  const copies = outputOf(theirs.base).map((attribute, at) => ({
    attribute,
    expression: shared[at],
  }));
  let relation: Relation = {
    kind: 'project',
    input: ours.base,
    columns: [...shared.map(passThrough), ...copies],
  };
  let kept = copies.map(({ attribute }) => passThrough(attribute));
  for (const columns of ours.projections)
    relation = { kind: 'project', input: relation, columns: [...columns, ...kept] };
  kept = outputOf(left.relation).map(passThrough);
  for (const columns of theirs.projections)
    relation = { kind: 'project', input: relation, columns: [...kept, ...columns] };
  return {
    relation,
    columns: [...left.columns, ...right.columns],
    hidden: [],
    sources: [left, right],
    depth: (left.depth ?? 0) + (right.depth ?? 0),
  };
}
