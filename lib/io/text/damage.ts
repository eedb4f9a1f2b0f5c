import { SparkError } from '../../errors/spark-error';
import type { Notice } from '../notices';
import { lineNumber, type Place } from './place';

export interface Damage {
  readonly place: Place;
  /** A clause with no full stop. */
  readonly reason: string;
}

/** The error of the mode FAILFAST. Spark gives its class to any failed read, and names the cause. */
export function failFast({ place, reason }: Damage): SparkError {
  return new SparkError(
    'FAILED_READ_FILE.NO_HINT',
    `The record at line ${lineNumber(place)} is damaged (MALFORMED_RECORD_IN_PARSING): ${reason}. The mode PERMISSIVE would read what it can of it.`,
  );
}

const DROPPED = 'Such rows were left out.';
const KEPT =
  "What could not be read is NULL. To see such rows, add a STRING column called _corrupt_record to the schema; to stop at one, set the option mode to 'FAILFAST'.";

/** Counts the records of one piece that could not be read, for the query's one warning. */
export class DamageReport {
  #count = 0;
  #first: Damage | undefined;

  /** With `dropped`, the mode is DROPMALFORMED. */
  constructor(private readonly dropped: boolean) {}

  /** `describe` is called for the first only. */
  add(describe: () => Damage): void {
    this.#count++;
    this.#first ??= describe();
  }

  send(
    notify: (notice: Notice) => void,
    topic = 'Damaged rows',
    outcome = this.dropped ? DROPPED : KEPT,
  ): void {
    if (!this.#first) return;
    const { place, reason } = this.#first;
    notify({ topic, count: this.#count, place, example: `${reason}. ${outcome}` });
  }
}
