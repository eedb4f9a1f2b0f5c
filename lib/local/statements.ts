import type { Parameters, Query, Statement } from '../plan/unresolved-relation';
import { clearCache } from './caches';
import { explain } from './explain';
import { listCatalog, listColumns, listPlan, listSettings, noListing } from './listings';
import { planPart, type Planned } from './planning';
import type { SessionState } from './session-state';
import { changeView, createView } from './views';

/** Goes on at once if `value` is there. */
function after<T, R>(value: T | Promise<T>, next: (value: T) => R | Promise<R>): R | Promise<R> {
  return value instanceof Promise ? value.then(next) : next(value);
}

function set({ key, value }: Statement & { kind: 'set' }, state: SessionState): Query {
  if (key === undefined) return listSettings(Object.entries(state.configuration.given).sort());
  if (value !== undefined) state.configuration = state.configuration.with(key, value);
  return listSettings([[key, state.configuration.text(key) ?? '<undefined>']]);
}

function reset(key: string | undefined, state: SessionState): void {
  const { initial } = state.shared;
  if (key === undefined) state.configuration = initial;
  else if (!Object.hasOwn(initial.given, key))
    state.configuration = state.configuration.without(key);
  else state.configuration = state.configuration.with(key, initial.given[key]);
}

/** Carries out a statement, whose effects are there when this returns. Gives its rows as a query. */
export function perform(
  statement: Statement,
  parameters: Parameters,
  state: SessionState,
): Query | Promise<Query> {
  const planInner = (query: Query): Planned | Promise<Planned> =>
    planPart(query, parameters, state.snapshot());
  switch (statement.kind) {
    case 'query':
      return statement.query;
    case 'createView':
      return after(createView(statement, parameters, state), noListing);
    case 'dropView':
    case 'cache':
    case 'uncache':
      changeView(statement, state);
      return noListing();
    case 'clearCache':
      clearCache();
      return noListing();
    case 'set':
      return set(statement, state);
    case 'reset':
      reset(statement.key, state);
      return noListing();
    case 'show':
      return listCatalog(statement, state.catalog);
    case 'describe':
      return after(planInner(statement.query), ({ fields }) => listColumns(fields));
    case 'explain':
      return after(planInner(statement.query), (planned) =>
        listPlan((action) => explain(statement.query, planned, statement.mode, action)),
      );
  }
}
