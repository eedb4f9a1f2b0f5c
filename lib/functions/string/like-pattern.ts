import { AnalysisException } from '../../errors/spark-error';
import { charactersOf, excerpt } from './characters';

/** The characters between two `%` of a LIKE pattern, with null for each `_`. */
export type Segment = readonly (string | null)[];

/** There is one segment more than there are `%`. */
export function parseLikePattern(pattern: string, escape: string): Segment[] {
  const segments: (string | null)[][] = [[]];
  const characters = charactersOf(pattern);
  for (let at = 0; at < characters.length; at++) {
    const character = characters[at];
    const segment = segments[segments.length - 1];
    if (character === escape) {
      const escaped = characters[++at];
      if (!['%', '_', escape].includes(escaped)) {
        throw new AnalysisException(
          `INVALID_FORMAT.${at < characters.length ? 'ESC_IN_THE_MIDDLE' : 'ESC_AT_THE_END'}`,
          `In the LIKE pattern ${excerpt(pattern)}, ${escape} must come before %, _ or itself.`,
        );
      }
      segment.push(escaped);
    } else if (character === '%') segments.push([]);
    else segment.push(character === '_' ? null : character);
  }
  return segments;
}

function matchesAt(text: ArrayLike<string>, at: number, segment: Segment): boolean {
  for (let index = 0; index < segment.length; index++) {
    if (segment[index] !== null && segment[index] !== text[at + index]) return false;
  }
  return true;
}

/** The earliest place for each segment is always the best, so nothing is tried twice. */
export function matchesLike(value: string, segments: readonly Segment[]): boolean {
  const text = charactersOf(value);
  const [first, last] = [segments[0], segments[segments.length - 1]];
  if (segments.length === 1) return text.length === first.length && matchesAt(text, 0, first);
  const end = text.length - last.length;
  if (end < first.length || !matchesAt(text, 0, first) || !matchesAt(text, end, last)) return false;
  let at = first.length;
  for (const segment of segments.slice(1, -1)) {
    while (at + segment.length <= end && !matchesAt(text, at, segment)) at++;
    at += segment.length;
  }
  return at <= end;
}
