import { SparkError } from '../errors/spark-error';
import { isRecord } from './arguments';

/**
 * Python's way of passing arguments: the first by position, as `names` lists them, and any others
 * by name in an object that comes last.
 */
export function keywords(
  args: readonly unknown[],
  names: readonly string[],
  others: readonly string[] = [],
): Record<string, unknown> {
  const given = args.slice(0, args.findLastIndex((arg) => arg !== undefined) + 1);
  const last = given.at(-1);
  const [positional, named] = isRecord(last) ? [given.slice(0, -1), last] : [given, {}];
  const known = [...names, ...others];
  const unknown = Object.keys(named).find((name) => !known.includes(name));
  if (unknown !== undefined || positional.length > names.length) {
    const fault =
      unknown === undefined ? 'There are too many arguments' : `There is no option \`${unknown}\``;
    throw new SparkError('UNEXPECTED_ARGUMENT', `${fault}. This call takes ${known.join(', ')}.`);
  }
  return { ...Object.fromEntries(positional.map((arg, index) => [names[index], arg])), ...named };
}
