import { isIPv4 } from 'node:net';
import { SparkError } from '../../errors/spark-error';

/** What a connection string says. */
export interface Endpoint {
  /** In its canonical form. An IPv6 address is in brackets. */
  readonly host: string;
  readonly port: number;
  readonly loopback: boolean;
  readonly encrypted: boolean;
  readonly headers: Readonly<Record<string, string>>;
  /** What must never be shown. */
  readonly secrets: readonly string[];
  readonly userId?: string;
  readonly userAgent?: string;
  readonly sessionId?: string;
  readonly keepalive?: { readonly every: number; readonly timeout: number; readonly idle: boolean };
}

const DEFAULT_PORT = 15002;
const SHAPE = /^sc:\/\/(\[[\da-f:.]+\]|[^\s:/;@?#\\[\]=]+)(?::(\d+))?\/?(?:;(.*))?$/is;
const UUID = /^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/i;
const HEADER_NAME = /^(?!grpc-|.*-bin$)[\w.-]+$/i;
const HEADER_VALUE = /^[ -~]*$/;

// No part of the string is quoted, since a slip can put the token anywhere in it.
function invalid(fault: string): SparkError {
  const form = 'Write it as sc://host:port/;name=value;name=value.';
  return new SparkError('INVALID_CONNECT_URL', `The connection string ${fault}. ${form}`);
}

function parametersOf(text: string): Record<string, string> {
  const pairs = text
    .split(';')
    .filter(Boolean)
    .map((pair, index) => {
      const [, name, value] = /^([^=]+)=(.*)$/s.exec(pair) ?? [];
      if (!name) throw invalid(`has no name=value as its parameter ${index + 1}`);
      try {
        return [name.toLowerCase(), decodeURIComponent(value)];
      } catch {
        throw invalid(`has a bad % escape in its parameter ${index + 1}`);
      }
    });
  return Object.fromEntries(pairs);
}

function flag(name: string, text: string): boolean {
  if (!/^(true|false)$/i.test(text)) throw invalid(`needs true or false for ${name}`);
  return text.toLowerCase() === 'true';
}

function milliseconds(name: string, text: string): number {
  if (!/^[1-9]\d{0,8}$/.test(text)) throw invalid(`needs a number of milliseconds for ${name}`);
  return Number(text);
}

function addressOf(host: string, portText?: string): Pick<Endpoint, 'host' | 'port' | 'loopback'> {
  const port = Number(portText ?? DEFAULT_PORT);
  if (port < 1 || port > 65535) throw invalid('has a port outside 1 to 65535');
  if (!URL.canParse(`http://${host}`)) throw invalid('has a malformed host');
  const { hostname } = new URL(`http://${host}`);
  const loopback = isIPv4(hostname)
    ? hostname.startsWith('127.')
    : ['localhost', '[::1]'].includes(hostname);
  return { host: hostname, port, loopback };
}

export function parseConnectionString(url: string, environment = process.env): Endpoint {
  const match = SHAPE.exec(url);
  if (!match) throw invalid('is malformed');
  const address = addressOf(match[1], match[2]);
  const {
    token = environment.SPARK_CONNECT_AUTHENTICATE_TOKEN,
    use_ssl = 'false',
    user_id: userId,
    user_agent: userAgent,
    session_id: sessionId,
    grpc_keepalive_enabled = 'true',
    grpc_keepalive_time_ms = '60000',
    grpc_keepalive_timeout_ms = '20000',
    grpc_keepalive_without_calls = 'false',
    ...headers
  } = parametersOf(match[3] ?? '');
  if (token) headers.authorization = `Bearer ${token}`;
  for (const [name, value] of Object.entries(headers)) {
    if (!HEADER_NAME.test(name)) throw invalid('has a parameter whose name no header can have');
    if (!HEADER_VALUE.test(value))
      throw invalid('has a token or a header that is not printable ASCII');
  }
  if (sessionId !== undefined && !UUID.test(sessionId))
    throw invalid('needs a UUID for session_id');
  const secrets = [token || headers.authorization?.replace(/^\w+ /, '')].filter(Boolean);
  const keepalive = {
    every: milliseconds('grpc_keepalive_time_ms', grpc_keepalive_time_ms),
    timeout: milliseconds('grpc_keepalive_timeout_ms', grpc_keepalive_timeout_ms),
    idle: flag('grpc_keepalive_without_calls', grpc_keepalive_without_calls),
  };
  return {
    ...address,
    encrypted: flag('use_ssl', use_ssl) || (secrets.length > 0 && !address.loopback),
    headers,
    secrets,
    userId,
    userAgent,
    sessionId,
    keepalive: flag('grpc_keepalive_enabled', grpc_keepalive_enabled) ? keepalive : undefined,
  };
}
