import { SparkError } from '../../../errors/spark-error';
import { excerpt, validText } from '../characters';
import { remembering } from '../remember';
import { untranslatable } from './cursor';
import { parsePattern } from './parse';
import { containsTerm } from './syntax';
import { Translation, type Group } from './translate';

/** A regular expression with the syntax and meaning of `java.util.regex`, run by JavaScript's. */
export class JavaPattern {
  readonly groupCount: number;
  readonly groupNames: ReadonlyMap<string, number>;
  readonly #groups: readonly Group[];
  readonly #native: RegExp;

  constructor(readonly source: string) {
    const { root, groupCount, groupNames, mindsCase } = parsePattern(source);
    const translation = new Translation(source, root);
    // Only JavaScript's own flag makes a reference ignore case.
    const ignoresCase = containsTerm(root, (term) => term.kind === 'reference' && term.ignoresCase);
    if (ignoresCase && mindsCase) {
      throw untranslatable(source, 'a reference that ignores case beside parts that do not');
    }
    this.groupCount = groupCount;
    this.groupNames = groupNames;
    this.#groups = translation.groups;
    try {
      this.#native = new RegExp(translation.source, ignoresCase ? 'giv' : 'gv');
    } catch (cause) {
      throw this.#tooComplex(cause);
    }
  }

  /** The first match at or after `from`. */
  find(text: string, from = 0): RegExpExecArray | null {
    if (this.#native.ignoreCase && /[^\p{ASCII}\P{Cased}]/u.test(text)) {
      throw untranslatable(this.source, 'a reference that ignores case on letters beyond ASCII');
    }
    this.#native.lastIndex = from;
    try {
      return this.#native.exec(text);
    } catch (cause) {
      throw this.#tooComplex(cause);
    }
  }

  /** After an empty match the search moves on by a code point, so that no character is cut in two. */
  *findAll(text: string): Generator<RegExpExecArray> {
    for (let match = this.find(text); match;) {
      yield match;
      const step = match[0].length || ((text.codePointAt(match.index) ?? 0) > 0xffff ? 2 : 1);
      match = this.find(text, match.index + step);
    }
  }

  /** What a group captured, which is empty if it took no part. */
  group(match: RegExpExecArray, number: number): string {
    const group = this.#groups[number];
    if (!group) {
      throw new SparkError(
        'INVALID_PARAMETER_VALUE.REGEX_GROUP_INDEX',
        `${excerpt(this.source)} has no group ${number}. Ask for one from 0 (the whole match) to ${this.groupCount}.`,
      );
    }
    const text = match[group.index];
    if (group.trust === 'never' || (group.trust === 'ifSet' && text === undefined)) {
      const what = 'reading a group in a lookaround or that a repetition may skip or leave empty';
      throw untranslatable(this.source, what);
    }
    return text ?? '';
  }

  /** At most `limit` parts, if that is positive. An empty match at the start makes no part. */
  split(text: string, limit = -1): string[] {
    const parts: string[] = [];
    let start = 0;
    for (const { index, 0: separator } of this.findAll(text)) {
      if (parts.length === limit - 1) break;
      if (index === 0 && separator === '') continue;
      parts.push(text.slice(start, index));
      start = index + separator.length;
    }
    parts.push(text.slice(start));
    return parts;
  }

  #tooComplex(cause: unknown): SparkError {
    const message = `${excerpt(this.source)} is too large or backtracks too deeply. Simplify it.`;
    return new SparkError('INVALID_PARAMETER_VALUE.PATTERN', message, { cause });
  }
}

export const javaPattern = remembering((source) => new JavaPattern(validText(source)));
