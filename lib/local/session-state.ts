import type { View } from '../analyzer/context';
import { quoted } from '../analyzer/names';
import { AnalysisException } from '../errors/spark-error';
import type { UserFunction } from '../plan/unresolved-expression';
import { cache, isCached } from './caches';
import type { Configuration } from './configuration';
import { SessionCatalog, viewKey, type Views } from './session-catalog';

/** All that a query depends on in its session, as it was at one moment. */
export interface Snapshot {
  readonly configuration: Configuration;
  readonly catalog: SessionCatalog;
}

/** What a session shares with those that `newSession` makes from it. */
export interface Shared {
  readonly initial: Configuration;
  globalViews: Views;
}

/** A view written in SQL follows the views that it names, so what was cached of it may be stale. */
function withEmptyCache([key, view]: [string, View]): [string, View] {
  if (!view.definedWith || !isCached(view.query)) return [key, view];
  const query = { ...view.query };
  cache(query);
  return [key, { ...view, query }];
}

/** The settings, views and functions of one session. */
export class SessionState {
  configuration: Configuration;
  #catalog: SessionCatalog;

  constructor(readonly shared: Shared) {
    this.configuration = shared.initial;
    this.#catalog = new SessionCatalog(new Map(), shared.globalViews, new Map());
  }

  get catalog(): SessionCatalog {
    const { views, globalViews, functions } = this.#catalog;
    if (globalViews === this.shared.globalViews) return this.#catalog;
    const refreshed = new Map([...views].map(withEmptyCache));
    return (this.#catalog = new SessionCatalog(refreshed, this.shared.globalViews, functions));
  }

  snapshot(): Snapshot {
    return { configuration: this.configuration, catalog: this.catalog };
  }

  findView(name: string, global: boolean): View | undefined {
    const { views, globalViews } = this.catalog;
    return (global ? globalViews : views).get(viewKey(name, this.configuration.settings));
  }

  checkNoView(name: string, global: boolean): void {
    if (!this.findView(name, global)) return;
    const message = `There is a view ${quoted(name)} already. Replace it, or choose another name.`;
    throw new AnalysisException('TEMP_TABLE_OR_VIEW_ALREADY_EXISTS', message);
  }

  /** Sets a view, or with `undefined` removes it. */
  setView(name: string, global: boolean, view: View | undefined): void {
    const { views, globalViews, functions } = this.catalog;
    const key = viewKey(name, this.configuration.settings);
    const current = global ? globalViews : views;
    const changed = new Map(current.has(key) ? [...current].map(withEmptyCache) : current);
    if (view) changed.set(key, view);
    else changed.delete(key);
    if (global) this.shared.globalViews = changed;
    else this.#catalog = new SessionCatalog(changed, globalViews, functions);
  }

  register(udf: UserFunction): void {
    const { views, globalViews, functions } = this.catalog;
    const changed = new Map(functions).set(udf.name.toLowerCase(), udf);
    this.#catalog = new SessionCatalog(views, globalViews, changed);
  }
}
