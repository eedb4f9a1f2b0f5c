// The steps that choose rows, and leave columns as they are.
import { newAttribute, type Attribute } from '../../plan/expression';
import type { Relation } from '../../plan/relation';
import type { Term } from '../../plan/unresolved-expression';
import { typeSql } from '../../types/sql-type';
import { attributeOf, boundOf, exactRelation, over, type Bound, type BoundColumn } from '../bound';
import type { Context } from '../context';
import { columnsNamed, nearMatches, quoted } from '../names';
import { builderIn, refusal } from '../scope';
import { bindTerm, plainSortKey } from '../terms/bind-term';
import type { QueryOf } from './bind-query';
import { holdsMap } from './map-keys';
import { Reach } from './reach';

const ROUNDING_SLACK = 1e-6;

/** The attributes of columns whose values are to be compared as those of whole rows are. */
export function comparable(columns: readonly BoundColumn[]): Attribute[] {
  return columns.map(({ name, attribute }) => {
    if (!holdsMap(attribute)) return attribute;
    throw refusal(
      'UNSUPPORTED_FEATURE.SET_OPERATION_ON_MAP_TYPE',
      `Rows cannot be compared by ${quoted(name)}, which is ${typeSql(attribute.type)}.`,
    );
  });
}

export function distinctRows(input: Bound): Bound {
  const { columns } = input;
  const keys = comparable(columns);
  return {
    relation: { kind: 'deduplicate', input: exactRelation(input), keys },
    columns,
    hidden: [],
  };
}

export function bindDeduplicate(
  names: readonly string[] | undefined,
  input: Bound,
  { settings }: Context,
): Bound {
  const chosen = names?.flatMap((name) => {
    const found = columnsNamed(input.columns, name, settings);
    if (found.length > 0) return found;
    const offer = nearMatches(
      name,
      input.columns.map((column) => column.name),
    );
    const message = `There is no column ${quoted(name)}.${offer}`;
    throw refusal('UNRESOLVED_COLUMN_AMONG_FIELD_NAMES', message);
  });
  const keys = comparable(chosen ? [...new Set(chosen)] : input.columns);
  return over(input, { kind: 'deduplicate', input: input.relation, keys });
}

function rowCount(term: Term, what: string, input: Bound, context: Context): number {
  const count = bindTerm(term, { context, clause: 'LIMIT', input });
  const value = builderIn(context).constant(count);
  const fault =
    (value === undefined && ['IS_UNFOLDABLE', 'must be a constant']) ||
    (count.type.kind !== 'int' && ['DATA_TYPE', `must be an INT, not ${typeSql(count.type)}`]) ||
    (value === null && ['IS_NULL', 'cannot be NULL']) ||
    ((value as number) < 0 && ['IS_NEGATIVE', 'cannot be negative']);
  if (!fault) return value as number;
  const message = `The number of rows in ${what.toUpperCase()} ${fault[1]}.`;
  throw refusal(`INVALID_LIMIT_LIKE_EXPRESSION.${fault[0]}`, message, term.origin);
}

export function bindLimit(
  query: QueryOf<'limit' | 'offset' | 'tail'>,
  bound: Bound,
  context: Context,
): Bound {
  const { kind } = query;
  const count = rowCount(query.count, kind, bound, context);
  const input = bound.relation;
  const rows = kind === 'offset' ? { offset: count, count: Infinity } : { offset: 0, count };
  const relation: Relation =
    kind === 'tail' ? { kind, input, count } : { kind: 'limit', input, ...rows };
  return over(bound, relation);
}

export function bindSample(sample: QueryOf<'sample'>, input: Bound): Bound {
  const { kind, lowerBound, upperBound, withReplacement, seed } = sample;
  const fraction = upperBound - lowerBound;
  const most = withReplacement ? Number.MAX_SAFE_INTEGER : 1 + ROUNDING_SLACK;
  if (!(fraction >= -ROUNDING_SLACK && fraction <= most)) {
    const range = withReplacement ? 'at least 0' : 'from 0 to 1';
    const message = `The fraction of a sample must be ${range}, but is ${fraction}.`;
    throw refusal('INVALID_PARAMETER_VALUE.FRACTION', message);
  }
  return over(input, {
    kind,
    input: input.relation,
    lowerBound,
    upperBound,
    withReplacement,
    seed,
  });
}

/** One process has no partitions, so this only checks what it is given. */
export function bindRepartition(
  query: QueryOf<'repartition'>,
  input: Bound,
  context: Context,
): Bound {
  const { scope } = new Reach(input, 'ORDER BY', context);
  for (const expression of query.keys) {
    bindTerm(
      plainSortKey({ expression, descending: false, nullsFirst: true }, context).expression,
      scope,
    );
  }
  if (query.partitions === undefined || query.partitions > 0) return over(input, input.relation);
  const message = `The number of partitions must be positive, but is ${query.partitions}.`;
  throw refusal('INVALID_PARAMETER_VALUE.PARTITIONS', message);
}

export function bindMapBatches({ kind, fields, map }: QueryOf<'mapBatches'>, input: Bound): Bound {
  // The optimizer may rename the attributes of the input.
  const given = input.columns.map(attributeOf);
  const output = fields.map(newAttribute);
  return boundOf({
    kind,
    input: exactRelation(input),
    output,
    map: (batches, _, action) => map(batches, given, action),
  });
}
