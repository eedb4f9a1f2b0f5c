// Writes a parsed Java pattern for JavaScript, and notes where the two would capture differently.
import { untranslatable } from './cursor';
import { containsTerm, mayBeEmpty, prefersEmpty, type Repeat, type Term } from './syntax';

export interface Group {
  /** Its number in the JavaScript pattern, where atomic groups take numbers too. */
  readonly index: number;
  /**
   * JavaScript forgets a capture at each turn of a loop and skips a turn that matches nothing, where
   * Java does neither. So some groups are right only if they are set, and some cannot be trusted.
   */
  readonly trust: 'always' | 'ifSet' | 'never';
  /** Whether a match can get past it without setting it. */
  readonly optional: boolean;
  readonly body: Term;
}

/** What the terms around a term mean for its captures. */
interface Place extends Pick<Group, 'trust' | 'optional'> {
  readonly inLoop: boolean;
  readonly backwards: boolean;
}

const variesInLength = (term: Term): boolean =>
  term.kind === 'choice' || (term.kind === 'repeat' && term.min < term.max);

function skippable(place: Place): Place {
  const trust = place.inLoop && place.trust === 'always' ? 'ifSet' : place.trust;
  return { ...place, optional: true, trust };
}

export class Translation {
  /** By Java's numbers. */
  readonly groups: Group[] = [];
  readonly source: string;
  #captures = 0;

  constructor(
    private readonly pattern: string,
    root: Term,
  ) {
    const place = { trust: 'always', optional: false, inLoop: false, backwards: false } as const;
    this.groups[0] = { ...place, index: 0, body: root };
    this.source = this.#write(root, place);
  }

  #write(term: Term, place: Place): string {
    switch (term.kind) {
      case 'character':
      case 'anchor':
        return term.source;
      case 'sequence':
        return term.terms.map((each) => this.#write(each, place)).join('');
      case 'choice':
        return `(?:${term.terms.map((each) => this.#write(each, skippable(place))).join('|')})`;
      case 'capture': {
        const index = ++this.#captures;
        const source = `(${this.#write(term.body, place)})`;
        this.groups[term.group] = { ...place, index, body: term.body };
        return source;
      }
      case 'atomic': {
        if (place.backwards) this.#refuse('an atomic or possessive part in a lookbehind');
        // A lookahead is never entered again once it has matched.
        const index = ++this.#captures;
        return `(?=(${this.#write(term.body, place)}))(?:\\${index})`;
      }
      case 'look': {
        const backwards = term.operator.startsWith('<');
        const differs =
          term.operator.endsWith('!') || (backwards && containsTerm(term.body, variesInLength));
        const trust = differs ? 'never' : place.trust;
        return `(?${term.operator}${this.#write(term.body, { ...place, backwards, trust })})`;
      }
      case 'reference':
        return this.#reference(this.groups[term.group], place);
      case 'repeat':
        return this.#repeat(term, place);
    }
  }

  #repeat({ body, min, max, lazy }: Repeat, outer: Place): string {
    const loops = max > 1;
    const emptyTurns = loops && min < max && mayBeEmpty(body);
    if (emptyTurns && !lazy && prefersEmpty(body)) {
      this.#refuse('repeating a part that tries to match nothing first');
    }
    const place = min === 0 ? skippable(outer) : outer;
    const trust = emptyTurns ? 'never' : place.trust;
    const source = this.#write(body, { ...place, trust, inLoop: place.inLoop || loops });
    if (min === 0 && max === 1 && mayBeEmpty(body))
      return lazy ? `(?:|${source})` : `(?:${source}|)`;
    return `(?:${source}){${min},${max === Infinity ? '' : max}}${lazy ? '?' : ''}`;
  }

  /** In Java a reference to a group that is not set fails; in JavaScript it matches nothing. */
  #reference(group: Group | undefined, place: Place): string {
    if (
      group?.trust !== 'always' ||
      place.backwards ||
      (group.optional && mayBeEmpty(group.body))
    ) {
      this.#refuse('a reference to a group that may be unset or left from an earlier repetition');
    }
    const reference = `(?:\\${group.index})`;
    return group.optional ? `${reference}(?![\\s\\S]*$${reference})` : reference;
  }

  #refuse(what: string): never {
    throw untranslatable(this.pattern, what);
  }
}
