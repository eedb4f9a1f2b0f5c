import type { Limit, Project, Relation } from '../../plan/relation';
import { outputOf } from '../../plan/relation-walk';
import { noRows } from '../operators';

/** Moves a limit below projections and merges it with the limits that it meets. `settle` sees it there. */
export function pushLimit(node: Limit, settle = (limit: Limit): Relation => limit): Relation {
  const projects: Project[] = [];
  let limit = node;
  for (
    let { input } = limit;
    input.kind === 'project' || input.kind === 'limit';
    { input } = limit
  ) {
    if (input.kind === 'project') {
      projects.push(input);
      limit = { ...limit, input: input.input };
    } else {
      const count = Math.max(0, Math.min(limit.count, input.count - limit.offset));
      limit = { ...input, offset: input.offset + limit.offset, count };
    }
  }
  return projects.reduceRight((input, project) => ({ ...project, input }), settle(limit));
}

function intoSort(node: Limit): Relation {
  const { input, offset, count } = node;
  if (count === 0) return noRows(outputOf(input));
  if (input.kind !== 'sort' || count === Infinity) return node;
  const sort = { ...input, limit: Math.min(offset + count, input.limit ?? Infinity) };
  return offset === 0 ? sort : { ...node, input: sort };
}

/** Limits rows before they are projected, and lets a sort keep only those that will be taken. */
export function pushLimits(node: Relation): Relation {
  return node.kind === 'limit' ? pushLimit(node, intoSort) : node;
}
