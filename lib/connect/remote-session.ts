import type { ActionOptions, Result } from '../backend/backend';
import { ignoreFixedSetting } from '../backend/failure';
import type { Observer, Query } from '../plan/unresolved-relation';
import type { Field } from '../types/sql-type';
import type { Message, Relation } from './protocol/schema';
import { startQuery } from './results';
import { fieldsFrom } from './translate/data-type';
import { definitionOf } from './translate/extra-functions';
import { dataRelation, type Data } from './translate/local-data';
import { Translation } from './translate/translation';
import { execute, type Responses } from './transport/execution';
import type { Views } from './translate/views';
import type { ServerSession } from './transport/server-session';
import { upload } from './upload';

/** What a back end asks of a server, each done at once. It remembers what the server already has. */
export class RemoteSession {
  views: Views = new Map();
  readonly #data = new WeakMap<Data['batches'], Relation>();
  readonly #functions = new Set<string>();
  readonly #observers = new Map<string, Observer['report']>();
  #opening: Promise<void> | undefined;

  constructor(
    readonly server: ServerSession,
    private readonly conf: Readonly<Record<string, string>>,
  ) {}

  /** Makes the session and gives it the builder's settings. After a failure it can be tried again. */
  open(): Promise<void> {
    return (this.#opening ??= this.#open().catch((error: unknown) => {
      this.#opening = undefined;
      throw error;
    }));
  }

  async set(key: string, value: string): Promise<void> {
    await this.server.call('Config', { operation: { set: { pairs: [{ key, value }] } } });
  }

  translate(query: Query, signal?: AbortSignal): Promise<Relation> {
    return new Translation(
      {
        analyze: (part) => this.analyze(part, signal),
        execute: (part) => this.execute(part, { signal }),
        data: (data) => this.#send(data, signal),
        observe: ({ name, report }) => this.#observers.set(name, report),
        define: (name) => this.#define(name),
      },
      this.views,
    ).relation(query);
  }

  async analyze(query: Query, signal?: AbortSignal): Promise<readonly Field[]> {
    const plan = { root: await this.translate(query, signal) };
    const { schema } = await this.server.call('AnalyzePlan', { schema: { plan } }, signal);
    return fieldsFrom(schema?.schema ?? {});
  }

  async execute(query: Query, options: ActionOptions): Promise<Result> {
    return startQuery(this.#run({ root: await this.translate(query, options.signal) }, options));
  }

  /** Carries out a command, and gives its rows if it was SQL that has any. */
  async perform(
    command: Message<'Command'>,
    options?: ActionOptions,
  ): Promise<Relation | undefined> {
    let localRelation: Relation['localRelation'];
    for await (const { sqlCommandResult } of this.#run({ command }, options)) {
      localRelation ??= sqlCommandResult?.relation?.localRelation;
    }
    return localRelation && { localRelation };
  }

  async *#run(plan: Message<'Plan'>, options?: ActionOptions): Responses {
    for await (const response of execute(this.server, plan, options)) {
      for (const metrics of response.observedMetrics ?? []) await this.#report(metrics, options);
      yield response;
    }
  }

  /** Metrics come as literals. The server is asked to select them, so that they are read as rows are. */
  async #report(
    { name = '', keys = [], values = [] }: Message<'ObservedMetrics'>,
    options?: ActionOptions,
  ): Promise<void> {
    const report = this.#observers.get(name);
    if (!report || values.length === 0) return;
    this.#observers.delete(name);
    const expressions = values.map((literal, at) => ({
      alias: { expr: { literal }, name: [keys[at]] },
    }));
    const { fields, batches } = await startQuery(
      execute(this.server, { root: { project: { expressions } } }, { signal: options?.signal }),
    );
    await report(fields, batches);
  }

  async #open(): Promise<void> {
    await this.server.open();
    for (const [key, value] of Object.entries(this.conf)) {
      await this.set(key, value).catch(ignoreFixedSetting);
    }
  }

  async #send(data: Data, signal?: AbortSignal): Promise<Relation> {
    const relation =
      this.#data.get(data.batches) ??
      (await dataRelation(data, (bytes) => upload(this.server, bytes, signal)));
    this.#data.set(data.batches, relation);
    return relation;
  }

  async #define(name: string): Promise<void> {
    const query = definitionOf(name);
    if (!query || this.#functions.has(query)) return;
    await this.perform({ sqlCommand: { input: { sql: { query } } } });
    this.#functions.add(query);
  }
}
