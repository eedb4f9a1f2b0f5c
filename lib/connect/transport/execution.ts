import { randomUUID } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import type { ActionOptions, Progress } from '../../backend/backend';
import { checkSignal } from '../../errors/cancellation';
import type { Message } from '../protocol/schema';
import { CallFailure } from './failure';
import type { ServerSession } from './server-session';

export type Responses = AsyncGenerator<Message<'ExecuteResponse'>, void>;

const UNKNOWN_OPERATION = [
  'INVALID_HANDLE.OPERATION_NOT_FOUND',
  'INVALID_HANDLE.SESSION_NOT_FOUND',
];
/** The milliseconds before each attempt to interrupt an operation that may still be on its way. */
const INTERRUPT_DELAYS = [0, 100, 1000];
const RELEASE_TIMEOUT = 10_000;

function progressOf({ stages = [] }: Message<'Progress'>): Progress {
  const total = (key: keyof Message<'Stage'>): number =>
    stages.reduce((sum, stage) => sum + Number(stage[key] ?? 0), 0);
  return { completedTasks: total('numCompletedTasks'), totalTasks: total('numTasks') };
}

/** Stops an operation and frees its result. If this fails, the server does so after a while. */
async function release(
  session: ServerSession,
  operationId: string,
  mayBeOnItsWay: boolean,
): Promise<void> {
  const signal = AbortSignal.timeout(RELEASE_TIMEOUT);
  for (const delay of mayBeOnItsWay ? INTERRUPT_DELAYS : []) {
    await sleep(delay);
    const request = { interruptType: 'operationId', operationId } as const;
    if ((await session.attempt('Interrupt', request, signal)).interruptedIds) break;
  }
  await session.attempt('ReleaseExecute', { operationId, releaseAll: {} }, signal);
}

/**
 * Runs a plan exactly once, and gives each of its responses exactly once. When the stream breaks or the
 * server ends it early, this reattaches after the last response that it has seen. The plan is sent again
 * only if the server says that it never arrived.
 */
export async function* execute(
  session: ServerSession,
  plan: Message<'Plan'>,
  { signal, onProgress }: ActionOptions = {},
): Responses {
  const [operationId, retries] = [randomUUID(), session.retries(signal)];
  const request = {
    operationId,
    plan,
    requestOptions: [{ reattachOptions: { reattachable: true } }],
  };
  let [sent, complete] = [false, false];
  let lastResponseId: string | undefined;
  try {
    while (!complete) {
      const reattaching: boolean = sent;
      const responses = reattaching
        ? session.stream('ReattachExecute', { operationId, lastResponseId }, signal)
        : session.stream('ExecutePlan', request, signal);
      sent = true;
      try {
        for await (const response of responses) {
          retries.succeeded();
          lastResponseId = response.responseId;
          complete ||= !!response.resultComplete;
          if (response.executionProgress) onProgress?.(progressOf(response.executionProgress));
          yield response;
        }
      } catch (error) {
        const errorClass = (error instanceof CallFailure && error.errorClass) || '';
        if (reattaching && !lastResponseId && UNKNOWN_OPERATION.includes(errorClass)) sent = false;
        // The first request can overtake the answer that it had not arrived.
        else if (errorClass === 'INVALID_HANDLE.OPERATION_ALREADY_EXISTS') continue;
        else if (!complete) await retries.after(error);
      }
    }
  } catch (error) {
    checkSignal(signal);
    await session.fail(error);
  } finally {
    release(session, operationId, !!signal?.aborted && !lastResponseId).catch(() => undefined);
  }
}
