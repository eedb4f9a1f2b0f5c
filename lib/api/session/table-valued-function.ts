import type { ListOf } from '../arguments';
import { callSite } from '../call-site';
import type { Column } from '../column';
import type { DataFrame } from '../dataframe/dataframe';
import { lit } from '../functions/normal';
import { refuseMissingMembers } from '../missing-members';
import { checkColumn } from '../terms';
import type { SparkSession } from './spark-session';

/**
 * Functions that give a table.
 *
 * @example spark.tvf.explode(lit([1, 2, 3]))
 */
export class TableValuedFunction {
  readonly #session: SparkSession;

  /** @internal */
  constructor(session: SparkSession) {
    this.#session = session;
  }

  /** The same as `spark.range`. */
  range(...args: Parameters<SparkSession['range']>): DataFrame<{ id: bigint }> {
    return this.#session.range(...args);
  }

  /** A row for each element of an array or entry of a map. */
  explode(collection: Column): DataFrame {
    return this.#call('explode', collection);
  }

  /** `explode`, with one row of NULL where that gives none. */
  explode_outer(collection: Column): DataFrame {
    return this.#call('explode_outer', collection);
  }

  /** `explode`, with each element's position from 0. */
  posexplode(collection: Column): DataFrame {
    return this.#call('posexplode', collection);
  }

  /** `posexplode`, with one row of NULL where that gives none. */
  posexplode_outer(collection: Column): DataFrame {
    return this.#call('posexplode_outer', collection);
  }

  /** A row for each struct of an array, with a column for each field. */
  inline(input: Column): DataFrame {
    return this.#call('inline', input);
  }

  /** `inline`, with one row of NULL where that gives none. */
  inline_outer(input: Column): DataFrame {
    return this.#call('inline_outer', input);
  }

  /** One row of the named fields of a JSON object. */
  json_tuple(input: Column, ...fields: ListOf<Column>): DataFrame {
    return this.#call('json_tuple', input, ...fields.flat());
  }

  /** The fields, dealt into `n` rows. */
  stack(n: Column | number, ...fields: ListOf<Column>): DataFrame {
    return this.#call('stack', lit(n), ...fields.flat());
  }

  /** The words that mean something in SQL, as `keyword`, and whether each is `reserved`. */
  sql_keywords(): DataFrame {
    return this.#call('sql_keywords');
  }

  /** What a server's Python workers have logged, if that is turned on. In process there are none. */
  python_worker_logs(): DataFrame {
    return this.#call('python_worker_logs');
  }

  #call(name: string, ...cols: readonly Column[]): DataFrame {
    const args = cols.map((col, index) => checkColumn(`${index + 1} of ${name}`, col));
    return this.#session.frameOf({ kind: 'tableFunction', name, args, origin: callSite() });
  }
}

refuseMissingMembers(TableValuedFunction, 'TableValuedFunction');
