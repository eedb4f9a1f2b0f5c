import {
  Client,
  connectivityState,
  credentials,
  Metadata,
  status,
  type ChannelOptions,
  type StatusObject,
} from '@grpc/grpc-js';
import { asBuffer } from '../../types/utf8';
import { decode, encode } from '../protocol/codec';
import type { Method, Request, Response } from '../protocol/schema';
import { METHODS } from '../protocol/service-messages';
import type { Endpoint } from './connection-string';
import { CallFailure } from './failure';

/** How many milliseconds the client waits. */
export interface Patience {
  /** For one attempt to open a connection. */
  readonly connecting: number;
  /** For a server that has never answered. */
  readonly firstContact: number;
  /** For a server that has answered before to come back. */
  readonly outage: number;
}

const PATIENCE: Patience = { connecting: 10_000, firstContact: 1000, outage: 60_000 };

/** The arguments of gRPC's client for an endpoint. */
export function channelArguments(endpoint: Endpoint): ConstructorParameters<typeof Client> {
  const { host, port, encrypted, loopback, secrets, keepalive } = endpoint;
  const options: ChannelOptions = {
    'grpc.max_receive_message_length': -1,
    'grpc.initial_reconnect_backoff_ms': 100,
    'grpc.max_reconnect_backoff_ms': 2000,
    'grpc.service_config_disable_resolution': 1,
    // A proxy from the environment would take unencrypted loopback traffic off this machine.
    'grpc.enable_http_proxy': loopback ? 0 : 1,
    ...(keepalive && {
      'grpc.keepalive_time_ms': keepalive.every,
      'grpc.keepalive_timeout_ms': keepalive.timeout,
      'grpc.keepalive_permit_without_calls': Number(keepalive.idle),
    }),
  };
  // Nor is a resolver trusted to say where an unencrypted token goes.
  const pinned = host === 'localhost' && !encrypted && secrets.length > 0;
  const security = encrypted ? credentials.createSsl() : credentials.createInsecure();
  return [`dns:${pinned ? '127.0.0.1' : host}:${port}`, security, options];
}

/** The connection to one server, which its sessions share. It keeps no process alive when idle. */
export class Channel {
  readonly #endpoint: Endpoint;
  readonly #client: Client;
  readonly #headers = new Metadata();

  constructor(
    endpoint: Endpoint,
    readonly patience = PATIENCE,
  ) {
    this.#endpoint = endpoint;
    this.#client = new Client(...channelArguments(endpoint));
    for (const [name, value] of Object.entries(endpoint.headers)) this.#headers.set(name, value);
  }

  get endpoint(): Endpoint {
    return this.#endpoint;
  }

  /**
   * One attempt at a call. On the wire every method is one request followed by responses, whether or
   * not it is declared to stream. All that arrived before a failure is given before it is thrown.
   */
  async *call<M extends Method>(
    method: M,
    request: Request<M>,
    signal?: AbortSignal,
  ): AsyncGenerator<Response<M>> {
    const [requestName, responseName] = METHODS[method];
    const bytes = asBuffer(encode(requestName, request));
    await this.#connected();
    signal?.throwIfAborted();
    const stream = this.#client.makeServerStreamRequest(
      `/spark.connect.SparkConnectService/${method}`,
      () => bytes,
      (received) => decode(responseName, received),
      request,
      this.#headers.clone(),
    );
    let outcome: StatusObject | undefined;
    let wake = (): void => undefined;
    const cancel = (): void => stream.cancel();
    stream.on('readable', () => wake());
    stream.on('error', () => undefined); // The status says the same.
    stream.on('status', (received: StatusObject) => {
      outcome = received;
      wake();
    });
    signal?.addEventListener('abort', cancel);
    try {
      for (;;) {
        signal?.throwIfAborted();
        const response = stream.read() as Response<M> | null;
        if (response) yield response;
        else if (!outcome) await new Promise<void>((resolve) => (wake = resolve));
        else if (outcome.code === status.OK) return;
        else throw new CallFailure(outcome);
      }
    } finally {
      signal?.removeEventListener('abort', cancel);
      if (!outcome) cancel();
    }
  }

  /** gRPC would wait for ever for a host that neither accepts nor refuses. */
  async #connected(): Promise<void> {
    const [channel, deadline] = [this.#client.getChannel(), Date.now() + this.patience.connecting];
    for (;;) {
      const state = channel.getConnectivityState(true);
      if (state !== connectivityState.IDLE && state !== connectivityState.CONNECTING) return;
      const late = await new Promise((resolve) =>
        channel.watchConnectivityState(state, deadline, resolve),
      );
      if (late)
        throw new CallFailure({
          code: status.UNAVAILABLE,
          details: 'no answer',
          metadata: new Metadata(),
        });
    }
  }
}
