import type { Term } from '../../plan/unresolved-expression';
import type { Query } from '../../plan/unresolved-relation';
import { INT } from '../../types/sql-type';
import type { QueryOf } from '../queries/bind-query';
import { call, reference } from './input';

const [ROW, RANK] = ['#nearest row', '#nearest rank'];

/** Pairs each left row with every right row that it can rank, and keeps the first few. */
export function nearestQuery({
  left,
  right,
  ranking,
  count,
  type,
  direction,
}: QueryOf<'nearestByJoin'>): Query {
  const numbered: Query = {
    kind: 'withColumns',
    input: left,
    columns: [[ROW, call('monotonically_increasing_id')]],
  };
  const pairs: Query = {
    kind: 'join',
    type,
    left: numbered,
    right,
    condition: call('isnotnull', ranking),
  };
  const orderBy = [
    { expression: ranking, descending: direction === 'similarity', nullsFirst: false },
  ];
  const rank: Term = {
    kind: 'over',
    call: call('row_number'),
    window: { partitionBy: [reference(ROW)], orderBy },
  };
  const ranked: Query = { kind: 'withColumns', input: pairs, columns: [[RANK, rank]] };
  const condition = call('<=', reference(RANK), { kind: 'literal', value: count, type: INT });
  return {
    kind: 'drop',
    input: { kind: 'filter', input: ranked, condition },
    columns: [ROW, RANK],
  };
}
