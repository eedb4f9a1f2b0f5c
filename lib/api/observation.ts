import { SparkError } from '../errors/spark-error';
import type { Observer } from '../plan/unresolved-relation';
import { checkString, wrongValue } from './arguments';
import type { Row } from './row-types';
import { exportRows } from './values/export-rows';

let unnamed = 0;

/**
 * Aggregates that are computed on the way, while an action does something else with the rows.
 *
 * @example
 * const seen = new Observation();
 * await df.observe(seen, count('*').alias('rows')).write.parquet('out');
 * console.log(seen.get.rows);
 */
export class Observation {
  readonly #name: string;
  #attached = false;
  #metrics: Row | undefined;

  constructor(name = `observation ${++unnamed}`) {
    if (checkString('name', name) === '')
      throw wrongValue('name', 'a string that is not empty', name);
    this.#name = name;
  }

  /** The metrics by name, from the first action that read the observed rows. */
  get get(): Row {
    if (this.#metrics) return this.#metrics;
    const message =
      'There are no metrics yet. Pass this Observation to observe(), and await an action that reads those rows.';
    throw new SparkError('NO_OBSERVE_BEFORE_GET', message);
  }

  /** @internal */
  attach(): Observer {
    if (this.#attached)
      throw new SparkError(
        'REUSE_OBSERVATION',
        'An Observation serves one call of observe(). Make another.',
      );
    this.#attached = true;
    return {
      name: this.#name,
      report: async (fields, batches) => {
        for await (const [row] of exportRows({ fields, batches }, {})) this.#metrics ??= row;
      },
    };
  }
}
