import { isDeterministic } from '../../functions/catalogue';
import type { Expression } from '../../plan/expression';
import type { Join, JoinType } from '../../plan/relation';
import { outputOf } from '../../plan/relation-walk';
import { termsOf } from '../calls';
import { idsOf, partition, readsOnly, rejectsNulls, type Ids } from '../properties';
import { carriedOver, factorOut, impliedFor } from './derive-conditions';

/** Where the conditions on a join, and those of a filter above it, are best tested. */
export interface Placement {
  readonly type: JoinType;
  readonly left: readonly Expression[];
  readonly right: readonly Expression[];
  readonly on: readonly Expression[];
  readonly above: readonly Expression[];
}

/** An outer join need not pad rows with nulls that the filter would then drop. */
function strictestType(
  type: JoinType,
  filters: readonly Expression[],
  left: Ids,
  right: Ids,
): JoinType {
  if (type !== 'left' && type !== 'right' && type !== 'full') return type;
  const survives = (padded: Ids): boolean =>
    !filters.some((filter) => rejectsNulls(filter, padded));
  const keepsLeft = type !== 'right' && survives(right);
  const keepsRight = type !== 'left' && survives(left);
  return keepsLeft ? (keepsRight ? 'full' : 'left') : keepsRight ? 'right' : 'inner';
}

/** Moves to `side` the conditions that read only `ids`, and what the others imply. Gives the others. */
function moveDown(conditions: readonly Expression[], ids: Ids, side: Expression[]): Expression[] {
  const [moved, others] = partition(
    conditions,
    (each) => readsOnly(each, ids) && isDeterministic(each),
  );
  for (const condition of [...moved, ...others.flatMap((each) => impliedFor(each, ids))])
    side.push(condition);
  return others;
}

export function placeConditions(join: Join, filters: readonly Expression[]): Placement {
  const [leftIds, rightIds] = [idsOf(outputOf(join.left)), idsOf(outputOf(join.right))];
  const type = strictestType(join.type, filters, leftIds, rightIds);
  const [left, right]: Expression[][] = [[], []];
  let on = termsOf('and', join.condition).flatMap((each) =>
    isDeterministic(each) ? factorOut(each) : [each],
  );
  let above = filters;
  if (type === 'inner') [on, above] = [[...on, ...filters], []];
  else if (type !== 'full')
    above = type === 'right' ? moveDown(above, rightIds, right) : moveDown(above, leftIds, left);
  // A side may lose the rows that cannot match, unless the join gives those rows too.
  const thinsLeft = type === 'inner' || type === 'right' || type === 'semi';
  const thinsRight = type !== 'right' && type !== 'full';
  if (thinsLeft) on = moveDown(on, leftIds, left);
  if (thinsRight) on = moveDown(on, rightIds, right);
  const carried = carriedOver(on, [...left, ...right]);
  if (thinsLeft) moveDown(carried, leftIds, left);
  if (thinsRight) moveDown(carried, rightIds, right);
  return { type, left, right, on, above };
}
