// Grouping sets: each row is repeated for each set, with NULL for the keys that the set leaves out.
import type { Builder } from '../../functions/definition';
import {
  literal,
  newAttribute,
  passThrough,
  type AggregateCall,
  type Attribute,
  type Expression,
  type Named,
} from '../../plan/expression';
import type { Relation } from '../../plan/relation';
import { outputOf } from '../../plan/relation-walk';
import { BIGINT, field, INT, TINYINT } from '../../types/sql-type';
import { columnName } from '../column-name';
import { meaningOf } from '../meaning';
import { refusal } from '../scope';

const MAX_KEYS = 64;

export interface Expansion {
  readonly relation: Relation;
  /** The columns of the input as `relation` gives them, by their ids before. */
  readonly carried: ReadonlyMap<number, Attribute>;
  /** What to group by: the keys, then `id`, and the set's position if two sets are the same. */
  readonly keys: readonly Attribute[];
  /** Has a bit set for each key that is left out. The last key is bit 0. */
  readonly id: Attribute;
}

/** Each of `sets` holds positions in `keys`. */
export function expandSets(
  source: Relation,
  keys: readonly Named[],
  sets: readonly ReadonlySet<number | undefined>[],
): Expansion {
  if (keys.length > MAX_KEYS) {
    throw refusal(
      'GROUPING_SIZE_LIMIT_EXCEEDED',
      `Grouping sets can have at most ${MAX_KEYS} keys.`,
    );
  }
  const columns = outputOf(source);
  const ids = sets.map((set) =>
    keys.reduce((bits, _, index) => (bits << 1n) | (set.has(index) ? 0n : 1n), 0n),
  );
  const repeats = new Set(ids).size < ids.length;
  const projections = sets.map((set, position) => [
    ...columns,
    ...keys.map(({ attribute }, index) =>
      set.has(index) ? attribute : literal(null, attribute.type),
    ),
    literal(BigInt.asIntN(MAX_KEYS, ids[position]), BIGINT),
    ...(repeats ? [literal(position, INT)] : []),
  ]);
  const id = newAttribute(field('spark_grouping_id', BIGINT, false));
  const expanded = [
    ...keys.map(({ attribute }) => newAttribute({ ...attribute, nullable: true })),
    id,
    ...(repeats ? [newAttribute(field('grouping_set', INT, false))] : []),
  ];
  const carried = new Map(columns.map((column) => [column.id, newAttribute(column)]));
  const input: Relation = {
    kind: 'project',
    input: source,
    columns: [...columns.map(passThrough), ...keys],
  };
  const output = [...carried.values(), ...expanded];
  return { relation: { kind: 'expand', input, projections, output }, carried, keys: expanded, id };
}

/** The value of `grouping` or `grouping_id`, from the `id` of a grouping by `keys`. */
export function readGrouping(
  { name, args }: AggregateCall,
  keys: readonly Expression[],
  id: Expression,
  build: Builder,
): Expression {
  const positions = args.map((arg) => keys.findIndex((key) => meaningOf(key) === meaningOf(arg)));
  const listed = (): string => keys.map((key) => columnName(key, build.settings)).join(', ');
  if (name === 'grouping_id') {
    const all = args.length === keys.length && positions.every((at, index) => at === index);
    if (all || args.length === 0) return id;
    throw refusal('GROUPING_ID_COLUMN_MISMATCH', `\`grouping_id\` takes nothing, or ${listed()}.`);
  }
  if (positions[0] < 0) {
    throw refusal('GROUPING_COLUMN_MISMATCH', `\`grouping\` takes one of the keys: ${listed()}.`);
  }
  const shift = literal(keys.length - 1 - positions[0], INT);
  return build.cast(
    build.call('&', build.call('shiftright', id, shift), literal(1n, BIGINT)),
    TINYINT,
  );
}
