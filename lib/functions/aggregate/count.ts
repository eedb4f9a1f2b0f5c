import { FALSE } from '../../plan/expression';
import { BIGINT, BOOLEAN } from '../../types/sql-type';
import { i64 } from '../../wasm/instructions';
import type { I64 } from '../../wasm/node';
import type { AggregateFunction } from '../definition';
import type { State } from '../emitter';
import { ANY, signature } from '../signature';

const add = (state: State, count: I64): void => state.set(0, i64.add(state.get(0), count));

export const counts: readonly AggregateFunction[] = [
  {
    kind: 'aggregate',
    name: 'count',
    docs: {
      usage: 'count(*), count([DISTINCT] x, ...)',
      summary: 'The number of rows, or of those where no argument is NULL.',
      example: ['SELECT count(x) FROM VALUES (1), (NULL), (1) t(x)', '2'],
    },
    resolve: signature([ANY], BIGINT, { rest: ANY, nullable: false }),
    emit: () => ({
      slots: ['i64'],
      update: (_code, state) => add(state, i64.const(1)),
      updateCount: (state, count) => add(state, i64.extend_i32_u(count)),
      merge: (_code, state, other) => add(state, other.get(0)),
      finish: (_code, state) => state.get(0),
    }),
    accumulate: () => ({
      initial: () => 0,
      update: (count: number) => count + 1,
      merge: (count: number, other: number) => count + other,
      finish: (count: number) => BigInt(count),
    }),
  },
  {
    kind: 'aggregate',
    name: 'count_if',
    docs: {
      usage: 'count_if(condition)',
      summary: 'The number of rows where a condition is true.',
      example: ['SELECT count_if(x & 1 = 1) FROM VALUES (1), (2), (NULL), (5) t(x)', '2'],
    },
    resolve: signature([BOOLEAN], BIGINT, { nullable: false }),
    rewrite: ({ args: [condition] }, { call }) => call('count', call('nullif', condition, FALSE)),
  },
];
