import { notImplemented, SparkError } from '../../../errors/spark-error';
import { excerpt } from '../characters';

export function untranslatable(pattern: string, what: string): SparkError {
  return notImplemented(`${what}, as in the regular expression ${excerpt(pattern)}`);
}

/** Writes what is between `\Q` and `\E` as escapes. */
function withoutQuotes(pattern: string): string {
  return pattern.replace(/\\Q([^]*?)(?:\\E|$)|\\[^]/g, (escape, quoted?: string) =>
    quoted === undefined
      ? escape
      : Array.from(quoted, (each) => `\\x{${each.codePointAt(0)?.toString(16)}}`).join(''),
  );
}

/** A place in a pattern, and the flags that are on there. */
export class Cursor {
  /** Java's letters: i, d, m, s, u, x and U. */
  flags: ReadonlySet<string> = new Set();
  readonly #text: string;
  #at = 0;

  constructor(readonly pattern: string) {
    this.#text = withoutQuotes(pattern);
  }

  /** Moves past `expected` if it comes next, spaces and comments aside. It must be sticky. */
  take(expected: RegExp): RegExpExecArray | null {
    if (this.flags.has('x')) this.takeAdjacent(/(?:[ \t-\r]|#[^\n\r\x85\u2028\u2029]*)+/y);
    return this.takeAdjacent(expected);
  }

  takeAdjacent(expected: RegExp): RegExpExecArray | null {
    expected.lastIndex = this.#at;
    const match = expected.exec(this.#text);
    if (match) this.#at = expected.lastIndex;
    return match;
  }

  fail(why: string): never {
    throw new SparkError(
      'INVALID_PARAMETER_VALUE.PATTERN',
      `${excerpt(this.pattern)} is not a Java regular expression: ${why}.`,
    );
  }

  refuse(what: string): never {
    throw untranslatable(this.pattern, what);
  }
}
