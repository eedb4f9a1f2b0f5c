import { AnalysisException } from '../../errors/spark-error';
import type { Expression } from '../../plan/expression';
import { comparator, groupingKey, type Comparator } from '../../types/ordering';
import { isIntegral, type SqlType } from '../../types/sql-type';
import type { Value } from '../../types/value';
import { detached } from '../aggregate/kept-value';
import { only } from '../array/parameters';
import { withoutNegativeZero } from '../array/sets';
import type { Accumulator, AggregateFunction, ResolveContext, Resolver } from '../definition';
import { murmur3 } from '../hash/murmur3';
import { checkArity, coerce } from '../signature';
import { presentConstant, refuseDistinct, soleOrdering, withinGroupError } from './arguments';
import { entriesOf, entryFor, type ValueTable } from './value-table';

/** Which of the most frequent values wins. */
type Tie = 'least' | 'greatest' | 'any';

interface Tally {
  readonly value: Value;
  count: number;
}

function isDeterministic(args: readonly Expression[], context: ResolveContext): boolean {
  if (context.constant(args[1]) === undefined) {
    throw new AnalysisException('NON_FOLDABLE_ARGUMENT', '`mode` needs a constant as argument 2.');
  }
  const value = presentConstant(args, 1, context);
  coerce(args, 1, only('boolean', 'BOOLEAN'), context);
  return value === true;
}

const resolve: Resolver = (written, context) => {
  checkArity(written, context, 0, 2);
  refuseDistinct(context);
  if (written.length === 0) {
    const { expression, descending } = soleOrdering(context);
    const tie: Tie = descending ? 'greatest' : 'least';
    return { args: [expression], type: expression.type, options: tie };
  }
  if (context.withinGroup) {
    throw withinGroupError(
      'WRONG_NUM_ORDERINGS',
      context,
      'takes an argument or WITHIN GROUP, not both',
    );
  }
  const tie: Tie = written.length > 1 && isDeterministic(written, context) ? 'least' : 'any';
  return { args: [written[0]], type: written[0].type, options: tie };
};

/** Spark takes the tie that comes first in its hash table. For a few integers that place is known. */
function tableSlot(value: Value): number {
  const whole = BigInt(value as number | bigint);
  const code =
    typeof value === 'bigint' ? Number(BigInt.asIntN(32, whole ^ (whole >> 32n))) : Number(value);
  return murmur3.int(code, 0) & 63;
}

function preference(tie: Tie, type: SqlType): Comparator {
  const compare = comparator(type);
  if (tie === 'greatest') return (left, right) => compare(right, left);
  if (tie === 'least' || !isIntegral(type)) return compare;
  return (left, right) => tableSlot(left) - tableSlot(right);
}

function tally(table: ValueTable<Tally>, value: Value, count: number): ValueTable<Tally> {
  const create = (): Tally => ({ value: withoutNegativeZero(detached(value)), count: 0 });
  entryFor(table, groupingKey(value), create).count += count;
  return table;
}

export const mode: AggregateFunction = {
  kind: 'aggregate',
  name: 'mode',
  docs: {
    usage: 'mode(x[, deterministic]), mode() WITHIN GROUP (ORDER BY x)',
    summary: 'The most frequent value. Of several: any, or the least, or the first in the order.',
    example: ['SELECT mode(x) FROM VALUES (4), (7), (7) t(x)', '7'],
  },
  clauses: ['withinGroup'],
  resolve,
  // Spark's names show the opposite of the direction that was written.
  display: ([value], { options }) =>
    options === 'any'
      ? `mode(${value})`
      : `mode() WITHIN GROUP (ORDER BY ${value}${options === 'least' ? ' DESC' : ''})`,
  accumulate({ type, options }): Accumulator<ValueTable<Tally>> {
    const prefer = preference(options as Tie, type);
    const better = (best: Tally, next: Tally): Tally =>
      (best.count - next.count || prefer(next.value, best.value)) < 0 ? next : best;
    return {
      initial: () => [],
      update: (table, value: Value) => tally(table, value, 1),
      merge: (table, other) =>
        entriesOf(other).reduce((all, each) => tally(all, each.value, each.count), table),
      finish: (table) => (table.length > 0 ? entriesOf(table).reduce(better).value : null),
    };
  },
};
