import {
  literal,
  named,
  passThrough,
  type AggregateCall,
  type Attribute,
  type Expression,
  type Named,
} from '../../plan/expression';
import type { Aggregate, Join, Relation } from '../../plan/relation';
import { outputOf } from '../../plan/relation-walk';
import { BIGINT, isIntegral } from '../../types/sql-type';
import { coalesce } from '../calls';
import { provisional } from '../lowering/empty-groups';
import { projected } from '../operators';
import { idsOf, isPure, isSameColumn, readsAny, type Ids } from '../properties';
import type { Estimator } from './estimator';
import { FEW_ROWS } from './order-joins';

type Side = 'left' | 'right';

/** A side is grouped first if it has this many rows for each of the other's, and this share match. */
const [ROWS_PER_MATCH, MATCHING_SHARE] = [4, 0.75];

/** The join below an aggregate, if nothing but a choice of columns lies between them. */
function joinBelow(node: Relation): Join | undefined {
  while (
    node.kind === 'project' &&
    node.columns.every(({ attribute, expression }) => isSameColumn(attribute, expression))
  )
    node = node.input;
  return node.kind === 'join' ? node : undefined;
}

function countsRows({ name, args }: AggregateCall): boolean {
  return name === 'count' && args.every((arg) => arg.kind === 'literal' && arg.value !== null);
}

/** Whether a call can be computed in parts, exactly, and cannot fail on rows that match nothing. */
function isDivisible(call: AggregateCall, own: Ids): boolean {
  const { name, args, distinct, filter } = call;
  if (distinct || filter) return false;
  if (countsRows(call)) return true;
  if (!args.every((arg) => arg.kind === 'attribute' && own.has(arg.id))) return false;
  const isSmallSum = name === 'sum' && isIntegral(args[0].type) && args[0].type.kind !== 'bigint';
  return isSmallSum || ['count', 'min', 'max'].includes(name);
}

function isPlainKey({ kind, type }: Expression): boolean {
  return kind === 'attribute' && (isIntegral(type) || type.kind === 'date');
}

function suits(node: Aggregate, join: Join, side: Side, estimator: Estimator): boolean {
  const other = side === 'left' ? 'right' : 'left';
  if (join.condition || join.keys.length !== 1 || (join.type !== 'inner' && join.type !== other))
    return false;
  const [key, own] = [join.keys[0], idsOf(outputOf(join[side]))];
  const fits =
    key.nulls === 'never' &&
    isPlainKey(key[side]) &&
    node.keys.every(({ expression }) => isPure(expression) && !readsAny(expression, own)) &&
    node.aggregates.every(({ expression }) => isDivisible(expression, own));
  if (!fits || estimator.scanned(join[side]) < FEW_ROWS) return false;
  const rows = estimator.rows(join[side]);
  return (
    rows >= ROWS_PER_MATCH * estimator.rows(join[other]) &&
    estimator.rows(join) >= MATCHING_SHARE * rows
  );
}

/** The aggregate that puts together the `part` that each group of one side has of `call`. */
function combining(call: AggregateCall, part: Attribute): AggregateCall {
  if (call.name === 'min' || call.name === 'max') return { ...call, args: [part] };
  // An outer join gives one row where nothing matches.
  const arg = countsRows(call) ? coalesce(part, literal(1n, BIGINT)) : part;
  return { ...call, name: 'sum', args: [arg], nullable: true };
}

function inTwoSteps(node: Aggregate, join: Join, side: Side): Relation {
  const [key] = join.keys;
  const group = named('key', key[side]);
  const parts = node.aggregates.map(({ attribute, expression }) =>
    named(attribute.name, expression),
  );
  const grouped: Relation = {
    kind: 'aggregate',
    input: join[side],
    keys: [group],
    aggregates: parts,
  };
  const keys = [{ ...key, [side]: group.attribute }];
  const input = { ...join, [side]: grouped, keys, build: side === 'left' ? join.build : undefined };
  const aggregates = node.aggregates.map((column, at) => ({
    attribute: provisional(column),
    expression: combining(column.expression, { ...parts[at].attribute, nullable: true }),
  }));
  const results = node.aggregates.map(({ attribute, expression }, at): Named => {
    const total = aggregates[at].attribute;
    const isCount = expression.name === 'count';
    return { attribute, expression: isCount ? coalesce(total, literal(0n, BIGINT)) : total };
  });
  const groups = node.keys.map(({ attribute }) => passThrough(attribute));
  return projected({ ...node, input, aggregates }, [...groups, ...results]);
}

/**
 * Where an aggregate groups by one side of a join and counts the much larger other, groups that one
 * by its key first, so that the join has one row to pair for each key.
 */
export function aggregateEarly(node: Relation, estimator: Estimator): Relation {
  const join = node.kind === 'aggregate' && joinBelow(node.input);
  if (!join) return node;
  const side = (['left', 'right'] as const).find((each) => suits(node, join, each, estimator));
  return side ? inTwoSteps(node, join, side) : node;
}
