// The paths of get_json_object, such as `$.items[*].name`, which follow Hive's rules.
import { NameTable } from './name-table';
import { rewrite, valueText } from './rewrite';
import type { Scanner, Token } from './scanner';

/** A member's name, an element's position, or every element. */
export type Step = NameTable | number | '*';

/**
 * How matches are written: `raw` gives a string without its quotes, and `flat` gives an array's
 * elements in its place.
 */
type Style = 'raw' | 'quoted' | 'flat';

const STEP = /\.\s*([^.[\s][^.[]*)|\[\s*(\d+)\]|\[(\*)\]|\['\s*([^'\s][^']*)'\]/gy;

/** Nothing for a path that is malformed, or that Spark never matches: one with `.*`. */
export function parsePath(path: string): Step[] | undefined {
  const rest = path.slice(1);
  if (path[0] !== '$' || rest.replace(STEP, '').trim() !== '') return undefined;
  const matches = [...rest.matchAll(STEP)];
  if (matches.some(([step]) => step.startsWith('.*') || step === "['*']")) return undefined;
  return matches.map(([, dotted, position, every, quoted]) => {
    if (every) return '*';
    return position ? Number(position) : new NameTable([dotted ?? quoted]);
  });
}

class Search {
  constructor(
    private readonly scanner: Scanner,
    private readonly steps: readonly Step[],
  ) {}

  /** Writes to `found` what the steps from `depth` lead to, and tells whether there was any. */
  follow(token: Token, depth: number, style: Style, found: string[]): boolean {
    const { scanner } = this;
    const step = this.steps.at(depth);
    if (step === undefined) {
      if (token === 'array' && style === 'flat') return this.followEach(depth, style, found) > 0;
      found.push(style === 'raw' ? valueText(scanner, token) : rewrite(scanner, token));
      return true;
    }
    if (token !== (typeof step === 'object' ? 'object' : 'array')) {
      scanner.skip(token);
      return false;
    }
    if (typeof step === 'object') return this.followName(step, depth + 1, style, found);
    const thenEvery = this.steps[depth + 1] === '*';
    if (step !== '*')
      return this.followPosition(step, depth + 1, thenEvery ? 'quoted' : style, found);
    const inner: string[] = [];
    const innerStyle = thenEvery || style === 'flat' ? 'flat' : 'quoted';
    const matches = this.followEach(depth + (thenEvery ? 2 : 1), innerStyle, inner);
    // Outside another wildcard, a lone match is not put in an array.
    if (thenEvery || style === 'quoted' || matches > 1) found.push(`[${inner.join(',')}]`);
    else if (matches === 1) found.push(inner.join(','));
    return matches > 0;
  }

  private followEach(depth: number, style: Style, found: string[]): number {
    const { scanner } = this;
    let matches = 0;
    while (scanner.nextElement()) if (this.follow(scanner.value(), depth, style, found)) matches++;
    return matches;
  }

  private followName(name: NameTable, depth: number, style: Style, found: string[]): boolean {
    const { scanner } = this;
    let matched = false;
    while (scanner.nextName()) {
      const isWanted = !matched && name.find(scanner) === 0;
      const token = scanner.value();
      if (isWanted && token !== 'null') matched = this.follow(token, depth, style, found);
      else scanner.skip(token);
    }
    return matched;
  }

  private followPosition(wanted: number, depth: number, style: Style, found: string[]): boolean {
    const { scanner } = this;
    let matched = false;
    for (let position = 0; scanner.nextElement(); position++) {
      if (position === wanted) matched = this.follow(scanner.value(), depth, style, found);
      else scanner.skip(scanner.value());
    }
    return matched;
  }
}

/** The text of what `steps` lead to in the value that `token` started. */
export function extract(scanner: Scanner, token: Token, steps: readonly Step[]): string | null {
  const found: string[] = [];
  return new Search(scanner, steps).follow(token, 0, 'raw', found) ? found.join(' ') : null;
}
