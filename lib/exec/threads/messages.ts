import { AnalysisException, ParseException, SparkError } from '../../errors/spark-error';
import { asSparkError } from '../../errors/thrown';
import type { Notice } from '../../io';
import type { JobSettings } from './control';

export interface Request {
  readonly job: string;
  readonly argument: unknown;
  readonly settings: JobSettings;
}

/** An error as plain data: cloning one would lose its class. */
interface Failure {
  readonly name: string;
  readonly errorClass: string;
  readonly message: string;
  readonly cause: unknown;
}

export interface Outcome {
  readonly result: unknown;
  readonly notices: readonly Notice[];
}

export type Reply = (Outcome | { readonly failure: Failure }) & {
  readonly hasSuspendedJobs: boolean;
};

/** What a worker says in the middle of a job that has to spill. It is answered with a `FileGrant`. */
export const NEEDS_FILE = 'needsFile';
export type FileGrant = { readonly path: string } | { readonly failure: Failure };

/** Deno visits each element of the typed arrays in a message that arrives, unless they are in a Set. */
export type Envelope<T> = Set<T>;

export function envelope<T>(message: T): Envelope<T> {
  return new Set([message]);
}

export function describeFailure(thrown: unknown): Failure {
  const error = asSparkError(thrown);
  const { name, errorClass, cause } = error;
  const message = error.message.slice(`[${errorClass}] `.length);
  return { name, errorClass, message, cause: cause instanceof Error ? cause : undefined };
}

export function reviveFailure({ name, errorClass, message, cause }: Failure): SparkError {
  const Class = { AnalysisException, ParseException }[name] ?? SparkError;
  return new Class(errorClass, message, cause ? { cause } : {});
}
