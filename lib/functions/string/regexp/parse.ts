import { anchorSource, dotSource } from './anchors';
import { MAX_NESTING, readCharacter } from './character-class';
import { Cursor } from './cursor';
import { shorthandSet } from './properties';
import type { ParsedPattern, Term } from './syntax';

const EMPTY: Term = { kind: 'sequence', terms: [] };
const MAX_COUNT = 2 ** 31 - 1;

const character = (source: string): Term => ({ kind: 'character', source });

class Parser extends Cursor implements ParsedPattern {
  groupCount = 0;
  readonly groupNames = new Map<string, number>();
  mindsCase = false;
  #depth = 0;
  readonly root = this.#choice();

  #choice(): Term {
    const terms = [this.#sequence()];
    while (this.take(/\|/y)) terms.push(this.#sequence());
    return terms.length === 1 ? terms[0] : { kind: 'choice', terms };
  }

  #sequence(): Term {
    const terms: Term[] = [];
    while (!this.take(/(?=[|)]|$)/y)) {
      const flags = this.take(/\(\?([idmsuxU]*)(?:-([idmsuxU]*))?\)/y);
      if (flags) this.#setFlags(flags[1], flags[2]);
      else terms.push(this.#repeated(this.#atom()));
    }
    return terms.length === 1 ? terms[0] : { kind: 'sequence', terms };
  }

  #setFlags(on: string, off = ''): void {
    const [added, removed] = [on, off].map((letters) => letters.replace('U', 'Uu'));
    this.flags = new Set([...this.flags, ...added].filter((flag) => !removed.includes(flag)));
  }

  #repeated(body: Term): Term {
    const match = this.take(/[?*+]|\{(\d+)(,?)(\d*)\}/y);
    if (!match) return this.take(/\{/y) ? this.fail('a { starts no count; escape it') : body;
    const [sign, from, comma, to] = match;
    const min = from ? Number(from) : Number(sign === '+');
    const max = sign === '?' ? 1 : to ? Number(to) : from && !comma ? min : Infinity;
    if (min > max || min > MAX_COUNT || Number(to) > MAX_COUNT) this.fail(`${sign} is no count`);
    const mode = this.take(/[?+]/y)?.[0];
    const repeat: Term = { kind: 'repeat', body, min, max, lazy: mode === '?' };
    return mode === '+' ? { kind: 'atomic', body: repeat } : repeat;
  }

  #atom(): Term {
    if (this.take(/\(/y)) return this.#group();
    if (this.take(/[?*+]/y)) this.fail('a ?, * or + has nothing to repeat; escape it');
    if (this.take(/(?=\{)/y)) return EMPTY;
    if (this.take(/\./y)) return character(dotSource(this));
    const unsupported = this.take(/\\[GX]|\\b\{g\}/y);
    if (unsupported) this.refuse(unsupported[0]);
    const anchor = this.take(/[$^]|\\([AzZbB])/y);
    if (anchor) return { kind: 'anchor', source: anchorSource(this, anchor[1] ?? anchor[0]) };
    if (this.take(/\\R/y)) {
      const crlf: Term = { kind: 'sequence', terms: ['\\r', '\\n'].map(character) };
      return { kind: 'choice', terms: [crlf, character(`[${shorthandSet(this, 'v')}]`)] };
    }
    const ignoresCase = this.flags.has('i');
    const group = this.#referencedGroup();
    this.mindsCase ||= !ignoresCase;
    return group ? { kind: 'reference', group, ignoresCase } : character(readCharacter(this));
  }

  /** A number takes as many digits as still name a group that has been opened. */
  #referencedGroup(): number | undefined {
    const name = this.take(/\\k<(\w+)>/y)?.[1];
    if (name) return this.groupNames.get(name) ?? this.fail(`no group is called ${name}`);
    let group = Number(this.take(/\\([1-9])/y)?.[1] ?? 0);
    while (group > 0) {
      const digit = this.takeAdjacent(/(?=(\d))/y)?.[1];
      if (!digit || group * 10 + Number(digit) > this.groupCount) break;
      group = group * 10 + Number(this.takeAdjacent(/\d/y));
    }
    return group || undefined;
  }

  #group(): Term {
    const outerFlags = this.flags;
    if (++this.#depth > MAX_NESTING) this.refuse(`groups nested over ${MAX_NESTING} deep`);
    const wrap = this.#groupOpening();
    const body = this.#choice();
    if (!this.take(/\)/y)) this.fail('a ( is never closed');
    this.#depth--;
    this.flags = outerFlags;
    return wrap(body);
  }

  #groupOpening(): (body: Term) => Term {
    const operator = this.take(/\?(<?[=!])/y)?.[1] as '=' | undefined;
    if (operator) return (body) => ({ kind: 'look', operator, body });
    if (this.take(/\?>/y)) return (body) => ({ kind: 'atomic', body });
    const flags = this.take(/\?([idmsuxU]*)(?:-([idmsuxU]*))?:/y);
    if (flags) {
      this.#setFlags(flags[1], flags[2]);
      return (body) => body;
    }
    const name = this.take(/\?<([a-zA-Z][a-zA-Z0-9]*)>/y)?.[1];
    if (!name && this.take(/\?/y)) this.fail('what follows a (? is no flag and no kind of group');
    const group = ++this.groupCount;
    if (name && this.groupNames.has(name)) this.fail(`two groups are called ${name}`);
    if (name) this.groupNames.set(name, group);
    return (body) => ({ kind: 'capture', group, body });
  }
}

export function parsePattern(pattern: string): ParsedPattern {
  const parser = new Parser(pattern);
  return parser.take(/$/y) ? parser : parser.fail('a ) closes nothing');
}
