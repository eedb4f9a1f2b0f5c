import type { Notice } from '../notices';
import type { Place } from './place';

const EXCERPT_LENGTH = 60;

/** The start of a user's text, on one line and in quotes. */
export function excerpt(text: string): string {
  const start = text.slice(0, EXCERPT_LENGTH).toWellFormed();
  return JSON.stringify(text.length > EXCERPT_LENGTH ? `${start}…` : start);
}

/** Counts the records of one piece that could not be read, for the query's one warning. */
export class DamageReport {
  #count = 0;
  #first: { place: Place; reason: string } | undefined;

  /** With `dropped`, the mode is DROPMALFORMED. */
  constructor(private readonly dropped: boolean) {}

  /** `describe` is called for the first only. Its `reason` is a clause with no full stop. */
  add(describe: () => { place: Place; reason: string }): void {
    this.#count++;
    this.#first ??= describe();
  }

  send(notify: (notice: Notice) => void): void {
    if (!this.#first) return;
    const { place, reason } = this.#first;
    const outcome = this.dropped
      ? 'Such rows were left out.'
      : "What could not be read is NULL. To see such rows, add a STRING column called _corrupt_record to the schema; to stop at one, set the option mode to 'FAILFAST'.";
    notify({ topic: 'Damaged rows', count: this.#count, place, example: `${reason}. ${outcome}` });
  }
}
