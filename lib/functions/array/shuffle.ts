import { AnalysisException } from '../../errors/spark-error';
import type { Expression } from '../../plan/expression';
import type { Value } from '../../types/value';
import type { ScalarFunction } from '../definition';
import { mersenneTwister } from '../misc/mersenne-twister';
import { checkArity, coerce } from '../signature';
import { ARRAY } from './parameters';

function seedOf(written: Expression | undefined): bigint {
  if (!written) return BigInt(Math.floor(Math.random() * Number.MAX_SAFE_INTEGER));
  if (written.kind === 'literal' && ['int', 'bigint', 'void'].includes(written.type.kind)) {
    return BigInt((written.value as number | bigint | null) ?? 0);
  }
  const message = 'The seed of `shuffle` must be an INT or BIGINT literal.';
  throw new AnalysisException('INVALID_PARAMETER_VALUE.LONG', message);
}

/** An even draw from 0 up to `bound`, made as Java makes it so that seeds give Spark's order. */
function drawBelow(bound: number, random: () => number): number {
  for (;;) {
    const bits = random() >>> 1;
    if ((bound & -bound) === bound) return Math.floor(bits / (2 ** 31 / bound));
    if (bits - (bits % bound) + bound <= 2 ** 31) return bits % bound;
  }
}

export const shuffle: ScalarFunction = {
  name: 'shuffle',
  docs: {
    usage: 'shuffle(array[, seed])',
    summary: 'The elements in a random order.',
    example: ['shuffle(array(1, 2, 3, 4, 5), 7)', '[1, 2, 5, 3, 4]'],
  },
  resolve(written, context) {
    checkArity(written, context, 1, 2);
    const array = coerce(written, 0, ARRAY, context);
    return { args: [array], type: array.type, options: seedOf(written[1]) };
  },
  nondeterministic: true,
  evaluate({ options }) {
    const random = mersenneTwister(options as bigint);
    return (elements: readonly Value[]) => {
      const shuffled = [...elements];
      elements.forEach((element, index) => {
        const place = drawBelow(index + 1, random);
        shuffled[index] = shuffled[place];
        shuffled[place] = element;
      });
      return shuffled;
    };
  },
};
