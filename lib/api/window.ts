import type { FrameBound } from '../plan/expression';
import type { Term, WindowTerm } from '../plan/unresolved-expression';
import { checkLong, type ListOf } from './arguments';
import type { ColumnOrName } from './column';
import { columnTerms, sortKeyOf, valueTerm } from './terms';

function boundOf(name: string, position: number | bigint): FrameBound<Term> {
  if (typeof position === 'number' || typeof position === 'bigint') {
    if (position <= Number.MIN_SAFE_INTEGER) return { kind: 'unboundedPreceding' };
    if (position >= Number.MAX_SAFE_INTEGER) return { kind: 'unboundedFollowing' };
  }
  const offset = Number(checkLong(name, position));
  if (offset === 0) return { kind: 'currentRow' };
  return { kind: offset < 0 ? 'preceding' : 'following', offset: valueTerm(Math.abs(offset)) };
}

/**
 * The partitions, order and frame of a window. Start one with `Window`.
 *
 * @example
 * sum('amount').over(Window.partitionBy('account').orderBy('day').rowsBetween(-6, 0));
 */
export class WindowSpec {
  /** @internal */
  constructor(/** @internal */ readonly term: WindowTerm = { partitionBy: [], orderBy: [] }) {}

  /** Gives each combination of these columns a window of its own. */
  partitionBy(...cols: ListOf<ColumnOrName>): WindowSpec {
    return new WindowSpec({ ...this.term, partitionBy: columnTerms('cols', cols) });
  }

  /** Orders the rows inside each partition. */
  orderBy(...cols: ListOf<ColumnOrName>): WindowSpec {
    return new WindowSpec({ ...this.term, orderBy: columnTerms('cols', cols).map(sortKeyOf) });
  }

  /** Frames the rows from `start` to `end` places after the current one, both included. */
  rowsBetween(start: number | bigint, end: number | bigint): WindowSpec {
    return this.#framed('rows', start, end);
  }

  /** Frames the rows whose sort key is from `start` to `end` past the current one's. */
  rangeBetween(start: number | bigint, end: number | bigint): WindowSpec {
    return this.#framed('range', start, end);
  }

  #framed(unit: 'rows' | 'range', start: number | bigint, end: number | bigint): WindowSpec {
    const frame = { unit, start: boundOf('start', start), end: boundOf('end', end) };
    return new WindowSpec({ ...this.term, frame });
  }
}

/**
 * Starts a `WindowSpec`, and names the bounds of a frame.
 *
 * @example
 * rank().over(Window.partitionBy('team').orderBy(desc('score')));
 */
export const Window = Object.freeze({
  unboundedPreceding: -Infinity,
  unboundedFollowing: Infinity,
  currentRow: 0,
  partitionBy: (...cols: ListOf<ColumnOrName>): WindowSpec => new WindowSpec().partitionBy(...cols),
  orderBy: (...cols: ListOf<ColumnOrName>): WindowSpec => new WindowSpec().orderBy(...cols),
  rowsBetween: (start: number | bigint, end: number | bigint): WindowSpec =>
    new WindowSpec().rowsBetween(start, end),
  rangeBetween: (start: number | bigint, end: number | bigint): WindowSpec =>
    new WindowSpec().rangeBetween(start, end),
});
