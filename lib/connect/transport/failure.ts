import { status, type StatusObject } from '@grpc/grpc-js';
import { AnalysisException, ParseException, SparkError } from '../../errors/spark-error';
import { decode } from '../protocol/codec';
import type { Message } from '../protocol/schema';
import type { Endpoint } from './connection-string';

type Detail = 'ErrorInfo' | 'RetryInfo';

const ADVICE: Partial<Record<status, readonly [errorClass: string, advice: string]>> = {
  [status.UNAVAILABLE]: [
    'CONNECT_SERVER_UNAVAILABLE',
    'Check that it is running, and the host, port and use_ssl of the connection string.',
  ],
  [status.UNAUTHENTICATED]: [
    'CONNECT_UNAUTHENTICATED',
    'Check the token of the connection string.',
  ],
  [status.PERMISSION_DENIED]: ['CONNECT_PERMISSION_DENIED', 'Check what this user may do there.'],
  [status.UNIMPLEMENTED]: ['NOT_IMPLEMENTED', 'Check that it is Spark Connect, of Spark 4.'],
};

/** The SQL that stands in for our extra functions can fail only through `raise_error`. */
const RAISED_BY_US = /^\[USER_RAISED_EXCEPTION\] \[(BITMAP_INPUT_TOO_LARGE)\] ([^.]*\.)/;

function detailOf<Name extends Detail>(
  { metadata }: StatusObject,
  name: Name,
): Message<Name> | undefined {
  const [trailer] = metadata.get('grpc-status-details-bin');
  try {
    const { details } = decode('Status', trailer as Buffer);
    const bytes = details?.find(({ typeUrl }) => typeUrl?.endsWith(`google.rpc.${name}`))?.value;
    return bytes && decode(name, bytes);
  } catch {
    return undefined; // With no readable details, the status still says what went wrong.
  }
}

/** A call that ended with a gRPC status other than OK. It never reaches a user as it is. */
export class CallFailure extends Error {
  readonly code: status;
  /** What Spark said about its exception, if it was Spark that failed the call. */
  readonly facts: Readonly<Record<string, string | undefined>> | undefined;
  /** The milliseconds after which the server asks to be tried again. */
  readonly retryDelay: number | undefined;

  constructor(outcome: StatusObject) {
    super(outcome.details);
    this.code = outcome.code;
    const [error, retry] = [detailOf(outcome, 'ErrorInfo'), detailOf(outcome, 'RetryInfo')];
    this.facts =
      error && Object.fromEntries((error.metadata ?? []).map(({ key, value }) => [key, value]));
    const { seconds = 0n, nanos = 0 } = retry?.retryDelay ?? {};
    this.retryDelay = retry && Number(seconds) * 1e3 + nanos / 1e6;
  }

  get errorClass(): string | undefined {
    return this.facts?.errorClass ?? /^\[([A-Z_][A-Z\d_.]+)\] /.exec(this.message)?.[1];
  }

  /** Whether the fault is in the connection, so that the same call may work later. */
  get transient(): boolean {
    if (this.code === status.UNAVAILABLE || this.retryDelay !== undefined) return true;
    if (this.facts) return this.errorClass === 'INVALID_CURSOR.DISCONNECTED';
    // These are how grpc-js reports a stream that was reset under it.
    return (
      [status.INTERNAL, status.CANCELLED].includes(this.code) &&
      /RST_STREAM|Call cancelled|Write error/i.test(this.message)
    );
  }

  toSparkError({ host, port, secrets }: Endpoint, message = this.message): SparkError {
    const text = secrets.reduce((shown, secret) => shown.replaceAll(secret, '***'), message).trim();
    if (!this.facts) {
      const [errorClass, advice] = ADVICE[this.code] ?? [
        'CONNECT_CALL_FAILED',
        "See the server's log.",
      ];
      const fault = `A call to the Spark server at ${host}:${port} ended with ${status[this.code]} (${text}).`;
      return new SparkError(errorClass, `${fault} ${advice}`);
    }
    const [, raised, reason] = RAISED_BY_US.exec(text) ?? [];
    if (raised) return new SparkError(raised, reason);
    const { errorClass = 'SPARK_SERVER_ERROR' } = this;
    const is = (name: string): boolean => !!this.facts?.classes?.includes(`.${name}"`);
    const Failure = is('ParseException')
      ? ParseException
      : is('AnalysisException')
        ? AnalysisException
        : SparkError;
    return new Failure(errorClass, text.replace(`[${errorClass}] `, ''));
  }
}
