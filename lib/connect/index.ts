import type { Backend } from '../backend/backend';
import { ConnectBackend } from './connect-backend';
import { Channel } from './transport/channel';
import { parseConnectionString } from './transport/connection-string';

/** A new session on the server that a connection string names. */
export function connect(url: string, conf: Readonly<Record<string, string>>): Backend {
  const endpoint = parseConnectionString(url);
  return new ConnectBackend(new Channel(endpoint), conf, endpoint.sessionId);
}
