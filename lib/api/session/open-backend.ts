import type { Backend } from '../../backend/backend';
import { notImplemented } from '../../errors/spark-error';
import { LocalBackend } from '../../local/local-backend';

/** The engine in this process, or the Spark Connect server at `remote`. */
export function openBackend(remote: string | undefined, conf: Record<string, string>): Backend {
  if (remote !== undefined)
    throw notImplemented('Spark Connect: leave out remote() and unset SPARK_REMOTE');
  return new LocalBackend(conf);
}
