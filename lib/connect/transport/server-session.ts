import { randomUUID } from 'node:crypto';
import type { Method, Request, Response } from '../protocol/schema';
import type { Channel } from './channel';
import { CallFailure } from './failure';
import { Retries } from './retry';

/** One session on a server, and the calls that are made in it. */
export class ServerSession {
  /** The server's own id for it. Sending it back makes a call fail if the session has been lost. */
  #incarnation: string | undefined;

  constructor(
    readonly channel: Channel,
    private readonly id: string = randomUUID(),
  ) {}

  get opened(): boolean {
    return this.#incarnation !== undefined;
  }

  /** Makes the session on the server. It comes before any other call. */
  async open(): Promise<void> {
    const { serverSideSessionId = '' } = await this.call('Config', {
      operation: { getOption: {} },
    });
    this.#incarnation = serverSideSessionId;
  }

  retries(signal?: AbortSignal): Retries {
    const { outage, firstContact } = this.channel.patience;
    return new Retries(this.opened ? outage : firstContact, signal);
  }

  /** One attempt at a call. */
  stream<M extends Method>(
    method: M,
    request: Request<M>,
    signal?: AbortSignal,
  ): AsyncGenerator<Response<M>> {
    const { userId = process.env.SPARK_USER ?? process.env.USER, userAgent = 'flintframe' } =
      this.channel.endpoint;
    const caller = {
      sessionId: this.id,
      userContext: { userId },
      clientType: `${userAgent} node/${process.versions.node} os/${process.platform}`,
      clientObservedServerSideSessionId: this.#incarnation || undefined,
    };
    return this.channel.call(method, { ...caller, ...request }, signal);
  }

  /** One attempt at a call that has one response. */
  async attempt<M extends Method>(
    method: M,
    request: Request<M>,
    signal?: AbortSignal,
  ): Promise<Response<M>> {
    let last: Response<M> = {};
    for await (const response of this.stream(method, request, signal)) last = response;
    return last;
  }

  /** A call that does no harm if it is repeated. */
  async call<M extends Method>(
    method: M,
    request: Request<M>,
    signal?: AbortSignal,
  ): Promise<Response<M>> {
    for (const retries = this.retries(signal); ;) {
      try {
        return await this.attempt(method, request, signal);
      } catch (error) {
        await retries.after(error).catch((last: unknown) => this.fail(last));
      }
    }
  }

  /** Throws `error` in the form that a user may see. */
  async fail(error: unknown): Promise<never> {
    if (!(error instanceof CallFailure)) throw error;
    throw error.toSparkError(this.channel.endpoint, await this.#wholeMessage(error));
  }

  /** The trailers have only the start of a long message, and not where the failing expression was built. */
  async #wholeMessage({ facts }: CallFailure): Promise<string | undefined> {
    if (!facts?.errorId) return undefined;
    const details = await this.attempt('FetchErrorDetails', { errorId: facts.errorId }).catch(
      () => undefined,
    );
    const { message, sparkThrowable } = details?.errors?.[details.rootErrorIdx ?? 0] ?? {};
    const callSite = sparkThrowable?.queryContexts?.[0].callSite;
    return message && callSite && !message.includes(callSite)
      ? `${message.trim()}\n${callSite}`
      : message;
  }
}
