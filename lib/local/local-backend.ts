import { planDigest } from '../analyzer/plan-digest';
import type {
  ActionOptions,
  ExecuteOptions,
  Backend,
  Command,
  PlanFacts,
  Result,
} from '../backend/backend';
import { checkSignal } from '../errors/cancellation';
import { asSparkError } from '../errors/thrown';
import { writeFiles } from '../io';
import type { FileTarget } from '../plan/file-source';
import type { ExplainMode, Parameters, Query } from '../plan/unresolved-relation';
import { parseStatement, parseTableName } from '../sql';
import { nanosecondsLeave } from '../types/nanoseconds';
import { containsType, isNanoTimestamp, type Field } from '../types/sql-type';
import { cache, uncache } from './caches';
import { Configuration } from './configuration';
import { Deferred } from './deferred';
import { explain } from './explain';
import { guarded, sessionStopped, unlessAborted } from '../backend/failure';
import { PLAN_FACTS } from './plan-facts';
import { meaningOf, pin, plan, planAtOnce, type Planned } from './planning';
import { run } from './running';
import { SessionState, type Shared } from './session-state';
import { perform } from './statements';

/** Runs queries in this process. */
export class LocalBackend implements Backend {
  #state: SessionState | undefined;

  /** `shared` is for `newSession`, and takes the place of `conf`. */
  constructor(conf: Readonly<Record<string, string>> = {}, shared?: Shared) {
    this.#state = new SessionState(
      shared ?? { initial: Configuration.of(conf), globalViews: new Map() },
    );
  }

  sql(text: string, parameters: Parameters): Query {
    const state = this.#live();
    const { catalog } = state;
    const { settings } = state.configuration;
    const query = { kind: 'sql', text, parameters } as const;
    const meaning = new Deferred(() =>
      perform(parseStatement(text, { settings, parameters }), parameters, state),
    );
    return pin(query, meaning, catalog);
  }

  table(name: string): Query {
    const meaning = new Deferred<Query>(() => ({ kind: 'table', parts: parseTableName(name) }));
    return pin({ kind: 'table', parts: [name] }, meaning, this.#live().catalog);
  }

  analyze(query: Query): Promise<readonly Field[]> {
    return this.#act(query, {}, ({ fields }) => fields);
  }

  analyzeAtOnce(query: Query): readonly Field[] | undefined {
    try {
      return planAtOnce(query, this.#live().snapshot())?.fields;
    } catch (error) {
      throw asSparkError(error);
    }
  }

  fact<Fact extends keyof PlanFacts>(query: Query, fact: Fact): Promise<PlanFacts[Fact]> {
    return this.#act(query, {}, (planned) => PLAN_FACTS[fact](planned, query));
  }

  async sameSemantics(query: Query, other: Query): Promise<boolean> {
    const [ours, theirs] = await Promise.all(
      [query, other].map((each) => this.#act(each, {}, ({ relation }) => planDigest(relation))),
    );
    return ours.equals(theirs);
  }

  explain(query: Query, mode: ExplainMode, options: ActionOptions): Promise<string> {
    return this.#act(query, options, (planned) =>
      explain(meaningOf(query), planned, mode, options),
    );
  }

  execute(query: Query, options: ExecuteOptions): Promise<Result> {
    return this.#act(query, options, (planned) => resultOf(planned, options));
  }

  write(query: Query, target: FileTarget, options: ActionOptions): Promise<void> {
    return this.#act(query, options, async (planned) => {
      const { fields, batches } = resultOf(planned, options);
      await writeFiles(target, fields, batches, planned.configuration.settings, options.signal);
    });
  }

  async command(command: Command): Promise<void> {
    const state = this.#live();
    switch (command.kind) {
      case 'set':
        state.configuration = state.configuration.with(command.key, command.value);
        return;
      case 'unset':
        state.configuration = state.configuration.without(command.key);
        return;
      case 'createView': {
        const { name, query, global, replace } = command;
        if (!replace) state.checkNoView(name, global);
        return state.setView(name, global, { name, query });
      }
      case 'cache':
        return cache(command.query, command.level);
      case 'uncache':
        return uncache(command.query);
      case 'registerFunction':
        return state.register(command.udf);
    }
  }

  async setting(key: string): Promise<string | undefined> {
    return this.#live().configuration.text(key);
  }

  newSession(): Backend {
    return new LocalBackend({}, this.#live().shared);
  }

  async stop(): Promise<void> {
    this.#state = undefined;
  }

  #live(): SessionState {
    if (this.#state) return this.#state;
    throw sessionStopped();
  }

  async #act<T>(
    query: Query,
    { signal }: ActionOptions,
    action: (planned: Planned) => T | Promise<T>,
  ): Promise<T> {
    try {
      checkSignal(signal);
      return await action(
        await unlessAborted(plan(query, this.#live().snapshot(), signal), signal),
      );
    } catch (error) {
      throw asSparkError(error);
    }
  }
}

function resultOf(planned: Planned, options: ExecuteOptions): Result {
  if (planned.fields.some(({ type }) => containsType(type, isNanoTimestamp)))
    throw nanosecondsLeave();
  const relation = planned.plan();
  return {
    fields: planned.fields,
    batches: guarded(() => run(relation, planned, options), options.signal),
    memoryLimit: planned.configuration.value('flintframe.memoryLimit'),
  };
}
