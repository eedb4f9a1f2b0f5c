import { checkCast, valueCaster } from '../../functions/conversion';
import { SparkError } from '../../errors/spark-error';
import { resolveCall } from '../../functions/resolve';
import { literal, named, type Expression, type Literal, type Named } from '../../plan/expression';
import { attributesOf, childrenOf, replaceDown } from '../../plan/expression-walk';
import type { Relation } from '../../plan/relation';
import type { Term } from '../../plan/unresolved-expression';
import { isNumeric, isOrderable, STRING, typeSql, type SqlType } from '../../types/sql-type';
import { newColumn, type Bound } from '../bound';
import { columnName } from '../column-name';
import type { Context } from '../context';
import { builderIn, environmentIn, refusal, type Scope } from '../scope';
import { bindTerm, unwrap } from '../terms/bind-term';
import { Aggregation } from './aggregation';
import type { QueryOf } from './bind-query';
import { keyOfItem } from './group-by';
import { SelectList, type Item } from './select-list';

interface PivotValue {
  readonly name: string;
  readonly value: Literal;
}

const DEFAULT_MAX_VALUES = 10_000;

function textOf({ value, type }: Literal, { settings }: Context): string {
  return value === null ? 'null' : (valueCaster(type, STRING, settings)(value) as string);
}

function listedValue(written: Term, type: SqlType, scope: Scope): PivotValue {
  const { context } = scope;
  const term = unwrap(written, context);
  const build = builderIn(context, term.origin);
  const bound = bindTerm(term.kind === 'alias' ? term.value : term, scope);
  const constant = build.constant(bound);
  const shown = columnName(bound, context.settings);
  if (constant === undefined) {
    throw refusal(
      'NON_LITERAL_PIVOT_VALUES',
      `${shown} is not a constant to pivot on.`,
      term.origin,
    );
  }
  try {
    checkCast(bound.type, type, 'cast', context.settings);
  } catch (error) {
    if (!(error instanceof SparkError)) throw error;
    const message = `${shown} cannot be a value of the pivot column, which is ${typeSql(type)}.`;
    throw refusal('PIVOT_VALUE_DATA_TYPE_MISMATCH', message, term.origin);
  }
  const name =
    term.kind === 'alias' ? term.names[0] : textOf(literal(constant, bound.type), context);
  return { name, value: literal(build.constant(build.cast(bound, type)) ?? null, type) };
}

function foundValues(
  query: QueryOf<'pivot'>,
  column: Expression,
  input: Bound,
  context: Context,
): PivotValue[] {
  const most = Number(context.settings.conf['spark.sql.pivotMaxValues'] ?? DEFAULT_MAX_VALUES);
  const key = named('value', column);
  const distinct: Relation = {
    kind: 'aggregate',
    input: input.relation,
    keys: [key],
    aggregates: [],
  };
  const keys = [{ expression: key.attribute, descending: false, nullsFirst: true }];
  const sorted: Relation = { kind: 'sort', input: distinct, keys };
  const plan: Relation = { kind: 'limit', input: sorted, offset: 0, count: most + 1 };
  const values = context.resources
    .valuesOf(plan, query)
    .map((value) => literal(value, column.type));
  if (values.length <= most)
    return values.map((value) => ({ name: textOf(value, context), value }));
  throw refusal(
    '_LEGACY_ERROR_TEMP_1324',
    `The pivot column has more than ${most} values. List some, or raise spark.sql.pivotMaxValues.`,
  );
}

function checkAggregated(node: Expression): void {
  if (node.kind === 'attribute') {
    const message = `In a pivot, \`${node.name}\` must be inside an aggregate.`;
    throw refusal('_LEGACY_ERROR_TEMP_1006', message);
  }
  if (node.kind !== 'aggregate') childrenOf(node).forEach(checkAggregated);
}

function bindItems(entries: Parameters<SelectList['add']>[0][], scope: Scope): Item[] {
  const list = new SelectList(scope);
  for (const entry of entries) list.add(entry);
  return list.items;
}

/** The aggregation that gives the cells, its keys, and the cell for a value and an aggregate. */
type Layout = [Aggregation, Expression[], (value: Literal, aggregate: Expression) => Expression];

/** Groups by the pivot column too, and then picks. A cell without rows is NULL, even a count. */
function inTwoSteps(
  input: Bound,
  keys: Expression[],
  column: Expression,
  aggregates: Expression[],
  context: Context,
): Layout {
  const first = new Aggregation(input, { keys: [...keys, column] }, context);
  const [pivot, ...results] = [column, ...aggregates].map((each) =>
    named('cell', first.lift(each)),
  );
  const lifted = keys.map((key) => named('key', first.lift(key)));
  const columns = [...lifted, pivot, ...results];
  const relation: Relation = { kind: 'project', input: first.relation(), columns };
  const outerKeys = lifted.map(({ attribute }) => attribute);
  const second = new Aggregation(
    { relation, columns: [], hidden: [] },
    { keys: outerKeys },
    context,
  );
  const environment = environmentIn(context);
  const cell: Layout[2] = (value, aggregate) => {
    const filter = resolveCall('<=>', [pivot.attribute, value], environment);
    const { attribute } = results[aggregates.indexOf(aggregate)];
    return resolveCall('max', [attribute], environment, { filter });
  };
  return [second, outerKeys, cell];
}

function inOneStep(input: Bound, keys: Expression[], column: Expression, context: Context): Layout {
  const build = builderIn(context);
  const cell: Layout[2] = (value, aggregate) =>
    replaceDown(aggregate, (node) => {
      if (node.kind !== 'aggregate') return undefined;
      const matches = build.call('<=>', column, value);
      return { ...node, filter: node.filter ? build.call('and', matches, node.filter) : matches };
    });
  return [new Aggregation(input, { keys }, context), keys, cell];
}

export function bindPivot(query: QueryOf<'pivot'>, input: Bound, context: Context): Bound {
  const scope: Scope = { context, clause: 'SELECT', input };
  const column = bindTerm(query.column, { ...scope, clause: 'GROUP BY' });
  if (!isOrderable(column.type)) {
    const message = `A column of ${typeSql(column.type)} cannot be pivoted on.`;
    throw refusal('INCOMPARABLE_PIVOT_COLUMN', message, query.column.origin);
  }
  const items = bindItems([...query.aggregates], scope);
  const aggregates = items.map(({ expression }) => expression);
  aggregates.forEach(checkAggregated);
  const values =
    query.values?.map((term) => listedValue(term, column.type, scope)) ??
    foundValues(query, column, input, context);
  const used = new Set(attributesOf([column, ...aggregates]).map(({ id }) => id));
  const unused = input.columns.filter(({ attribute }) => !used.has(attribute.id));
  const keyItems = bindItems([...(query.keys ?? unused)], scope);
  const written = keyItems.map((item) => keyOfItem(item, scope));
  const [aggregation, keys, cell] = aggregates.every(
    ({ type }) => isNumeric(type) || type.kind === 'boolean',
  )
    ? inTwoSteps(input, written, column, aggregates, context)
    : inOneStep(input, written, column, context);
  const keyColumns = keyItems.map(({ columns }, at) =>
    named(columns[0].name, aggregation.lift(keys[at])),
  );
  const cells = values.flatMap(({ name, value }): Named[] =>
    items.map(({ expression, columns }) =>
      named(
        items.length > 1 ? `${name}_${columns[0].name}` : name,
        aggregation.lift(cell(value, expression)),
      ),
    ),
  );
  return {
    relation: {
      kind: 'project',
      input: aggregation.relation(),
      columns: [...keyColumns, ...cells],
    },
    columns: [
      ...keyItems.map(({ columns }, at) => ({
        ...columns[0],
        attribute: keyColumns[at].attribute,
      })),
      ...cells.map(({ attribute }) => newColumn(attribute)),
    ],
    hidden: [],
  };
}
