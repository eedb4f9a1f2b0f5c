import type { ActionOptions, Backend, Command, PlanFacts, Result } from '../backend/backend';
import { guarded, sessionStopped, unlessAborted } from '../backend/failure';
import { checkSignal } from '../errors/cancellation';
import { asSparkError } from '../errors/thrown';
import type { FileTarget } from '../plan/file-source';
import type { ExplainMode, Parameters, Query } from '../plan/unresolved-relation';
import { parseTableName } from '../sql';
import type { Field } from '../types/sql-type';
import { PLAN_FACTS } from './plan-facts';
import { RemoteSession } from './remote-session';
import { javaScriptRefused, onlyInProcess } from './translate/refusals';
import { optionPairs } from './translate/sources';
import { isQuery } from './translate/tokens';
import { commandResults } from './translate/translation';
import { viewsAfter, viewsAtBirth, withView } from './translate/views';
import type { Channel } from './transport/channel';
import { ServerSession } from './transport/server-session';
import { Turns } from './turns';

const CLOSE_TIMEOUT = 10_000;

/** Runs queries on a Spark Connect server, which it first contacts when it has something to ask. */
export class ConnectBackend implements Backend {
  readonly #conf: Readonly<Record<string, string>>;
  readonly #session: RemoteSession;
  readonly #turns = new Turns();
  #stopped = false;

  constructor(channel: Channel, conf: Readonly<Record<string, string>>, sessionId?: string) {
    this.#conf = conf;
    this.#session = new RemoteSession(new ServerSession(channel, sessionId), conf);
  }

  sql(text: string, parameters: Parameters): Query {
    this.#checkLive();
    const query: Query = { kind: 'sql', text, parameters };
    if (isQuery(text)) return this.#pinned(query);
    const result = this.#inTurn('change', async (session) => {
      const rows = await session.perform({
        sqlCommand: { input: await session.translate({ ...query }) },
      });
      session.views = viewsAfter(session.views, text);
      return rows;
    });
    result.catch(() => undefined); // The actions of its DataFrame report a failure.
    commandResults.set(query, result);
    return query;
  }

  table(name: string): Query {
    this.#checkLive();
    return this.#pinned({ kind: 'table', parts: parseTableName(name) });
  }

  analyze(query: Query): Promise<readonly Field[]> {
    return this.#inTurn('read', (session) => session.analyze(query));
  }

  fact<Fact extends keyof PlanFacts>(query: Query, fact: Fact): Promise<PlanFacts[Fact]> {
    return this.#inTurn('read', async (session) =>
      PLAN_FACTS[fact](
        (request) => session.server.call('AnalyzePlan', request),
        await session.translate(query),
      ),
    );
  }

  sameSemantics(query: Query, other: Query): Promise<boolean> {
    return this.#inTurn('read', async (session) => {
      const [targetPlan, otherPlan] = [
        { root: await session.translate(query) },
        { root: await session.translate(other) },
      ];
      const { sameSemantics } = await session.server.call('AnalyzePlan', {
        sameSemantics: { targetPlan, otherPlan },
      });
      return !!sameSemantics?.result;
    });
  }

  async explain(
    query: Query,
    explainMode: ExplainMode,
    { signal }: ActionOptions,
  ): Promise<string> {
    if (explainMode === 'analyze')
      throw onlyInProcess("explain('analyze')", "Spark's web UI has a query's metrics.");
    return this.#inTurn(
      'read',
      async (session) => {
        const plan = { root: await session.translate(query, signal) };
        const { explain } = await session.server.call(
          'AnalyzePlan',
          { explain: { plan, explainMode } },
          signal,
        );
        return explain?.explainString ?? '';
      },
      signal,
    );
  }

  async execute(query: Query, options: ActionOptions): Promise<Result> {
    const { fields, batches } = await this.#inTurn(
      'read',
      (session) => session.execute(query, options),
      options.signal,
    );
    return { fields, batches: guarded(() => batches, options.signal) };
  }

  async write(query: Query, target: FileTarget, options: ActionOptions): Promise<void> {
    const { format: source, path, mode, partitionBy: partitioningColumns } = target;
    if (target.options.singlefile?.toLowerCase() === 'true')
      throw onlyInProcess('The option singleFile', 'Use coalesce(1) for a folder with one file.');
    return this.#inTurn(
      'read',
      async (session) => {
        const input = await session.translate(query, options.signal);
        const writeOperation = {
          input,
          source,
          path,
          mode,
          partitioningColumns,
          options: optionPairs(target.options),
        };
        await session.perform({ writeOperation }, options);
      },
      options.signal,
    );
  }

  command(command: Command): Promise<void> {
    // Nothing awaits a registration, so it fails at once.
    if (command.kind === 'registerFunction')
      throw javaScriptRefused(`The JavaScript function \`${command.udf.name}\``);
    return this.#inTurn('change', async (session) => {
      if (command.kind === 'set') return session.set(command.key, command.value);
      if (command.kind === 'unset') {
        await session.server.call('Config', { operation: { unset: { keys: [command.key] } } });
        return;
      }
      const relation = await session.translate(command.query);
      if (command.kind === 'createView') {
        const { name, global: isGlobal, replace } = command;
        await session.perform({
          createDataframeView: { input: relation, name, isGlobal, replace },
        });
        if (!isGlobal)
          session.views = withView(session.views, parseTableName(name)[0], command.query);
      } else {
        await session.server.call(
          'AnalyzePlan',
          command.kind === 'cache'
            ? { persist: { relation, storageLevel: command.level } }
            : { unpersist: { relation } },
        );
      }
    });
  }

  setting(key: string): Promise<string | undefined> {
    return this.#inTurn('read', async ({ server }) => {
      const { pairs } = await server.call('Config', { operation: { getOption: { keys: [key] } } });
      return pairs?.[0]?.value;
    });
  }

  newSession(): Backend {
    this.#checkLive();
    const sibling = new ConnectBackend(this.#session.server.channel, this.#conf);
    // It must see the global views and the tables that this session has been told to make.
    const earlier = this.#turns.read(async () => undefined);
    void sibling.#turns.change(() => earlier);
    return sibling;
  }

  async stop(): Promise<void> {
    if (this.#stopped) return;
    this.#stopped = true;
    const { server } = this.#session;
    await this.#turns.change(async () => {
      // A session that cannot be released now expires on the server.
      if (server.opened)
        await server
          .attempt('ReleaseSession', {}, AbortSignal.timeout(CLOSE_TIMEOUT))
          .catch(() => undefined);
    });
  }

  #pinned(query: Query): Query {
    viewsAtBirth.set(
      query,
      this.#turns.read(async () => this.#session.views),
    );
    return query;
  }

  #checkLive(): void {
    if (this.#stopped) throw sessionStopped();
  }

  async #inTurn<T>(
    kind: 'read' | 'change',
    work: (session: RemoteSession) => Promise<T>,
    signal?: AbortSignal,
  ): Promise<T> {
    try {
      this.#checkLive();
      checkSignal(signal);
      const result = this.#turns[kind](async () => {
        await this.#session.open();
        checkSignal(signal);
        return work(this.#session);
      });
      return await unlessAborted(result, signal);
    } catch (error) {
      checkSignal(signal);
      throw asSparkError(error);
    }
  }
}
