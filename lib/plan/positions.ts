// The numbers that `groupBy` and `orderBy` take, which mean something only once the input's names are known.
import { AnalysisException } from '../errors/spark-error';
import type { Term } from './unresolved-expression';
import type { Query } from './unresolved-relation';

type Keyed = Query & { readonly kind: 'sort' | 'aggregate' | 'pivot' };

function hasPosition(term: Term): boolean {
  return term.kind === 'column' && term.position !== undefined;
}

export function usesPositions(query: Query): query is Keyed {
  if (query.kind === 'sort') return query.keys.some(({ expression }) => hasPosition(expression));
  return (query.kind === 'aggregate' || query.kind === 'pivot') && !!query.keys?.some(hasPosition);
}

/** The same step with a name for each position. `names` are those of its input. */
export function withoutPositions(query: Keyed, names: readonly string[]): Query {
  const byName = (term: Term): Term => {
    if (term.kind !== 'column' || term.position === undefined) return term;
    const { position, origin } = term;
    if (position >= 1 && position <= names.length)
      return { kind: 'column', parts: [names[position - 1]], origin };
    const message = `There is no column at position ${position}: the DataFrame has ${names.length}.`;
    throw new AnalysisException('INDEX_OUT_OF_RANGE', message, { origin });
  };
  if (query.kind !== 'sort') return { ...query, keys: (query.keys ?? []).map(byName) };
  return {
    ...query,
    keys: query.keys.map((key) => ({ ...key, expression: byName(key.expression) })),
  };
}
