import { AnalysisException } from '../../errors/spark-error';
import { literal, type Expression } from '../../plan/expression';
import { widerType } from '../../types/coercion';
import { BIGINT, DOUBLE, INT, isNumeric, type SqlType } from '../../types/sql-type';
import type { Documentation, ResolveContext, ScalarFunction } from '../definition';
import { constantArgument, signature, typeClass } from '../signature';
import { XorShiftRandom } from './xorshift';

interface Seeded {
  readonly seed: bigint;
}

const SEED = typeClass(
  'an INT or a BIGINT',
  ({ kind }) => kind === 'int' || kind === 'bigint',
  INT,
);
const BOUND = typeClass('a number', (type) => isNumeric(type) || type.kind === 'void');

/** A seed that is left out is chosen once, so that a plan gives the same rows each time it runs. */
function seedOf(written: Expression | undefined, context: ResolveContext): Seeded {
  if (!written) return { seed: BigInt(Math.floor(Math.random() * Number.MAX_SAFE_INTEGER)) };
  const seed = context.constant(written) as number | bigint | null | undefined;
  if (seed !== undefined) return { seed: BigInt(seed ?? 0) };
  const message = `The seed of \`${context.name}\` must be a constant.`;
  throw new AnalysisException('SEED_EXPRESSION_IS_UNFOLDABLE', message);
}

function generator(
  name: string,
  draw: 'nextDouble' | 'nextGaussian',
  docs: Documentation,
): ScalarFunction {
  return {
    name,
    docs,
    nondeterministic: true,
    takesNulls: true,
    resolve(written, context) {
      const resolution = signature([], DOUBLE, { optional: [SEED], nullable: false })(
        written,
        context,
      );
      return { ...resolution, options: seedOf(resolution.args[0], context) };
    },
    display: (args) => `${name}(${args.join(', ')})`,
    evaluate({ options }) {
      const random = new XorShiftRandom((options as Seeded).seed);
      return () => random[draw]();
    },
  };
}

function uniformType(min: SqlType, max: SqlType): SqlType {
  if (min.kind === 'void' || max.kind === 'void') return DOUBLE;
  const kinds = [min.kind, max.kind];
  const floating = (['double', 'float'] as const).find((kind) => kinds.includes(kind));
  if (floating) return { kind: floating };
  if (min.kind !== 'decimal')
    return max.kind === 'decimal' ? max : (widerType(min, max, { ansi: true }) as SqlType);
  return max.kind === 'decimal' && max.precision > min.precision ? max : min;
}

const uniform: ScalarFunction = {
  name: 'uniform',
  docs: {
    usage: 'uniform(min, max[, seed])',
    summary: 'A random number between two constants, of their type.',
    example: ['uniform(0, 100, 1)', '63'],
  },
  nondeterministic: true,
  resolve(written, context) {
    const resolution = signature([BOUND, BOUND], uniformType, { optional: [SEED] })(
      written,
      context,
    );
    resolution.args.forEach((_, index, args) => constantArgument(args, index, context));
    return { ...resolution, options: seedOf(resolution.args[2], context) };
  },
  rewrite({ args, type, options }, { call, cast }) {
    const [min, max] = args.map((arg) => cast(arg, DOUBLE));
    const fraction = call('rand', literal((options as Seeded).seed, BIGINT));
    return cast(call('+', min, call('*', call('-', max, min), fraction)), type);
  },
};

export const randomFunctions: readonly ScalarFunction[] = [
  {
    ...generator('rand', 'nextDouble', {
      usage: 'rand([seed])',
      summary: 'A random number from 0 up to 1. A seed gives what Spark gives in one partition.',
      example: ['rand(1)', '0.6363787615254752'],
    }),
    aliases: ['random'],
  },
  generator('randn', 'nextGaussian', {
    usage: 'randn([seed])',
    summary: 'A random number from the standard normal distribution.',
    example: ['randn(1)', '1.6845611254444919'],
  }),
  uniform,
];
