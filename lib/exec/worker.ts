// The entry point of a worker thread. It runs one job at a time.
import { parentPort, workerData, type MessagePort } from 'node:worker_threads';
import { expectIdle, sharedTally } from '../vector/reclaim';
import { runJob, type JobName } from './jobs';
import { Control } from './threads/control';
import {
  describeFailure,
  envelope,
  NEEDS_FILE,
  reviveFailure,
  type Envelope,
  type FileGrant,
  type Reply,
  type Request,
} from './threads/messages';
import { hasSuspendedJobs } from './threads/suspension';

const port = parentPort as MessagePort;
sharedTally(workerData as Int32Array);

let onGrant: (grant: FileGrant) => void;

async function newFile(): Promise<string> {
  port.postMessage(envelope(NEEDS_FILE));
  const grant = await new Promise<FileGrant>((resolve) => (onGrant = resolve));
  if ('failure' in grant) throw reviveFailure(grant.failure);
  return grant.path;
}

async function serve({ job, argument, settings }: Request): Promise<void> {
  try {
    const control = new Control(settings, false, newFile);
    const result = await runJob(job as JobName, argument as never, control);
    const reply = {
      result,
      notices: control.notices.splice(0),
      hasSuspendedJobs: hasSuspendedJobs(),
    };
    port.postMessage(envelope<Reply>(reply));
  } catch (error) {
    port.postMessage(
      envelope<Reply>({
        failure: describeFailure(error),
        hasSuspendedJobs: hasSuspendedJobs(),
      }),
    );
  }
  // Any table that this thread has seen may be dropped later, so it always collects once it is idle.
  expectIdle(0);
}

port.on('message', ([message]: Envelope<Request | FileGrant>) =>
  'job' in message ? void serve(message) : onGrant(message),
);
