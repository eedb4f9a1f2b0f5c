import { createHash } from 'node:crypto';
import { crc32 } from 'node:zlib';
import { SparkError } from '../errors/spark-error';
import type { ServerSession } from './transport/server-session';

/** Stores bytes in a session's cache on the server, and gives the hash that they are known by. */
export async function upload(
  session: ServerSession,
  data: Uint8Array,
  signal?: AbortSignal,
): Promise<string> {
  const hash = createHash('sha256').update(data).digest('hex');
  const artifact = { name: `cache/${hash}`, data: { data, crc: BigInt(crc32(data)) } };
  const { artifacts } = await session.call(
    'AddArtifacts',
    { batch: { artifacts: [artifact] } },
    signal,
  );
  if (artifacts?.[0]?.isCrcSuccessful) return hash;
  throw new SparkError(
    'INVALID_RESPONSE',
    'The data was damaged on its way to the server. Run the action again.',
  );
}
