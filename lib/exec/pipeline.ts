// What the executor runs: plain data that can be sent to a worker.
import type { Attribute, Expression } from '../plan/expression';
import type { Home } from '../vector/home';
import type { Batch } from '../vector/vector';
import type { MergeSource } from './aggregate/merge';
import type { ProbeStep, UnmatchedSource } from './join/probe';
import type { JoinPartSource } from './join/spilled';
import type { FileSource } from './sieves';
import type { BucketSource } from './sort/buckets';
import { pieceOf, type Piece } from './spill/piece';
import type { Meter } from './threads/control';
import type { WindowSource } from './window/partitions';

export interface RangeSource {
  readonly kind: 'range';
  readonly start: bigint;
  readonly step: bigint;
  readonly length: number;
}

export type Source =
  | { readonly kind: 'batch'; readonly batch: Batch; readonly home?: Home }
  | { readonly kind: 'spilled'; readonly piece: Piece }
  | FileSource
  | { readonly kind: 'iterable'; readonly open: () => AsyncIterable<Batch> }
  | RangeSource
  | MergeSource
  | BucketSource
  | WindowSource
  | JoinPartSource
  | UnmatchedSource;

export interface ProjectStep {
  readonly kind: 'project';
  readonly input: readonly Attribute[];
  readonly conditions: readonly Expression[];
  /** Each gives the rows that pass once more, as different columns. */
  readonly projections: readonly (readonly Expression[])[];
}

export interface GenerateStep {
  readonly kind: 'generate';
  readonly input: readonly Attribute[];
  readonly generator: Expression;
  readonly outer: boolean;
}

export interface SampleStep {
  readonly kind: 'sample';
  /** A uniform random number for each row. */
  readonly draw: Expression;
  readonly lowerBound: number;
  readonly upperBound: number;
  readonly withReplacement: boolean;
}

export type Step =
  | ProjectStep
  | GenerateStep
  | SampleStep
  | ProbeStep
  | { readonly kind: 'meter'; readonly meter: Meter };

/** Some rows and what is still to be done to them. */
export interface Segment {
  readonly source: Source;
  readonly steps: readonly Step[];
  /** About how many narrow rows' worth of work the source is. */
  readonly work: number;
  /** Must run on the calling thread and in order: it has a UDF or a random number generator. */
  readonly pinned?: boolean;
}

/** An operator's result, not yet computed: the rows of each segment, in order. */
export type Pipeline = readonly Segment[];

export const NARROW_ROW_BYTES = 64;

function workOfPiece({ length, bytes }: Piece): number {
  return Math.max(length, bytes / NARROW_ROW_BYTES);
}

export function workOf(batch: Batch): number {
  return workOfPiece(pieceOf(batch));
}

export function workOfPieces(pieces: readonly Piece[]): number {
  return pieces.reduce((total, piece) => total + workOfPiece(piece), 0);
}

export function totalWork(pipeline: Pipeline): number {
  return pipeline.reduce((total, { work }) => total + work, 0);
}

export function pipelineOfPieces(pieces: readonly Piece[]): Pipeline {
  return pieces
    .filter(({ length }) => length > 0)
    .map((piece) => ({
      source: 'batch' in piece ? { kind: 'batch', batch: piece.batch } : { kind: 'spilled', piece },
      steps: [],
      work: workOfPiece(piece),
    }));
}

export function pipelineOf(batches: readonly Batch[]): Pipeline {
  return pipelineOfPieces(batches.map((batch) => pieceOf(batch)));
}

export function withStep(pipeline: Pipeline, step: Step, pinned = false): Pipeline {
  return pipeline.map((segment) => ({
    ...segment,
    steps: [...segment.steps, step],
    pinned: segment.pinned || pinned,
  }));
}
