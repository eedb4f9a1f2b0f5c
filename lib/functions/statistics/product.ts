import { DOUBLE } from '../../types/sql-type';
import { f64, i32, select } from '../../wasm/instructions';
import type { F64 } from '../../wasm/node';
import type { AggregateFunction } from '../definition';
import type { State } from '../emitter';
import { signature } from '../signature';

const [SEEN, PRODUCT] = [0, 1];

function multiply(state: State, factor: F64): void {
  state.set(PRODUCT, select(state.get(SEEN), f64.mul(state.get(PRODUCT), factor), factor));
  state.set(SEEN, i32.const(1));
}

export const product: AggregateFunction = {
  kind: 'aggregate',
  name: 'product',
  docs: {
    usage: 'product(x)',
    summary: 'The values of a group multiplied together, as a DOUBLE.',
    example: ['SELECT product(x) FROM VALUES (4), (NULL), (7) t(x)', '28.0'],
  },
  resolve: signature([DOUBLE], DOUBLE),
  emit: () => ({
    slots: ['i32', 'f64'],
    update: (_code, state, factor: F64) => multiply(state, factor),
    merge: (code, state, other) =>
      code.if(other.get(SEEN), () => multiply(state, other.get(PRODUCT))),
    finish: (code, state) => (code.nullIf(i32.eqz(state.get(SEEN))), state.get(PRODUCT)),
  }),
};
