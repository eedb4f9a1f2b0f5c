// Arguments that alternate between a key and a value.
import { AnalysisException } from '../../errors/spark-error';
import type { Expression } from '../../plan/expression';
import type { ResolveContext } from '../definition';

export function unzipPairs<T>(items: readonly T[]): [keys: T[], values: T[]] {
  return [items.filter((_, at) => at % 2 === 0), items.filter((_, at) => at % 2 === 1)];
}

export function checkPairs(
  args: readonly Expression[],
  { name }: ResolveContext,
): [keys: Expression[], values: Expression[]] {
  if (args.length % 2 === 0) return unzipPairs(args);
  throw new AnalysisException(
    'WRONG_NUM_ARGS.WITHOUT_SUGGESTION',
    `\`${name}\` takes its arguments in pairs, but was given ${args.length}.`,
  );
}
