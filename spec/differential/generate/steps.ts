// The steps that a program is made of. None can fail, and each leaves a determined bag of rows.
import { AGGREGATE_FORMS } from '../forms/aggregates';
import type { Form } from '../forms/form';
import { leaf, sqlOf, tableSql, type Item, type Table, type Term } from '../program';
import { Relations, step, type Relation } from './relation';
import type { Scope } from './terms';
import { windowCall, withClauses } from './windows';

const JOINS = ['inner', 'inner', 'left', 'right', 'full', 'semi', 'anti'];
const SET_OPERATIONS = ['union', 'union', 'intersect', 'intersectAll', 'except', 'exceptAll'];
const ORDERS = ['asc', 'desc', 'asc_nulls_last', 'desc_nulls_first'];

const reference = ({ term, alias }: Item) => leaf(term.type, alias as string);
const infix = (operator: string, ...args: Term[]): Term => ({
  type: 'boolean',
  pieces: ['(', ` ${operator} `, ')'],
  args,
});

/** A relation whose columns are all listed. */
export interface Closed extends Relation {
  readonly columns: readonly Term[];
}

export class Steps extends Relations {
  readonly random = this.terms.random;

  /** A table, with up to `most` steps that keep its columns. */
  source(most: number): Relation {
    let relation = this.table();
    for (let left = this.random.between(0, most); left > 0; left--) {
      const method = this.random.pick([
        'filter',
        'filter',
        'extend',
        'window',
        'join',
        'top',
        'explode',
        'subquery',
      ] as const);
      relation = this[method](relation);
    }
    return relation;
  }

  filter(input: Relation): Relation {
    const term = this.terms.safe('boolean', input.scope, this.random.between(1, 3));
    return { ...input, frame: step(input, 'filter', { term }) };
  }

  extend(input: Relation, term = this.terms.safe('any', input.scope, 2)): Relation {
    const item = this.named(term);
    const frame = step(input, 'withColumn', item.alias as string, { term });
    return { ...input, frame, scope: this.scopeOf([item], input.scope) };
  }

  window(input: Relation): Relation {
    return this.extend(input, windowCall(this.terms, input));
  }

  explode(input: Relation): Relation {
    const [array, type] = this.random.pick([
      ['ints', 'int'],
      ['strings', 'string'],
    ]);
    const pieces = [this.random.pick(['explode(', 'explode_outer(']), ')'];
    const term = { type, pieces, args: [this.terms.safe(array, input.scope, 1)] };
    return { ...this.extend(input, term), key: undefined };
  }

  join(left: Relation): Relation {
    const { random, terms } = this;
    const right = this.source(1);
    const either: Scope = (type) => random.pick([left, right]).scope(type);
    const compare = (operator: string) => {
      const type = random.pick([
        'number',
        'small',
        terms.typeOf('ordered'),
        terms.typeOf('ordered'),
      ]);
      return infix(
        operator,
        ...[left, right].map(({ scope }) => terms.safe(type, scope, random.below(3) >> 1)),
      );
    };
    let term = compare(random.pick(['=', '=', '=', '<=>', '<']));
    if (random.percent(40)) {
      const more = random.percent(40) ? compare('=') : terms.safe('boolean', either, 2);
      term = infix(random.pick(['AND', 'AND', 'OR']), term, more);
    }
    const how = random.pick(JOINS);
    const frame = step(left, 'join', right.frame, { term }, how);
    if (how === 'semi' || how === 'anti') return { ...left, frame };
    const key = how === 'full' ? undefined : left.key && right.key && [...left.key, ...right.key];
    return { frame, scope: either, key };
  }

  /** Filters by a subquery, or adds one as a column. */
  subquery(input: Relation): Relation {
    const { random, terms } = this;
    const inner = this.table();
    const pair = (type: string) =>
      [input, inner].map(({ scope }) => sqlOf(terms.safe(type, scope, 0)));
    const correlation = pair(random.pick(['small', 'small', 'string', 'double'])).join(
      random.pick([' = ', ' = ', ' < ']),
    );
    const [value, member] = pair(random.pick(['small', 'string', 'double', 'decimal', 'date']));
    const from = `FROM ${tableSql(inner.frame as Table)}`;
    const correlated = `${from} WHERE ${correlation}`;
    if (random.percent(25))
      return this.extend(input, leaf('bigint', `(SELECT count(${member}) ${correlated})`));
    const test = random.pick([
      `EXISTS (SELECT 1 ${correlated})`,
      `${value} IN (SELECT ${member} ${from})`,
      `${value} IN (SELECT ${member} ${correlated})`,
    ]);
    const term = leaf('boolean', random.percent(50) ? `(NOT ${test})` : `(${test})`);
    return { ...input, frame: step(input, 'filter', { term }) };
  }

  /** Sorts with no ties, given a key. */
  sort(input: Relation): Relation {
    const { random, terms } = this;
    const keys = random.several(1, 3, () => ({
      term: terms.safe('ordered', input.scope, 0),
      order: random.pick(ORDERS),
    }));
    const tieBreakers = (input.key ?? []).map((term) => ({ term, needed: true }));
    // An integer that stands alone in a sort is the position of a column.
    const columns = keys.filter(({ term }) => /^[a-z]+\d+$/.test(sqlOf(term)));
    return { ...input, frame: step(input, 'orderBy', ...columns, ...tieBreakers) };
  }

  top(input: Relation): Relation {
    if (!input.key) return input;
    return {
      ...input,
      frame: step(
        this.sort(input),
        this.random.pick(['limit', 'limit', 'offset']),
        this.random.below(6),
      ),
    };
  }

  aggregate(form: Form, scope: Scope): Term {
    const { random, terms } = this;
    const filter = random.percent(25)
      ? ` FILTER (WHERE ${sqlOf(terms.safe('boolean', scope, 1))})`
      : '';
    return withClauses(terms.fill(form, scope, 2), filter, random.percent(50));
  }

  /** Groups by new columns, and computes the `aggregates`. */
  group(input: Relation, aggregates: readonly Item[]): Closed {
    const { random, terms } = this;
    const keyType = () => random.pick(['boolean', 'small', 'ordered', 'ordered']);
    const keys = random.several(0, 2, () =>
      this.named(terms.safe(keyType(), input.scope, random.below(2))),
    );
    const keyed = keys.reduce(
      (frame, { alias, term }) => step({ frame }, 'withColumn', alias as string, { term }),
      input.frame,
    );
    const method =
      keys.length > 0 && random.percent(20) ? random.pick(['rollup', 'cube']) : 'groupBy';
    const grouped = step(
      { frame: keyed },
      method,
      ...keys.map((key) => ({ term: reference(key) })),
    );
    const key = method === 'groupBy' && keys.length > 0 ? keys.map(reference) : undefined;
    return {
      ...this.#closed(step({ frame: grouped }, 'agg', ...aggregates), [...keys, ...aggregates]),
      key,
    };
  }

  summarize(input: Relation): Closed {
    const forms = AGGREGATE_FORMS.filter(this.terms.isSafe);
    return this.group(
      input,
      this.random.several(1, 4, () =>
        this.named(this.aggregate(this.random.pick(forms), input.scope)),
      ),
    );
  }

  distinct(input: Relation): Closed {
    const selected = this.#select(
      input,
      this.random.several(1, 2, () => 'ordered'),
    );
    return { ...selected, frame: step(selected, 'distinct'), key: selected.columns };
  }

  combine(input: Relation): Closed {
    const { random, terms } = this;
    const types = random.several(1, 2, () =>
      random.percent(25) ? 'number' : terms.typeOf('ordered'),
    );
    const [left, right] = [input, this.source(1)].map((side) => this.#select(side, types));
    const frame = step(left, random.pick(SET_OPERATIONS), right.frame);
    // Numbers of two types meet in a third, which the generator does not work out.
    const columns = left.columns.map((column, at) =>
      types[at] === 'number' ? { ...column, type: 'other' } : column,
    );
    return this.#closed(
      frame,
      columns.map((term) => ({ term, alias: sqlOf(term) })),
    );
  }

  #select(input: Relation, types: readonly string[]): Closed {
    const items = types.map((type) =>
      this.named(this.terms.safe(type, input.scope, this.random.below(2))),
    );
    return this.#closed(step(input, 'select', ...items), items);
  }

  #closed(frame: Relation['frame'], items: readonly Item[]): Closed {
    return { frame, scope: this.scopeOf(items), columns: items.map(reference) };
  }
}
