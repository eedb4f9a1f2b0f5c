import type { SqlType } from '../../types/sql-type';
import { concatVectors } from '../../vector/concat';
import { rowsWhere, select, selectRows } from '../../vector/select';
import { countRows, dictionaryVector, type Batch, type Vector } from '../../vector/vector';

/** The rows of a batch that still lack a result, while branches give results to some at a time. */
export class Undecided {
  /** Those rows, as a batch. */
  rows: Batch;
  #origins: Int32Array;
  readonly #places: Int32Array;
  readonly #results: Vector[] = [];

  constructor(batch: Batch) {
    this.rows = batch;
    this.#origins = rowsWhere(batch.length, () => true);
    this.#places = new Int32Array(batch.length).fill(-1);
  }

  /** Gives the rows that pass `test` the results that `compute` gives for just them. */
  decide(
    test: (row: number) => boolean,
    compute: (rows: Batch, chosen: Int32Array) => Vector,
  ): void {
    const { rows } = this;
    const origins = this.#origins;
    const chosen = rowsWhere(rows.length, test);
    if (chosen.length === 0) return;
    const first = countRows(this.#results);
    this.#results.push(compute(selectRows(rows, chosen), chosen));
    chosen.forEach((row, index) => (this.#places[origins[row]] = first + index));
    const left = rowsWhere(rows.length, (row) => this.#places[origins[row]] < 0);
    this.#origins = left.map((row) => origins[row]);
    this.rows = selectRows(rows, left);
  }

  /** The results in the order of the batch, and NULL for the rows that got none. */
  finish(type: SqlType): Vector {
    const results = this.#results;
    if (results.length === 1) return select(results[0], this.#places);
    return dictionaryVector(concatVectors(type, results), this.#places);
  }
}
