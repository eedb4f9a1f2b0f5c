/** A Java regular expression, with its flags already applied. `source` is JavaScript's, for `/v`. */
export type Term =
  | { readonly kind: 'character' | 'anchor'; readonly source: string }
  | { readonly kind: 'sequence' | 'choice'; readonly terms: readonly Term[] }
  | { readonly kind: 'capture'; readonly group: number; readonly body: Term }
  | { readonly kind: 'atomic'; readonly body: Term }
  | { readonly kind: 'look'; readonly operator: '=' | '!' | '<=' | '<!'; readonly body: Term }
  | { readonly kind: 'reference'; readonly group: number; readonly ignoresCase: boolean }
  | Repeat;

export interface Repeat {
  readonly kind: 'repeat';
  readonly body: Term;
  readonly min: number;
  readonly max: number;
  readonly lazy: boolean;
}

export interface ParsedPattern {
  readonly root: Term;
  readonly groupCount: number;
  readonly groupNames: ReadonlyMap<string, number>;
  /** Whether some character is matched with regard to its case. */
  readonly mindsCase: boolean;
}

export function childrenOf(term: Term): readonly Term[] {
  return 'terms' in term ? term.terms : 'body' in term ? [term.body] : [];
}

export function containsTerm(term: Term, test: (term: Term) => boolean): boolean {
  return test(term) || childrenOf(term).some((child) => containsTerm(child, test));
}

export function mayBeEmpty(term: Term): boolean {
  switch (term.kind) {
    case 'character':
      return false;
    case 'anchor':
    case 'look':
    case 'reference':
      return true;
    case 'choice':
      return term.terms.some(mayBeEmpty);
    case 'repeat':
      return term.min === 0 || mayBeEmpty(term.body);
    default:
      return childrenOf(term).every(mayBeEmpty);
  }
}

/** Whether a term may match nothing before it tries to match something. */
export function prefersEmpty(term: Term): boolean {
  if (!mayBeEmpty(term) || term.kind === 'look' || term.kind === 'atomic') return false;
  if (term.kind === 'repeat' && term.lazy) return true;
  if (term.kind === 'choice' && term.terms.slice(0, -1).some(mayBeEmpty)) return true;
  return childrenOf(term).some(prefersEmpty);
}
