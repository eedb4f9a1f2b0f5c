import { literal, newAttribute, type Expression } from '../../plan/expression';
import { attributesOf } from '../../plan/expression-walk';
import type { Relation } from '../../plan/relation';
import type { Term } from '../../plan/unresolved-expression';
import { commonType, FIXED_RULES } from '../../types/coercion';
import { field, STRING, typeSql, type Field } from '../../types/sql-type';
import { newColumn, reissued, type Bound, type BoundColumn } from '../bound';
import type { Context } from '../context';
import { builderIn, refusal } from '../scope';
import type { QueryOf } from './bind-query';
import { SelectList, type Item } from './select-list';

type Written = QueryOf<'unpivot'>;

/** The columns that make one row, and what the variable column says for it. */
interface Group {
  readonly label: string;
  readonly items: readonly Item[];
}

type Binder = (entries: readonly (Term | BoundColumn)[]) => Item[];

function columnsBesides(items: readonly Item[], { columns }: Bound): BoundColumn[] {
  const expressions = items.map(({ expression }) => expression);
  if (expressions.some(({ kind }) => kind !== 'attribute')) {
    const message = 'Unless both the ids and the values are listed, only plain columns can be.';
    throw refusal('UNPIVOT_REQUIRES_ATTRIBUTES', message);
  }
  const used = new Set(attributesOf(expressions).map(({ id }) => id));
  return columns.filter(({ attribute }) => !used.has(attribute.id));
}

function groupOf(items: readonly Item[], label?: string): Group {
  return { label: label ?? items.map(({ columns }) => columns[0].name).join('_'), items };
}

function listedGroups({ values, valueNames }: Written, bind: Binder): Group[] | undefined {
  return values?.flatMap(({ columns, label }) => {
    const items = bind(columns);
    const fromStar = columns.length === 1 && valueNames.length === 1 && items.length !== 1;
    return fromStar ? items.map((item) => groupOf([item])) : [groupOf(items, label)];
  });
}

function valueFields({ valueNames }: Written, groups: readonly Group[]): Field[] {
  if (groups.length === 0) {
    throw refusal('UNPIVOT_REQUIRES_VALUE_COLUMNS', 'There must be a column to unpivot.');
  }
  if (groups.some(({ items }) => items.length !== valueNames.length)) {
    const message = `Each group to unpivot must have ${valueNames.length} column(s).`;
    throw refusal('UNPIVOT_VALUE_SIZE_MISMATCH', message);
  }
  return valueNames.map((name, index) => {
    const values = groups.map(({ items }) => items[index].expression);
    const types = values.map(({ type }) => type);
    const type = commonType(types, FIXED_RULES);
    if (type)
      return field(
        name,
        type,
        values.some(({ nullable }) => nullable),
      );
    const listed = [...new Set(types.map(typeSql))].join(', ');
    const message = `The columns to unpivot need one type, but are ${listed}. Cast them.`;
    throw refusal('UNPIVOT_VALUE_DATA_TYPE_MISMATCH', message);
  });
}

export function bindUnpivot(query: Written, input: Bound, context: Context): Bound {
  const bind: Binder = (entries) => {
    const list = new SelectList({ context, clause: 'a table function', input });
    for (const entry of entries) list.add(entry);
    return list.items;
  };
  const listed = listedGroups(query, bind);
  const ids = bind(query.ids ?? columnsBesides(listed?.flatMap(({ items }) => items) ?? [], input));
  const groups = listed ?? bind(columnsBesides(ids, input)).map((item) => groupOf([item]));
  const values = valueFields(query, groups).map(newAttribute);
  const build = builderIn(context);
  const projections = groups.map(({ label, items }): Expression[] => [
    ...ids.map(({ expression }) => expression),
    literal(label, STRING),
    ...items.map(({ expression }, index) => build.cast(expression, values[index].type)),
  ]);
  const columns = [
    ...ids.map((item) => reissued(item.columns[0])),
    ...[newAttribute(field(query.variableName, STRING, false)), ...values].map((each) =>
      newColumn(each),
    ),
  ];
  const output = columns.map(({ attribute }) => attribute);
  const relation: Relation = { kind: 'expand', input: input.relation, output, projections };
  if (query.includeNulls) return { relation, columns, hidden: [] };
  const condition = values
    .map((value) => build.call('isnotnull', value))
    .reduce((any, next) => build.call('or', any, next));
  return { relation: { kind: 'filter', input: relation, condition }, columns, hidden: [] };
}
