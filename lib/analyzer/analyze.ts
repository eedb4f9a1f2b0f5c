import type { Call } from '../plan/expression';
import type { Relation } from '../plan/relation';
import type { Term } from '../plan/unresolved-expression';
import type { Query } from '../plan/unresolved-relation';
import type { Field } from '../types/sql-type';
import { exactRelation } from './bound';
import type { Context } from './context';
import { bindQuery } from './queries/bind-query';

export interface Analysis {
  /** Gives exactly `fields`. */
  readonly relation: Relation;
  readonly fields: readonly Field[];
  /** Whether the plan may depend on when it is run, so that it cannot be used again. */
  readonly readsClock: boolean;
}

const seeded = new WeakMap<Term, Call>();

/** Binds every name in a query, and checks and coerces every type. */
export function analyze(
  query: Query,
  surroundings: Pick<Context, 'settings' | 'now' | 'catalog' | 'resources'>,
): Analysis {
  const progress = { operators: 0, terms: 0, termDepth: 0, readsClock: false };
  const context = { ...surroundings, progress, parameters: [], seeded, openViews: [] };
  const bound = bindQuery(query, context);
  const fields = bound.columns.map(({ name, attribute: { type, nullable, metadata } }) => ({
    name,
    type,
    nullable,
    ...(metadata && { metadata }),
  }));
  return { relation: exactRelation(bound), fields, readsClock: progress.readsClock };
}
