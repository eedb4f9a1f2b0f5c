// From a query to a plan that can run, reusing what earlier actions on the same frame worked out.
import { analyze, type Analysis } from '../analyzer/analyze';
import type { Catalog, Resources } from '../analyzer/context';
import { currentTime } from '../evaluator/constant';
import type { FileSource } from '../plan/file-source';
import type { Relation } from '../plan/relation';
import type { Parameters, Query, Read } from '../plan/unresolved-relation';
import type { Value } from '../types/value';
import { valuesOf } from '../vector/read';
import type { Batch } from '../vector/vector';
import { cacheEntry, cacheVersion } from './caches';
import type { Configuration } from './configuration';
import { Deferred, Pending, persevere } from './deferred';
import { isStale, open, openOnce, readsOf, type Opening } from './opened-files';
import { optimized, run } from './running';
import type { Snapshot } from './session-state';

export interface Planned extends Analysis, Snapshot {
  readonly now: bigint;
  readonly cacheVersion: number;
  /** The optimized plan, made on first use. */
  plan(): Relation;
}

/** What was worked out earlier, and holds while the settings and the files stay the same. */
interface Remembered<T> {
  readonly value: T;
  readonly configuration: Configuration;
  readonly openings: readonly Opening[];
}

function recall<T>(earlier: Remembered<T> | undefined, { configuration }: Snapshot): T | undefined {
  const holds = earlier?.configuration === configuration && !earlier.openings.some(isStale);
  return holds ? earlier.value : undefined;
}

const pins = new WeakMap<Query, { readonly meaning: Deferred<Query>; readonly catalog: Catalog }>();
const pivotValues = new WeakMap<Query, Remembered<readonly Value[]>>();
const lastPlans = new WeakMap<Query, Remembered<Planned>>();

/** Makes `query` stand for `meaning`, as `catalog` resolves it, wherever it is used. */
export function pin(query: Query, meaning: Deferred<Query>, catalog: Catalog): Query {
  pins.set(query, { meaning, catalog });
  return query;
}

/** One query on its way to being planned. Each attempt gets further than the last. */
class Planning implements Resources {
  readonly cacheEntry = cacheEntry;
  readonly #now = currentTime();
  readonly #openings = new Map<Query, Opening>();
  readonly #pivots = new Map<Query, Deferred<readonly Value[]>>();

  constructor(
    readonly query: Query,
    readonly snapshot: Snapshot,
    /** Whether files may be opened and queries run. */
    readonly mayWork: boolean,
    readonly signal?: AbortSignal,
  ) {}

  pinned(query: Query): ReturnType<Resources['pinned']> {
    const found = pins.get(query);
    return found && { query: found.meaning.get(), catalog: found.catalog };
  }

  source(read: Read, node: Query): FileSource {
    const { configuration } = this.snapshot;
    if (!this.mayWork) throw new Pending(Promise.resolve());
    if (this.#openings.size === 0) {
      for (const each of readsOf(this.query))
        this.#openings.set(each, openOnce(each, configuration));
    }
    let opening = this.#openings.get(node);
    if (!opening) {
      opening = node === read ? openOnce(read, configuration) : open(read, configuration);
      this.#openings.set(node, opening);
    }
    if (!opening.ready && !opening.failed) {
      const all = [...this.#openings.values()].map(async (each) => persevere(() => each.get()));
      throw new Pending(Promise.allSettled(all));
    }
    return opening.get().source;
  }

  valuesOf(plan: Relation, node: Query): readonly Value[] {
    let values = this.#pivots.get(node);
    if (!values) {
      const known = recall(pivotValues.get(node), this.snapshot);
      if (known) return known;
      if (!this.mayWork) throw new Pending(Promise.resolve());
      this.#pivots.set(node, (values = new Deferred(() => this.#collect(plan))));
    }
    pivotValues.set(node, this.#remembered(values.get()));
    return values.get();
  }

  attempt(): Planned {
    const { configuration, catalog } = this.snapshot;
    const now = this.#now;
    const { settings } = configuration;
    const analysis = analyze(this.query, { settings, catalog, now, resources: this });
    let plan: Relation | undefined;
    const planned: Planned = {
      ...analysis,
      configuration,
      catalog,
      now,
      cacheVersion: cacheVersion(),
      plan: () => (plan ??= optimized(analysis.relation, planned)),
    };
    if (!analysis.readsClock) lastPlans.set(this.query, this.#remembered(planned));
    return planned;
  }

  rowsOf(relation: Relation, signal?: AbortSignal): AsyncIterable<Batch> {
    const occasion = { configuration: this.snapshot.configuration, now: this.#now };
    return run(optimized(relation, occasion), occasion, { signal });
  }

  async #collect(relation: Relation): Promise<Value[]> {
    const values: Value[][] = [];
    for await (const batch of this.rowsOf(relation, this.signal))
      values.push(valuesOf(batch.columns[0]));
    return values.flat();
  }

  #remembered<T>(value: T): Remembered<T> {
    return {
      value,
      configuration: this.snapshot.configuration,
      openings: [...this.#openings.values()],
    };
  }
}

function reused(query: Query, snapshot: Snapshot): Planned | undefined {
  const last = recall(lastPlans.get(query), snapshot);
  return last?.catalog === snapshot.catalog && last.cacheVersion === cacheVersion()
    ? last
    : undefined;
}

/** It is synchronous unless a file has to be opened or a query run. */
export function plan(
  query: Query,
  snapshot: Snapshot,
  signal?: AbortSignal,
): Planned | Promise<Planned> {
  const last = reused(query, snapshot);
  if (last) return last;
  const planning = new Planning(query, snapshot, true, signal);
  return persevere(() => planning.attempt());
}

/** Plans the query inside a command. */
export function planPart(
  query: Query,
  parameters: Parameters,
  snapshot: Snapshot,
): Planned | Promise<Planned> {
  const statement: Query = { kind: 'sql', text: '', parameters };
  return plan(pin(statement, new Deferred(() => query), snapshot.catalog), snapshot);
}

export function planAtOnce(query: Query, snapshot: Snapshot): Planned | undefined {
  try {
    return reused(query, snapshot) ?? new Planning(query, snapshot, false).attempt();
  } catch (error) {
    if (error instanceof Pending) return undefined;
    throw error;
  }
}

/** What a frame made by `sql()` or `table()` stands for, once it is planned; or else the query. */
export function meaningOf(query: Query): Query {
  return pins.get(query)?.meaning.get() ?? query;
}
