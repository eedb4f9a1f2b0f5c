import type { SparkError } from '../../errors/spark-error';
import {
  literal,
  named,
  newAttribute,
  type AggregateCall,
  type Attribute,
  type Expression,
  type Named,
} from '../../plan/expression';
import { childrenOf, fingerprint, mapChildren } from '../../plan/expression-walk';
import type { Aggregate, Relation } from '../../plan/relation';
import { outputOf } from '../../plan/relation-walk';
import { BIGINT, field, INT, TINYINT } from '../../types/sql-type';
import type { Bound, BoundColumn, Columns } from '../bound';
import { columnName } from '../column-name';
import type { Context } from '../context';
import { attributesUsed, replaceAttributes } from '../deep-walk';
import { meaningOf } from '../meaning';
import { quoted } from '../names';
import { builderIn, refusal } from '../scope';
import { withSortedMaps } from './map-keys';

/** The keys of one GROUP BY, or several sets of keys that are grouped by in turn. */
export type Keys =
  | { readonly keys: readonly Expression[]; readonly sets?: undefined }
  | { readonly keys: readonly Expression[]; readonly sets: readonly (readonly Expression[])[] };

type Complaint = (attribute: Attribute, inSubquery: boolean) => SparkError;

const MAX_GROUPING_BITS = 64;

/** A grouping, which gathers the aggregates of the expressions that are lifted over it. */
export class Aggregation {
  readonly input: Bound;
  /** The distinct keys, as expressions of the input. */
  readonly keys: readonly Expression[];
  /** What the aliases of the select list stand for in terms of the input, by attribute. */
  readonly aliases = new Map<number, Expression>();
  /** For a column of the select list that is just a key or an aggregate, that one's attribute. */
  readonly results = new Map<number, number>();
  readonly #context: Context;
  readonly #inputIds: ReadonlySet<number>;
  readonly #positions = new Map<string, number>();
  readonly #aggregates = new Map<string, Named<AggregateCall>>();
  /** Attributes from below the aggregate, or from before it was known, as they are now. */
  readonly #renewed = new Map<number, Attribute>();
  readonly #source: Relation;
  readonly #grouped: readonly Named[];
  readonly #groupingId?: Attribute;
  readonly #hasSets: boolean;

  constructor(input: Bound, { keys, sets }: Keys, context: Context) {
    this.input = input;
    this.#context = context;
    this.#inputIds = new Set(outputOf(input.relation).map(({ id }) => id));
    this.keys = keys.filter((key) => {
      const isNew = !this.#positions.has(meaningOf(key));
      if (isNew) this.#positions.set(meaningOf(key), this.#positions.size);
      return isNew;
    });
    const build = builderIn(context);
    const nameOf = (key: Expression): string => (key.kind === 'attribute' ? key.name : 'key');
    const grouped = this.keys.map((key) => named(nameOf(key), withSortedMaps(key, build)));
    this.#hasSets = sets !== undefined;
    if (!sets || (sets.length === 1 && keys.length === 0)) {
      this.#source = input.relation;
      this.#grouped = grouped;
      return;
    }
    const [source, expanded] = this.#expand(grouped, sets);
    this.#source = source;
    this.#grouped = expanded.map((key) => named(key.name, key));
    this.#groupingId = this.#grouped[grouped.length].attribute;
  }

  /** The operator, with the aggregates that have been met so far. */
  relation(): Aggregate {
    const aggregates = [...this.#aggregates.values()];
    return { kind: 'aggregate', input: this.#source, keys: this.#grouped, aggregates };
  }

  gives({ id }: Attribute): boolean {
    return [...this.#grouped, ...this.#aggregates.values()].some((each) => each.attribute.id === id);
  }

  isKey(expression: Expression): boolean {
    return this.#positions.has(meaningOf(expression));
  }

  /** Whether the keys use every column that `expression` does. */
  mayBeInKey(expression: Expression): boolean {
    const inKeys = new Set(attributesUsed(this.keys).map(({ id }) => id));
    return attributesUsed([expression]).every(({ id }) => inKeys.has(id));
  }

  /** The columns of the input that are keys, as they are above the aggregate. */
  keyColumns(): Columns {
    const lifted = (columns: readonly BoundColumn[]): BoundColumn[] =>
      columns
        .filter(({ attribute }) => this.isKey(attribute))
        .map((column) => ({ ...column, attribute: this.lift(column.attribute) as Attribute }));
    return { columns: lifted(this.input.columns), hidden: lifted(this.input.hidden) };
  }

  /** Has later expressions see a column of the select list as it is above the aggregate. */
  renew(attribute: Attribute): void {
    this.#renewed.set(attribute.id, attribute);
  }

  /** Rewrites an expression of the input's columns into one of the keys and aggregates. */
  lift(node: Expression, complain: Complaint = this.#ungrouped): Expression {
    if (node.kind === 'aggregate') return this.#aggregate(node);
    if (node.kind === 'literal' && !this.#groupingId) return node;
    const position = this.keys.length > 0 ? this.#positions.get(meaningOf(node)) : undefined;
    if (position !== undefined) return this.#grouped[position].attribute;
    if (node.kind === 'attribute') {
      if (this.#inputIds.has(node.id)) throw complain(node, false);
      return this.#renewed.get(node.id) ?? node;
    }
    const lifted = mapChildren(node, (child) => this.lift(child, complain));
    if (lifted.kind === 'subquery') {
      return replaceAttributes(lifted, (each) => this.lift(each, (bad) => complain(bad, true)));
    }
    // Grouping sets make a key NULL, even one that never is in the input.
    const before = this.#groupingId && !node.nullable ? childrenOf(node) : [];
    const loosened = before.some((child, at) => !child.nullable && childrenOf(lifted)[at].nullable);
    return loosened ? { ...lifted, nullable: true } : lifted;
  }

  readonly #ungrouped: Complaint = ({ name }, inSubquery) =>
    refusal(
      inSubquery
        ? 'SCALAR_SUBQUERY_IS_IN_GROUP_BY_OR_AGGREGATE_FUNCTION'
        : this.keys.length > 0
          ? 'MISSING_AGGREGATION'
          : 'MISSING_GROUP_BY',
      `${quoted(name)} has several values in a group. ` +
        `Group by it, or put it in an aggregate such as any_value(${name}).`,
    );

  #aggregate(written: AggregateCall): Expression {
    if (written.name === 'grouping' || written.name === 'grouping_id')
      return this.#grouping(written);
    const key = fingerprint(written);
    let result = this.#aggregates.get(key);
    if (!result) {
      const call = this.#groupingId
        ? replaceAttributes(written, (each) => this.#renewed.get(each.id) ?? each)
        : written;
      this.#aggregates.set(key, (result = named(written.name, call as AggregateCall)));
    }
    return result.attribute;
  }

  #grouping({ name, args }: AggregateCall): Expression {
    const id = this.#groupingId ?? literal(0n, BIGINT);
    if (!this.#hasSets) {
      const message = `${quoted(name)} needs GROUPING SETS, ROLLUP or CUBE.`;
      throw refusal('UNSUPPORTED_GROUPING_EXPRESSION', message);
    }
    const positions = args.map((arg) => this.#positions.get(meaningOf(arg)));
    const keys = this.keys.map((key) => columnName(key, this.#context.settings)).join(', ');
    if (name === 'grouping_id') {
      const all = args.length === this.keys.length && positions.every((at, index) => at === index);
      if (all || args.length === 0) return id;
      throw refusal('GROUPING_ID_COLUMN_MISMATCH', `\`grouping_id\` takes nothing, or ${keys}.`);
    }
    if (positions[0] === undefined) {
      throw refusal('GROUPING_COLUMN_MISMATCH', `\`grouping\` takes one of the keys: ${keys}.`);
    }
    const build = builderIn(this.#context);
    const shift = literal(this.keys.length - 1 - positions[0], INT);
    const bit = build.call('&', build.call('shiftright', id, shift), literal(1n, BIGINT));
    return build.cast(bit, TINYINT);
  }

  /** Repeats each row for each set. Gives the keys, the grouping id and the set's position too. */
  #expand(
    keys: readonly Named[],
    sets: readonly (readonly Expression[])[],
  ): [Relation, Attribute[]] {
    if (keys.length > MAX_GROUPING_BITS) {
      const message = `Grouping sets can have at most ${MAX_GROUPING_BITS} keys.`;
      throw refusal('GROUPING_SIZE_LIMIT_EXCEEDED', message);
    }
    const carried = outputOf(this.input.relation);
    const columns = [
      ...carried.map((attribute) => ({ attribute, expression: attribute })),
      ...keys,
    ];
    const ids = sets.map((set) => {
      const present = new Set(set.map((key) => this.#positions.get(meaningOf(key))));
      return keys.reduce((id, _, index) => (id << 1n) | (present.has(index) ? 0n : 1n), 0n);
    });
    const repeats = new Set(ids).size < ids.length;
    const projections = ids.map((id, position) => [
      ...carried,
      ...keys.map(({ attribute }, index) =>
        (id >> BigInt(keys.length - 1 - index)) & 1n ? literal(null, attribute.type) : attribute,
      ),
      literal(BigInt.asIntN(MAX_GROUPING_BITS, id), BIGINT),
      ...(repeats ? [literal(position, INT)] : []),
    ]);
    const expanded = [
      ...keys.map(({ attribute }) => ({ ...attribute, nullable: true })),
      field('spark_grouping_id', BIGINT, false),
      ...(repeats ? [field('grouping_set', INT, false)] : []),
    ].map(newAttribute);
    const copies = carried.map(newAttribute);
    carried.forEach(({ id }, index) => this.#renewed.set(id, copies[index]));
    const input: Relation = { kind: 'project', input: this.input.relation, columns };
    return [{ kind: 'expand', input, projections, output: [...copies, ...expanded] }, expanded];
  }
}
