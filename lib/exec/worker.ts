// The entry point of a worker thread.
import { parentPort, type MessagePort } from 'node:worker_threads';
import { runJob, type JobName } from './jobs';
import { Control } from './threads/control';
import { describeFailure, type Reply, type Request } from './threads/messages';
import { takeOwnedBuffers } from './threads/portable';

const port = parentPort as MessagePort;

port.on('message', async ({ job, argument, settings }: Request) => {
  try {
    const control = new Control(settings, false);
    const result = await runJob(job as JobName, argument as never, control);
    port.postMessage({ result, notices: control.notices } satisfies Reply, takeOwnedBuffers());
  } catch (error) {
    takeOwnedBuffers();
    port.postMessage({ failure: describeFailure(error) } satisfies Reply);
  }
});
