import { AnalysisException } from '../errors/spark-error';
import type { Settings } from '../plan/settings';

interface Named {
  readonly name: string;
}

export function sameName(left: string, right: string, { caseSensitive }: Settings): boolean {
  return left === right || (!caseSensitive && left.toLowerCase() === right.toLowerCase());
}

/** Where `wanted[index]` is among `present`, or -1. A repeated name matches its repeats in turn. */
export function matchByName(
  wanted: readonly Named[],
  index: number,
  present: readonly Named[],
  settings: Settings,
): number {
  const { name } = wanted[index];
  const positions = (items: readonly Named[], test: (other: string) => boolean): number[] =>
    items.flatMap((item, position) => (test(item.name) ? [position] : []));
  const exact = positions(present, (other) => other === name);
  if (exact.length === 1) return exact[0];
  if (exact.length > 1)
    return exact[positions(wanted, (other) => other === name).indexOf(index)] ?? -1;
  const similar = positions(present, (other) => sameName(other, name, settings));
  if (similar.length <= 1) return similar[0] ?? -1;
  const names = similar.map((position) => `\`${present[position].name}\``).join(' and ');
  const message = `\`${name}\` could be ${names}. Spell it as the file does.`;
  throw new AnalysisException('AMBIGUOUS_COLUMN_OR_FIELD', message);
}
