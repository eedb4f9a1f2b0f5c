import { usesPositions, withoutPositions } from '../../plan/positions';
import type { Query } from '../../plan/unresolved-relation';
import type { Relation } from '../protocol/schema';
import type { Context, Server } from './context';
import { Expressions } from './expression';
import { rewriteCalls } from './extra-functions';
import { sourceRelation } from './sources';
import { combinedRelation, transformedRelation } from './transformations';
import { formerView, formerViews, redirected, viewsAtBirth, type Views } from './views';

/** What each statement that was sent as a command came to: its rows, or nothing if it was a query. */
export const commandResults = new WeakMap<Query, Promise<Relation | undefined>>();

// No id is used twice, or the server's cache of plans would hold on to earlier settings and files.
let lastId = 0n;

/** Turns one plan into the protocol's relations. */
export class Translation {
  readonly #ids = new Map<Query, bigint>();
  readonly #relations = new Map<Query, Relation>();

  constructor(
    private readonly server: Server,
    private readonly views: Views,
  ) {}

  readonly relation = async (query: Query): Promise<Relation> => {
    const known = this.#relations.get(query);
    if (known) return known;
    const relation = {
      ...((await commandResults.get(query)) ??
        (await this.#asAtBirth(query)) ??
        (await this.#node(query))),
      common: { planId: this.#idOf(query) },
    };
    this.#relations.set(query, relation);
    return relation;
  };

  /** The id by which a column names the DataFrame that it came from. */
  readonly #idOf = (query: Query): bigint => {
    const id = this.#ids.get(query) ?? ++lastId;
    this.#ids.set(query, id);
    return id;
  };

  /** The relation for a plan that names views which have changed since it was made. */
  async #asAtBirth(query: Query): Promise<Relation | undefined> {
    const then = await viewsAtBirth.get(query);
    if (!then) return undefined;
    if (query.kind === 'table') {
      const [name, ...rest] = query.parts;
      const input = rest.length === 0 && formerView(name, then, this.views);
      return input ? this.#node({ kind: 'alias', input, name }) : undefined;
    }
    if (query.kind !== 'sql') return undefined;
    const [tables, references]: [[string, string][], Relation[]] = [[], []];
    for (const [name, view] of formerViews(query.text, then, this.views)) {
      // The server makes a view of each reference and then drops it, so the name must be a new one.
      const alias = `_former_view_${++lastId}`;
      tables.push([name, alias]);
      references.push({ subqueryAlias: { input: await this.relation(view), alias } });
    }
    if (references.length === 0) return undefined;
    return {
      withRelations: {
        root: await this.#node({ ...query, text: redirected(query.text, tables) }),
        references,
      },
    };
  }

  async #node(query: Query): Promise<Relation> {
    if (usesPositions(query)) {
      const fields = await this.server.analyze(query.input);
      return this.#node(
        withoutPositions(
          query,
          fields.map(({ name }) => name),
        ),
      );
    }
    const [subqueries, functions] = [new Set<Query>(), new Set<string>()];
    const call = (name: string): void => void functions.add(name);
    const text = (sql: string): string => rewriteCalls(sql, call);
    const expressions = new Expressions({
      idOf: this.#idOf,
      refer: (each) => subqueries.add(each),
      call,
      text,
    });
    const context: Context = { server: this.server, relation: this.relation, expressions, text };
    const root = await ('input' in query
      ? transformedRelation(query, context)
      : 'left' in query
        ? combinedRelation(query, context)
        : sourceRelation(query, context));
    for (const name of functions) await this.server.define(name);
    if (subqueries.size === 0) return root;
    const references: Relation[] = [];
    for (const subquery of subqueries) references.push(await this.relation(subquery));
    return { withRelations: { root: { ...root, common: { planId: ++lastId } }, references } };
  }
}
