// What the generator knows of a frame while it builds on it.
import { leaf, type Argument, type Frame, type Item, type Table, type Term } from '../program';
import { valueMaker } from './domains';
import type { Scope, Terms } from './terms';

export interface Relation {
  readonly frame: Frame;
  readonly scope: Scope;
  /** Columns in which no two rows are alike, if any are known. */
  readonly key?: readonly Term[];
}

export function step(
  { frame }: Pick<Relation, 'frame'>,
  method: string,
  ...args: Argument[]
): Frame {
  return { input: frame, method, args };
}

export class Relations {
  #names = 0;

  constructor(readonly terms: Terms) {}

  /** A term under a name that no other column has. */
  named(term: Term): Item {
    return { term, alias: `c${++this.#names}` };
  }

  /** A scope of these columns, which leaves other types, and some turns, to `rest`. */
  scopeOf(items: readonly Item[], rest?: Scope): Scope {
    const { random } = this.terms;
    return (type) => {
      const fitting = items.filter(({ term }) => term.type === type);
      if (fitting.length === 0 || (rest && random.percent(25))) return rest?.(type);
      return leaf(type, random.pick(fitting).alias as string);
    };
  }

  /** Rows with an id. The table gains a column whenever its scope is asked for a new one. */
  table(rows?: number): Relation {
    const { random, wildness } = this.terms;
    const id = `id${++this.#names}`;
    // A kernel takes 32 rows at a time, so some tables have more.
    const length = rows ?? (random.percent(4) ? random.between(33, 40) : random.between(1, 12));
    const table: Table = { names: [id], rows: Array.from({ length }, (_, row) => [String(row)]) };
    const columns: Term[] = [];
    const scope: Scope = (type) => {
      const fitting = columns.filter((column) => column.type === type);
      if (random.below(fitting.length + 1) > 0) return random.pick(fitting);
      const name = `${type}${++this.#names}`;
      const value = valueMaker(random, type, wildness, random.pick([0, 15, 15, 40]));
      table.names.push(name);
      for (const row of table.rows) row.push(value());
      columns.push(leaf(type, name));
      return columns.at(-1);
    };
    return { frame: table, scope, key: [leaf('int', id)] };
  }
}
