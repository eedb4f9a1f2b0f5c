import type { ActionOptions, Progress, Result } from '../backend/backend';
import { mayShowProgress, trackProgress } from '../display/progress-bar';
import type { Batch } from '../vector/vector';
import { userFailure } from './user-failure';

let interruption: AbortSignal | undefined;

/** Makes `signal` cancel every action that starts from now on, in any session. */
export function interruptWith(signal: AbortSignal): void {
  interruption = signal;
}

function blamingUser(onProgress: (progress: Progress) => void): (progress: Progress) => void {
  return (progress) => {
    try {
      onProgress(progress);
    } catch (error) {
      throw userFailure('onProgress', error);
    }
  };
}

/** Runs an action so that it can be interrupted, with a progress bar unless the caller follows it. */
export async function watched<Options extends ActionOptions, T>(
  options: Options,
  action: (options: Options) => Promise<T>,
): Promise<T> {
  const { signal: own, onProgress } = options;
  const signal = own && interruption ? AbortSignal.any([own, interruption]) : (own ?? interruption);
  if (onProgress) return action({ ...options, signal, onProgress: blamingUser(onProgress) });
  if (!mayShowProgress()) return action({ ...options, signal });
  const bar = trackProgress();
  // Whoever aborts may print at once.
  signal?.addEventListener('abort', bar.end);
  try {
    return await action({ ...options, signal, onProgress: bar.onProgress });
  } finally {
    signal?.removeEventListener('abort', bar.end);
    bar.end();
  }
}

/** `watched` for a stream. The bar goes when the first batch comes, since its reader may print. */
export function watchedStream<R extends Result>(
  options: ActionOptions,
  start: (options: ActionOptions) => Promise<R>,
): Promise<R> {
  return watched(options, async (given) => {
    const result = await start(given);
    const rest = result.batches[Symbol.asyncIterator]();
    const first = await rest.next();
    async function* batches(): AsyncGenerator<Batch> {
      try {
        for (let next = first; !next.done; next = await rest.next()) yield next.value;
      } finally {
        await rest.return?.();
      }
    }
    return { ...result, batches: batches() };
  });
}
