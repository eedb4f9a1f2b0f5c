import type { Batch } from '../../vector/vector';

/** Tells rows that are sure to be dropped later on. It never fails, and may be left out for any row. */
export interface RowTest {
  /** The positions of the columns that it reads, among those that the format is asked for. */
  readonly columns: readonly number[];
  /** The rows that may be needed, in ascending order, in memory that the caller may write to. */
  passing(batch: Batch): Int32Array;
}

interface Tally {
  tested: number;
  passed: number;
  /** For how many more turns the test is left out. */
  rest: number;
}

/** A test that keeps more of its rows than this costs more than it saves. */
const MAX_PASSING_SHARE = 0.5;
const RESTING_TURNS = 32;

function shareOf({ tested, passed }: Tally): number {
  return tested > 0 ? passed / tested : 0;
}

/** Learns which of a scan's tests drop the most rows, so that a format can decode fewer. */
export class Sieve {
  readonly #tallies: Map<RowTest, Tally>;

  constructor(tests: readonly RowTest[]) {
    this.#tallies = new Map(tests.map((test) => [test, { tested: 0, passed: 0, rest: 0 }]));
  }

  /** The tests that are worth putting to the next rows, the best first. */
  due(): RowTest[] {
    return [...this.#tallies]
      .filter(([, tally]) => --tally.rest < 0)
      .sort(([, one], [, other]) => shareOf(one) - shareOf(other))
      .map(([test]) => test);
  }

  /** Recent rows count for more, since files are often sorted. */
  record(test: RowTest, tested: number, passed: number): void {
    const tally = this.#tallies.get(test) as Tally;
    tally.tested = tally.tested / 2 + tested;
    tally.passed = tally.passed / 2 + passed;
    if (shareOf(tally) > MAX_PASSING_SHARE) tally.rest = RESTING_TURNS;
  }
}
