// Random queries over the views t0, t1 and t2. Every relation has the INT columns a, b and c.
const COLUMNS = ['a', 'b', 'c'];

export class QueryWriter {
  private aliases = 0;
  private next = 0;

  /** `choices` decides everything. When it runs out, the simplest form is taken. */
  constructor(private readonly choices: readonly number[]) {}

  private pick<T>(options: readonly T[]): T {
    return options[(this.choices[this.next++] ?? 0) % options.length];
  }

  /** One of `simple`, or of `nested` too while there is depth left. */
  private either(depth: number, simple: (() => string)[], nested: (() => string)[]): string {
    return this.pick(depth > 0 ? [...simple, ...nested] : simple)();
  }

  private column(scope: string[]): string {
    return `${this.pick(scope)}.${this.pick(COLUMNS)}`;
  }

  private value(scope: string[]): string {
    const column = this.column(scope);
    return this.pick([
      column,
      column,
      column,
      `${column} + 1`,
      `coalesce(${column}, 2)`,
      `${column} % 2`,
    ]);
  }

  private comparison(own: string[], other: string[]): string {
    return `${this.value(own)} ${this.pick(['=', '=', '=', '<', '<>', 'IS NOT DISTINCT FROM'])} ${this.value(other)}`;
  }

  private plainCondition(scope: string[], depth = 2): string {
    const inner = () => this.plainCondition(scope, depth - 1);
    return this.either(
      depth,
      [
        () =>
          `${this.value(scope)} ${this.pick(['= 1', '> 0', '<= 2.5', 'IN (0, 2)', 'IS NULL', 'IS NOT NULL'])}`,
        () => this.comparison(scope, scope),
      ],
      [
        () => `(${inner()} ${this.pick(['AND', 'OR'])} ${inner()})`,
        () => `NOT (${inner()})`,
        () => ((shared) => `(${shared} AND ${inner()} OR ${inner()} AND ${shared})`)(inner()),
      ],
    );
  }

  private subquery(outer: string[], depth: number, select: (own: string[]) => string): string {
    const { text, scope } = this.source(depth - 1);
    const link = this.pick([true, true, false]) ? this.comparison(scope, outer) : 'TRUE';
    const rest = this.pick([false, true]) ? ` AND ${this.condition(scope, depth - 1)}` : '';
    return `(SELECT ${select(scope)} FROM ${text} WHERE ${link}${rest})`;
  }

  private scalar(outer: string[], depth: number): string {
    return this.subquery(
      outer,
      depth,
      (own) => `CAST(${this.pick(['count', 'max', 'sum'])}(${this.column(own)}) AS INT)`,
    );
  }

  private condition(scope: string[], depth: number): string {
    const not = this.pick(['', 'NOT ']);
    return this.either(
      depth,
      [() => this.plainCondition(scope), () => this.plainCondition(scope)],
      [
        () => `${not}EXISTS ${this.subquery(scope, depth, () => '1')}`,
        () =>
          `${this.value(scope)} ${not}IN ${this.subquery(scope, depth, (own) => this.value(own))}`,
        () => `${this.value(scope)} <= ${this.scalar(scope, depth)}`,
        () =>
          `(${this.condition(scope, depth - 1)} ${this.pick(['AND', 'OR'])} ${this.condition(scope, depth)})`,
      ],
    );
  }

  private source(depth: number): { text: string; scope: string[] } {
    const table = () => {
      const alias = `r${this.aliases++}`;
      const view = () => this.pick(['t0', 't1', 't2']);
      return {
        text: `${this.either(depth, [view], [() => `(${this.query(depth - 1)})`])} ${alias}`,
        scope: [alias],
      };
    };
    let { text, scope } = table();
    for (let joins = this.pick(depth > 0 ? [0, 1, 2] : [0, 0, 1]); joins > 0; joins--) {
      const right = table();
      const type = this.pick(['INNER', 'INNER', 'LEFT', 'RIGHT', 'FULL']);
      const key = `${this.value(scope)} = ${this.column(right.scope)}`;
      scope = [...scope, ...right.scope];
      text += ` ${type} JOIN ${right.text} ON ${key}${this.pick(['', ` AND ${this.plainCondition(scope, 1)}`])}`;
    }
    return { text, scope };
  }

  query(depth: number): string {
    const { text, scope } = this.source(depth);
    const from = `FROM ${text} WHERE ${this.condition(scope, depth)}`;
    const [a, b, c] = COLUMNS.map(() => this.value(scope));
    const plain = `SELECT ${a} AS a, ${b} AS b, ${c} AS c ${from}`;
    const operator = () =>
      this.pick(['UNION', 'UNION ALL', 'EXCEPT', 'EXCEPT ALL', 'INTERSECT', 'INTERSECT ALL']);
    return this.either(
      depth,
      [
        () => plain,
        () => `${plain} ORDER BY 1 NULLS FIRST, 2 DESC NULLS LAST, 3 NULLS LAST LIMIT 4 OFFSET 1`,
        () =>
          `SELECT ${a} AS a, CAST(count(DISTINCT ${b}) AS INT) AS b, ${this.pick([`max(${c})`, `CAST(avg(DISTINCT ${c}) FILTER (WHERE ${b} > 0) > 1 AS INT)`])} AS c ${from} GROUP BY 1`,
        () =>
          `SELECT ${a} AS a, ${b} AS b, CAST(count(${c}) OVER (PARTITION BY ${a}) AS INT) AS c ${from}`,
      ],
      [
        () => `SELECT ${a} AS a, ${b} AS b, ${this.scalar(scope, depth)} AS c ${from}`,
        () => `(${plain}) ${operator()} (${this.query(depth - 1)})`,
      ],
    );
  }
}

/** Rows with repeats and nulls. The sparse tail of `t2` is long enough for joins to be reordered. */
/** The same rows for any number of `scanned` ones from seven up. */
export const viewsOver = (scanned) => ({
  t0: 'SELECT * FROM (VALUES (0, 1, 2), (1, 1, NULL), (1, 1, NULL), (2, NULL, 0), (NULL, 3, 1)) v(a, b, c)',
  t1: 'SELECT * FROM (VALUES (1, 0, 0), (1, 2, 1), (3, NULL, 2), (NULL, NULL, NULL)) v(a, b, c)',
  t2: `SELECT CAST(id AS INT) a, CAST(nullif(id % 3, 2) AS INT) b, CAST(id * id AS INT) c FROM range(${scanned}) v(id) WHERE id < 7`,
});
