import type { Backend } from '../../backend/backend';
import type * as Connect from '../../connect';
import { LocalBackend } from '../../local/local-backend';

/** The engine in this process, or the Spark Connect server at `remote`. */
export function openBackend(remote: string | undefined, conf: Record<string, string>): Backend {
  if (remote === undefined) return new LocalBackend(conf);
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- local users never load gRPC
  return (require('../../connect') as typeof Connect).connect(remote, conf);
}
