import { SparkError } from '../../../errors/spark-error';
import { excerpt } from '../characters';
import { checkLength } from '../size-limit';
import type { JavaPattern } from './java-pattern';

/** Plain text, or the number of a group. */
type Piece = string | number;

/** `$12` is group 12 if the pattern has one, and otherwise group 1 and a digit. */
function numberedGroup(digits: string, groupCount: number): Piece[] {
  let used = 1;
  while (used < digits.length && Number(digits.slice(0, used + 1)) <= groupCount) used++;
  return [Number(digits.slice(0, used)), digits.slice(used)];
}

function parseReplacement(replacement: string, pattern: JavaPattern): Piece[] {
  const tokens = replacement.matchAll(/([^\\$]+)|\\([^])|\$(\d+)|\$\{(\w+)\}|[^]/g);
  return [...tokens].flatMap(([token, plain, escaped, digits, name]) => {
    const pieces = digits
      ? numberedGroup(digits, pattern.groupCount)
      : [plain ?? escaped ?? pattern.groupNames.get(name) ?? Infinity];
    if (typeof pieces[0] === 'string' || pieces[0] <= pattern.groupCount) return pieces;
    throw new SparkError(
      'INVALID_REGEXP_REPLACE',
      `In the replacement ${excerpt(replacement)}, ${excerpt(token)} names no group. Put a backslash before a plain $ or \\.`,
    );
  });
}

/** Replaces every match. As in Java, a bad replacement is noticed only once something matches. */
export function replacer(): (text: string, pattern: JavaPattern, replacement: string) => string {
  let last: { pattern: JavaPattern; replacement: string; pieces: Piece[] } | undefined;
  return (text, pattern, replacement) => {
    let result = '';
    let end = 0;
    for (const match of pattern.findAll(text)) {
      if (last?.pattern !== pattern || last.replacement !== replacement) {
        last = { pattern, replacement, pieces: parseReplacement(replacement, pattern) };
      }
      result += text.slice(end, match.index);
      for (const piece of last.pieces) {
        const added = typeof piece === 'string' ? piece : pattern.group(match, piece);
        checkLength(result.length + added.length);
        result += added;
      }
      end = match.index + match[0].length;
    }
    return result + text.slice(end);
  };
}
