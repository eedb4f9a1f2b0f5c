// Everything that a worker can be asked to do.
import { runSurvey } from '../io';
import { partitionFew } from './aggregate/flush';
import { aggregatePart } from './aggregate/partial';
import { cachePart } from './cache';
import { collectPart, streamPart } from './collect';
import { buildTable } from './join/table';
import { distributePart } from './sort/buckets';
import { samplePart } from './sort/spilled';
import { topOfPart } from './sort/top';
import { scatterPart } from './spill/scatter';
import type { Control } from './threads/control';
import { resume } from './threads/suspension';
import { contendersOfPart } from './window/contenders';

const JOBS = {
  collect: collectPart,
  cache: cachePart,
  stream: streamPart,
  resume,
  aggregate: aggregatePart,
  partitionFew,
  scatter: scatterPart,
  sample: samplePart,
  buildTable,
  contenders: contendersOfPart,
  distribute: distributePart,
  survey: runSurvey,
  top: topOfPart,
};

export type JobName = keyof typeof JOBS;
export type JobArgument<N extends JobName> = Parameters<(typeof JOBS)[N]>[0];
export type JobResult<N extends JobName> = Awaited<ReturnType<(typeof JOBS)[N]>>;

export async function runJob<N extends JobName>(
  job: N,
  argument: JobArgument<N>,
  control: Control,
): Promise<JobResult<N>> {
  const result = await JOBS[job](argument as never, control);
  control.charge();
  return result as JobResult<N>;
}
