// Cuts a pipeline into runs of consecutive rows, one for each task.
import { sliceBatch } from '../../vector/slice';
import type { Pipeline, Segment } from '../pipeline';

const MAX_TASKS_PER_THREAD = 4;
/** Sending a task and writing its code take as long as a tenth of this many batches. */
const WORTHWHILE_BATCHES = 64;

/** Several tasks for each thread even out differences in speed, if there is work enough for them. */
export function tasksPerThread(work: number, threads: number, batchSize: number): number {
  const worthwhile = Math.floor(work / (threads * WORTHWHILE_BATCHES * batchSize));
  return Math.max(1, Math.min(worthwhile, MAX_TASKS_PER_THREAD));
}

/** Slices that start at a multiple of this share their bitmaps with the whole. */
const ROW_ALIGNMENT = 8;

function rowsOf({ source }: Segment): number | undefined {
  if (source.kind === 'batch') return source.batch.length;
  return source.kind === 'range' ? source.length : undefined;
}

function slice(segment: Segment, start: number, end: number, rows: number): Segment {
  const { source } = segment;
  const work = (segment.work * (end - start)) / rows;
  if (source.kind === 'batch') {
    return { ...segment, work, source: { ...source, batch: sliceBatch(source.batch, start, end) } };
  }
  if (source.kind !== 'range') return segment;
  const first = source.start + BigInt(start) * source.step;
  return { ...segment, work, source: { ...source, start: first, length: end - start } };
}

/** `nextWork` is asked how much work each task should have. */
export function* tasksOf(pipeline: Pipeline, nextWork: () => number): Generator<Pipeline> {
  let task: Segment[] = [];
  let room = nextWork();
  for (const segment of pipeline) {
    const rows = rowsOf(segment) ?? 1;
    for (let start = 0; start < rows;) {
      const fitting = Math.ceil((rows * room) / segment.work / ROW_ALIGNMENT) * ROW_ALIGNMENT;
      const end = Math.min(rows, start + fitting);
      const piece = slice(segment, start, end, rows);
      task.push(piece);
      room -= piece.work;
      start = end;
      if (room > 0) continue;
      yield task;
      [task, room] = [[], nextWork()];
    }
  }
  if (task.length > 0) yield task;
}
