// Runs a pipeline on this thread.
import { Slab } from '../vector/slab';
import { splitBatch } from '../vector/slice';
import type { Batch } from '../vector/vector';
import { mergeGroups } from './aggregate/merge';
import { probeOperator, unmatchedRows } from './join/probe';
import { readJoinPart } from './join/spilled';
import { generateOperator, projectOperator, sampleOperator, type Operator } from './operators';
import type { Pipeline, Source, Step } from './pipeline';
import { readRange } from './range';
import { FileReader, type FileSource } from './sieves';
import { readBucket } from './sort/buckets';
import { load } from './spill/piece';
import type { Control } from './threads/control';
import { readWindow } from './window/partitions';

function read(
  source: Exclude<Source, FileSource>,
  control: Control,
): Iterable<Batch> | AsyncIterable<Batch> {
  switch (source.kind) {
    case 'batch':
      return [source.batch];
    case 'spilled':
      return [load(source.piece)];
    case 'iterable':
      return source.open();
    case 'range':
      return readRange(source, control.batchSize);
    case 'merge':
      return mergeGroups(source, control);
    case 'bucket':
      return [readBucket(source)];
    case 'window':
      return [readWindow(source)];
    case 'joinPart':
      return readJoinPart(source, control);
    case 'unmatched':
      return unmatchedRows(source, control.batchSize);
  }
}

function operatorOf(step: Step, control: Control): Operator {
  switch (step.kind) {
    case 'project':
      return projectOperator(step);
    case 'generate':
      return generateOperator(step, control.batchSize);
    case 'sample':
      return sampleOperator(step);
    case 'probe':
      return probeOperator(step, control.batchSize);
    case 'meter':
      return (batch) => (control.charge(step.meter, batch.length), [batch]);
  }
}

/** How many batches' worth of rows may be handed on at once. A cache has already cut its own. */
function wholeBatches(source: Source): number {
  return source.kind === 'batch' && source.home ? Infinity : 16;
}

export interface Reading {
  /** A batch that no step has to touch is handed on uncut, for a reader that cuts its own morsels. */
  readonly whole?: boolean;
  /** Lets a batch's memory be used again once the reader has asked for the next. */
  readonly transient?: boolean;
  /** For a reader that keeps transient batches a while: is called when it has to let go of them. */
  readonly letGo?: () => Promise<unknown> | undefined;
}

/** The rows of a pipeline, in batches that are not empty. */
export async function* flow(
  pipeline: Pipeline,
  control: Control,
  { whole, transient, letGo }: Reading = {},
): AsyncGenerator<Batch> {
  // A file's batch outlives what the steps make of each part of it.
  const [slab, fileSlab] = transient ? [new Slab(), new Slab()] : [];
  const files = new FileReader(control);
  const operators = new Map<Step, Operator>();
  const start = (step: Step, batch: Batch): Iterator<Batch> => {
    if (!operators.has(step)) operators.set(step, operatorOf(step, control));
    return (operators.get(step) as Operator)(batch)[Symbol.iterator]();
  };
  const recycle = async (): Promise<void> => {
    await letGo?.();
    slab?.reset();
  };
  for (const segment of pipeline) {
    const { source, steps } = segment;
    const rows = control.batchSize * (whole && steps.length === 0 ? wholeBatches(source) : 1);
    // A reader that gathers batches as they are read decides alone how many make a run.
    const memory = letGo && steps.length === 0 ? undefined : fileSlab;
    const batches =
      source.kind === 'file' ? files.read(source, segment, memory) : read(source, control);
    for await (const large of batches) {
      // One iterator for each step that has a batch under way, so a long chain needs no deep stack.
      const open: Iterator<Batch>[] = [splitBatch(large, rows)];
      while (open.length > 0) {
        if (open.length === 1 && !letGo) slab?.reset();
        else if (open.length === 1 && slab?.isHalfFull) await recycle();
        const { done, value } = Slab.using(slab, () => open[open.length - 1].next());
        const paused = control.pause();
        if (paused) await paused;
        if (done) open.pop();
        else if (value.length === 0) continue;
        else if (open.length <= steps.length) open.push(start(steps[open.length - 1], value));
        else {
          yield value;
          control.charge();
        }
      }
      if (letGo && fileSlab?.isHalfFull) await recycle();
      if (!letGo || fileSlab?.isHalfFull) fileSlab?.reset();
    }
    control.finishSegment();
  }
  await recycle();
  fileSlab?.reset();
}
