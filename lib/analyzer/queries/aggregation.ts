import { tooComplex } from '../../errors/exhaustion';
import type { SparkError } from '../../errors/spark-error';
import {
  literal,
  named,
  type AggregateCall,
  type Attribute,
  type Expression,
  type Named,
} from '../../plan/expression';
import { childrenOf, fingerprint, mapChildren, replaceDown } from '../../plan/expression-walk';
import type { Aggregate } from '../../plan/relation';
import { outputOf } from '../../plan/relation-walk';
import { BIGINT } from '../../types/sql-type';
import type { Bound, BoundColumn, Columns } from '../bound';
import { columnName } from '../column-name';
import type { Context } from '../context';
import { attributesUsed, replaceAttributes } from '../deep-walk';
import { MAX_GROUPING_KEYS } from '../limits';
import { meaningOf } from '../meaning';
import { quoted } from '../names';
import { builderIn, refusal } from '../scope';
import { isGrouping } from '../terms/placement';
import { expandSets, readGrouping, type Expansion } from './grouping-sets';
import { withSortedMaps } from './map-keys';

/** The keys of one GROUP BY, or several sets of keys that are grouped by in turn. */
export interface Keys {
  readonly keys: readonly Expression[];
  readonly sets?: readonly (readonly Expression[])[];
}

type Complaint = (attribute: Attribute, inSubquery: boolean) => SparkError;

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
  /** The columns of the select list, whose nullability is known only above the aggregate. */
  readonly #renewed = new Map<number, Attribute>();
  readonly #expansion?: Expansion;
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
    if (this.keys.length > MAX_GROUPING_KEYS) {
      throw tooComplex(
        `A grouping has more than ${MAX_GROUPING_KEYS} keys`,
        'Put them in one struct',
      );
    }
    const build = builderIn(context);
    const nameOf = (key: Expression): string => (key.kind === 'attribute' ? key.name : 'key');
    const grouped = this.keys.map((key) => named(nameOf(key), withSortedMaps(key, build)));
    this.#hasSets = sets !== undefined;
    if (!sets || (sets.length === 1 && keys.length === 0)) {
      this.#grouped = grouped;
      return;
    }
    const chosen = sets.map(
      (set) => new Set(set.map((key) => this.#positions.get(meaningOf(key)))),
    );
    this.#expansion = expandSets(input.relation, grouped, chosen);
    this.#grouped = this.#expansion.keys.map((key) => named(key.name, key));
    this.#groupingId = this.#grouped[grouped.length].attribute;
  }

  /** The operator, with the aggregates that have been met so far. */
  relation(): Aggregate {
    const aggregates = [...this.#aggregates.values()];
    const input = (this.#expansion ?? this.input).relation;
    return { kind: 'aggregate', input, keys: this.#grouped, aggregates };
  }

  gives({ id }: Attribute): boolean {
    return [...this.#grouped, ...this.#aggregates.values()].some(
      (each) => each.attribute.id === id,
    );
  }

  isKey(expression: Expression): boolean {
    return this.#positions.has(meaningOf(expression));
  }

  /** Grouping sets give each key a column, under the name that a select list would. */
  keyNamed(name: string): Expression | undefined {
    if (!this.#hasSets) return undefined;
    return this.keys.find((key) => columnName(key, this.#context.settings) === name);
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
    if (isGrouping(written)) return this.#grouping(written, this.#groupingId);
    const key = fingerprint(written);
    let result = this.#aggregates.get(key);
    if (!result) {
      const expansion = this.#expansion;
      const plain = replaceDown(written, (node) =>
        isGrouping(node) ? this.#grouping(node, expansion?.id) : undefined,
      );
      const call = expansion
        ? replaceAttributes(plain, (each) => expansion.carried.get(each.id) ?? each)
        : plain;
      this.#aggregates.set(key, (result = named(written.name, call as AggregateCall)));
    }
    return result.attribute;
  }

  /** There is no `id` when the only set is the empty one. */
  #grouping(call: AggregateCall, id: Expression = literal(0n, BIGINT)): Expression {
    if (this.#hasSets) return readGrouping(call, this.keys, id, builderIn(this.#context));
    const message = `${quoted(call.name)} needs GROUPING SETS, ROLLUP or CUBE.`;
    throw refusal('UNSUPPORTED_GROUPING_EXPRESSION', message);
  }
}
