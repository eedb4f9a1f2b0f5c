import { literal, named, passThrough } from '../../plan/expression';
import type { Settings } from '../../plan/settings';
import { field, structType, type Field, type SqlType } from '../../types/sql-type';
import { attributeOf, newColumn, type Bound } from '../bound';
import type { Context } from '../context';
import { columnsNamed, nearMatches, quoted, repeatedName, sameName } from '../names';
import { builderIn, refusal } from '../scope';
import { reshape } from './reshape';

/** The fields of `own` in the order of `model`, and those of either that the other lacks. */
function mergedFields(
  own: readonly Field[],
  model: readonly Field[],
  fills: boolean,
  settings: Settings,
): Field[] {
  const counterpart = (fields: readonly Field[], { name }: Field): Field | undefined =>
    fields.find((each) => sameName(each.name, name, settings));
  const shared = model.map((wanted) => {
    const found = counterpart(own, wanted);
    if (found) return field(wanted.name, mergedType(found.type, wanted.type, fills, settings));
    if (fills) return field(wanted.name, wanted.type);
    const offer = nearMatches(
      wanted.name,
      own.map(({ name }) => name),
    );
    const message = `The right side of the union has no field ${quoted(wanted.name)}.${offer}`;
    throw refusal('FIELD_NOT_FOUND', message);
  });
  return [...shared, ...own.filter((each) => !counterpart(model, each))];
}

function mergedType(own: SqlType, model: SqlType, fills: boolean, settings: Settings): SqlType {
  if (own.kind === 'array' && model.kind === 'array') {
    return { ...own, element: mergedType(own.element, model.element, fills, settings) };
  }
  if (own.kind !== 'struct' || model.kind !== 'struct') return own;
  return structType(mergedFields(own.fields, model.fields, fills, settings));
}

function arranged(side: Bound, model: Bound, fills: boolean, context: Context): Bound {
  const { settings } = context;
  const build = builderIn(context);
  const fields = mergedFields(
    side.columns.map(attributeOf),
    model.columns.map(attributeOf),
    fills,
    settings,
  );
  const results = fields.map(({ name, type }) => {
    const [column] = columnsNamed(side.columns, name, settings);
    const value = column ? reshape(column.attribute, type, build) : literal(null, type);
    const result = value === column?.attribute ? passThrough(column.attribute) : named(name, value);
    const { attribute } = result;
    return { result, column: column ? { ...column, attribute } : newColumn(attribute) };
  });
  const columns = results.map(({ result }) => result);
  const unchanged = columns.every(({ attribute, expression }) => attribute === expression);
  return {
    relation: unchanged ? side.relation : { kind: 'project', input: side.relation, columns },
    columns: results.map(({ column }) => column),
    hidden: [],
  };
}

/** Both sides of a union, with their columns and fields in one order. */
export function alignByName(left: Bound, right: Bound, fills: boolean, context: Context): Bound[] {
  for (const { columns } of [left, right]) {
    const repeated = repeatedName(
      columns.map(({ name }) => name),
      context.settings,
    );
    if (repeated === undefined) continue;
    const message = `A union by name cannot tell apart two columns called ${quoted(repeated)}.`;
    throw refusal('COLUMN_ALREADY_EXISTS', message);
  }
  const lacking = left.columns.find(
    ({ name }) => columnsNamed(right.columns, name, context.settings).length === 0,
  );
  if (lacking && !fills) {
    throw refusal(
      'UNRESOLVED_COLUMN_AMONG_FIELD_NAMES',
      `The right side of the union has no column ${quoted(lacking.name)}. ` +
        'Allow missing columns to fill it with NULL.',
    );
  }
  const second = arranged(right, left, fills, context);
  return [fills ? arranged(left, second, fills, context) : left, second];
}
