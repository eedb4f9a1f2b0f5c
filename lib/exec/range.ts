import { OWNER_HEADER, withArena } from '../evaluator/kernel/arena';
import { Kernel } from '../evaluator/kernel/kernel';
import { BIGINT } from '../types/sql-type';
import type { Batch } from '../vector/vector';
import { i32, i64 } from '../wasm/instructions';
import type { RangeSource } from './pipeline';

// Where the kernel finds the first value of a batch and the step.
const [FIRST, STEP] = [OWNER_HEADER, OWNER_HEADER + 8];

const kernel = new Kernel('range', [], (loop) => {
  const { code } = loop;
  const [first, step] = [FIRST, STEP].map((at) => code.let(i64.load(i32.const(at))));
  loop.over([], {
    row(row) {
      const value = i64.add(first, i64.mul(step, i64.extend_i32_u(loop.position(row))));
      loop.output(BIGINT, { value });
    },
  });
});

export function* readRange(
  { start, step, length }: RangeSource,
  batchSize: number,
): Generator<Batch> {
  for (let done = 0; done < length; done += batchSize) {
    const rows = Math.min(batchSize, length - done);
    const columns = withArena((arena) => {
      new BigInt64Array(arena.bytes.buffer, FIRST, 2).set([start + BigInt(done) * step, step]);
      return kernel.run(arena, [], rows);
    });
    yield { length: rows, columns };
  }
}
