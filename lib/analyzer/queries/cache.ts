import type { Relation } from '../../plan/relation';
import type { Query } from '../../plan/unresolved-relation';
import { attributeOf, exactRelation, type Bound } from '../bound';
import type { Context } from '../context';

const originals = new WeakMap<Relation, Relation>();

/** The plan that a cached leaf stands for, which still has the columns that the cache lacks. */
export function uncached(relation: Relation): Relation | undefined {
  return originals.get(relation);
}

/** Reads `query` from its cache, if it has one. */
export function withCache(query: Query, bound: Bound, { resources }: Context): Bound {
  const kept = (): Bound => ({ ...bound, columns: [...bound.columns, ...hiddenOnly(bound)] });
  const entry = resources.cacheEntry(query, () => exactRelation(kept()));
  if (!entry) return bound;
  const output = kept().columns.map(attributeOf);
  const relation: Relation = { kind: 'cached', entry, output, columns: [...output.keys()] };
  originals.set(relation, bound.relation);
  return { ...bound, relation };
}

function hiddenOnly({ columns, hidden }: Bound): Bound['hidden'] {
  return hidden.filter(
    (each) => !columns.some(({ attribute }) => attribute.id === each.attribute.id),
  );
}
