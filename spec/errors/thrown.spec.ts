import { expect } from 'chai';
import { asSparkError } from '../../lib/errors/thrown';

function classOfFailure(action) {
  try {
    action();
  } catch (error) {
    return asSparkError(error).errorClass;
  }
}

describe('what V8 throws', () => {
  it('is a lack of memory when a buffer, a string or a Wasm memory cannot be had', () => {
    const actions = [
      () => new ArrayBuffer(2 ** 52),
      () => 'x'.repeat(2 ** 30),
      () => new WebAssembly.Memory({ initial: 1, maximum: 1 }).grow(1),
    ];
    expect(actions.map(classOfFailure)).to.eql(actions.map(() => 'UNABLE_TO_ACQUIRE_MEMORY'));
  });

  it('is too complex a query when the stack overflows', () => {
    const descend = () => 1 + descend();
    expect(classOfFailure(descend)).to.equal('QUERY_TOO_COMPLEX');
  });

  it('is otherwise an internal error', () => {
    expect(classOfFailure(() => BigInt(0.5))).to.equal('INTERNAL_ERROR');
  });
});
