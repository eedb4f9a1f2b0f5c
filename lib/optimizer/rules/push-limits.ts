import type { Limit, Relation } from '../../plan/relation';

/** Moves a limit below projections, and merges it with the limits that it meets. */
export function pushLimit(node: Limit): Relation {
  const projects: (Relation & { kind: 'project' })[] = [];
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
  return projects.reduceRight<Relation>((input, project) => ({ ...project, input }), limit);
}

/** Lets a sort keep only the rows that a limit above it will take. */
export function limitSorts(node: Relation): Relation {
  if (node.kind !== 'limit' || node.input.kind !== 'sort' || node.count === Infinity) return node;
  const sort = {
    ...node.input,
    limit: Math.min(node.offset + node.count, node.input.limit ?? Infinity),
  };
  return node.offset === 0 ? sort : { ...node, input: sort };
}
