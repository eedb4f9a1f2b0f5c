import { BIGINT, INT, STRING } from '../../types/sql-type';
import type { ScalarFunction } from '../definition';
import { XorShiftRandom } from '../math/xorshift';
import { constantArgument, exactly, mismatch, oneOf, signature } from '../signature';
import { checkLength } from './size-limit';

const ALPHABET = '0123456789abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ';

const resolveArguments = signature([INT], STRING, {
  optional: [oneOf(exactly(INT), exactly(BIGINT))],
  nullable: false,
});

export const randomFunctions: readonly ScalarFunction[] = [
  {
    name: 'randstr',
    docs: {
      usage: 'randstr(length[, seed])',
      summary: 'A random string of ASCII letters and digits for each row.',
      example: ['randstr(10, 7)', '6Ogz59i3TI'],
    },
    resolve(written, context) {
      const resolution = resolveArguments(written, context);
      const [length, seed = Math.floor(Math.random() * Number.MAX_SAFE_INTEGER)] =
        resolution.args.map((_, index, args) => constantArgument(args, index, context) ?? 0);
      if ((length as number) < 0) {
        throw mismatch(context, 'VALUE_OUT_OF_RANGE', 'needs a length of 0 or more');
      }
      checkLength(length as number);
      return { ...resolution, options: BigInt(seed as number | bigint) };
    },
    nondeterministic: true,
    takesNulls: true,
    evaluate({ options }) {
      const random = new XorShiftRandom(options as bigint);
      const letter = (): number =>
        ALPHABET.charCodeAt(Math.abs((random.next(32) | 0) % ALPHABET.length));
      return (length: number | null) =>
        (Buffer.alloc(length ?? 0).map(letter) as Buffer).toString('latin1');
    },
  },
];
