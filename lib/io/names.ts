import { AnalysisException } from '../errors/spark-error';
import type { Settings } from '../plan/settings';

interface Named {
  readonly name: string;
}

export function sameName(left: string, right: string, { caseSensitive }: Settings): boolean {
  return left === right || (!caseSensitive && left.toLowerCase() === right.toLowerCase());
}

function positionsByName(
  items: readonly Named[],
  keyOf: (name: string) => string,
): Map<string, number[]> {
  const positions = new Map<string, number[]>();
  items.forEach(
    ({ name }, at) => positions.get(keyOf(name))?.push(at) ?? positions.set(keyOf(name), [at]),
  );
  return positions;
}

/** Finds where one of `wanted` is among `present`, or -1. A repeated name matches its repeats in turn. */
export function matchByName(
  wanted: readonly Named[],
  present: readonly Named[],
  { caseSensitive }: Settings,
): (index: number) => number {
  const fold = (name: string): string => (caseSensitive ? name : name.toLowerCase());
  const [exact, folded] = [positionsByName(present, String), positionsByName(present, fold)];
  return (index) => {
    const { name } = wanted[index];
    const found = exact.get(name) ?? folded.get(fold(name)) ?? [-1];
    if (found.length === 1) return found[0];
    if (exact.has(name))
      return found[wanted.slice(0, index).filter((each) => each.name === name).length] ?? -1;
    const names = found.map((position) => `\`${present[position].name}\``).join(' and ');
    const message = `\`${name}\` could be ${names}. Spell it as the file does.`;
    throw new AnalysisException('AMBIGUOUS_COLUMN_OR_FIELD', message);
  };
}
