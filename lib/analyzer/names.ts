import type { Settings } from '../plan/settings';
import { quoteIfNeeded } from '../types/sql-type';
import type { BoundColumn } from './bound';

const MAX_SUGGESTIONS = 5;
const MAX_COMPARED_LENGTH = 64;

export function sameName(left: string, right: string, { caseSensitive }: Settings): boolean {
  return left === right || (!caseSensitive && left.toLowerCase() === right.toLowerCase());
}

export function columnsNamed(
  columns: readonly BoundColumn[],
  name: string,
  { caseSensitive }: Settings,
): BoundColumn[] {
  const lower = name.toLowerCase();
  return columns.filter((each) => (caseSensitive ? each.name === name : each.lowerName === lower));
}

/** The first name that is there twice. */
export function repeatedName(names: readonly string[], settings: Settings): string | undefined {
  const seen = new Set<string>();
  return names.find(
    (name) => seen.size === seen.add(settings.caseSensitive ? name : name.toLowerCase()).size,
  );
}

/** A name of one or more parts, for a message. */
export function quoted(name: string | readonly string[]): string {
  return [name]
    .flat()
    .map((part) => `\`${part.replaceAll('`', '``')}\``)
    .join('.');
}

export function qualifiedName({ qualifier, name }: BoundColumn): string {
  return [...qualifier, name].map(quoteIfNeeded).join('.');
}

function editDistance(left: string, right: string): number {
  let costs = Array.from({ length: right.length + 1 }, (_, index) => index);
  for (let row = 0; row < left.length; row++) {
    const next = [row + 1];
    for (let column = 0; column < right.length; column++) {
      const replaced = costs[column] + (left[row] === right[column] ? 0 : 1);
      next.push(Math.min(replaced, costs[column + 1] + 1, next[column] + 1));
    }
    costs = next;
  }
  return costs[right.length];
}

/** A sentence that offers the candidates nearest to `name`, after a space; or nothing. */
export function nearMatches(
  name: string,
  candidates: readonly (string | readonly string[])[],
  maxDistance = Infinity,
): string {
  const comparable = (text: string): string => text.slice(-MAX_COMPARED_LENGTH).toLowerCase();
  const distanceTo = (candidate: string | readonly string[]): number =>
    editDistance(comparable(name), comparable([candidate].flat().join('.')));
  const nearest = candidates
    .map((candidate) => ({ candidate, distance: distanceTo(candidate) }))
    .filter(({ distance }) => distance <= maxDistance)
    .sort((one, other) => one.distance - other.distance)
    .map(({ candidate }) => quoted(candidate));
  const offered = [...new Set(nearest)].slice(0, MAX_SUGGESTIONS);
  return offered.length > 0 ? ` Did you mean ${offered.join(', ')}?` : '';
}
