// Reads a pattern of Java's `DateTimeFormatter`, within the limits that Spark sets.
import { SparkError } from '../../errors/spark-error';
import { elementOf, type Element } from './elements';

export type Purpose = 'format' | 'parse';

const MAX_NESTING = 64;

/** The pattern without its quoted text. */
function unquoted(pattern: string): string {
  return pattern.replace(/'[^']*'?/g, ' ');
}

/** Whether `SimpleDateFormat`, which Spark used before version 3, would take the pattern. */
function wasValid(pattern: string): boolean {
  const closed = pattern.split("'").length % 2 === 1;
  return closed && !/(?![GyMdkHmsSEDFwWahKzZYuXL])[A-Za-z]|X{4}/.test(unquoted(pattern));
}

function invalid(pattern: string, why: string, errorClass?: string): SparkError {
  return new SparkError(
    wasValid(pattern)
      ? 'INCONSISTENT_BEHAVIOR_CROSS_VERSION.DATETIME_PATTERN_RECOGNITION'
      : (errorClass ?? 'INVALID_DATETIME_PATTERN.WITH_SUGGESTION'),
    `The datetime pattern '${pattern}' is not valid: ${why}.`,
  );
}

function checkLetters(pattern: string, purpose: Purpose): void {
  const letters = unquoted(pattern);
  const weekBased = /[YWwuec]/.exec(letters);
  if (weekBased) {
    const why = `'${weekBased[0]}' counts in weeks. Use 'y' for the year, or extract()`;
    throw invalid(pattern, why, 'INCONSISTENT_BEHAVIOR_CROSS_VERSION.DATETIME_WEEK_BASED_PATTERN');
  }
  const barred = (purpose === 'parse' ? /[ABnNpEFqQ]/ : /[ABnNp]/).exec(letters);
  if (barred) {
    const why = `'${barred[0]}' cannot be used to ${purpose} a value`;
    throw invalid(pattern, why, 'INVALID_DATETIME_PATTERN.ILLEGAL_CHARACTER');
  }
  const long = /([GMLEQq])\1{4}|y{7}/.exec(letters);
  if (long) throw invalid(pattern, `'${long[0]}' is too long`, 'INVALID_DATETIME_PATTERN.LENGTH');
}

/** Square brackets hold an optional section, and the pattern's end closes any that are open. */
export function readPattern(pattern: string, purpose: Purpose): Element[] {
  checkLetters(pattern, purpose);
  const hasEra = unquoted(pattern).includes('G');
  const sections: Element[][] = [[]];
  for (const [token, letter] of pattern.matchAll(/([A-Za-z])\1*|(?:'[^']*')+|./gs)) {
    const current = sections[sections.length - 1];
    if (letter) {
      const element = elementOf(letter, token.length, hasEra);
      if (!element) throw invalid(pattern, `'${token}' has no meaning. Put plain text in quotes`);
      current.push(element);
    } else if (token === '[') {
      if (sections.length > MAX_NESTING) throw invalid(pattern, 'its brackets nest too deeply');
      const elements: Element[] = [];
      current.push({ kind: 'optional', elements });
      sections.push(elements);
    } else if (token === ']') {
      sections.pop();
      if (sections.length === 0) throw invalid(pattern, "a ']' has no '['");
    } else if (token === "'") {
      throw invalid(pattern, 'a quote is not closed');
    } else if ('{}#'.includes(token)) {
      throw invalid(pattern, `'${token}' is reserved. Put it in quotes`);
    } else {
      const text = token[0] === "'" ? token.slice(1, -1).replaceAll("''", "'") || "'" : token;
      current.push({ kind: 'literal', text });
    }
  }
  return sections[0];
}
