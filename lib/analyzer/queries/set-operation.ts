import { named, passThrough } from '../../plan/expression';
import type { Relation } from '../../plan/relation';
import { outputOf } from '../../plan/relation-walk';
import { widerType } from '../../types/coercion';
import {
  childTypes,
  isNested,
  sameType,
  structType,
  typeSql,
  type SqlType,
} from '../../types/sql-type';
import { exactRelation, reissued, type Bound } from '../bound';
import type { Context } from '../context';
import { builderIn, refusal } from '../scope';
import { bindQuery, type QueryOf } from './bind-query';
import { comparable, distinctRows } from './rows';
import { alignByName } from './union-by-name';

/** Whether two types differ at most in the names of their fields. */
export function sameLayout(left: SqlType, right: SqlType): boolean {
  if (!isNested(left) || left.kind !== right.kind) return sameType(left, right);
  const [ours, theirs] = [childTypes(left), childTypes(right)];
  return ours.length === theirs.length && ours.every((type, at) => sameLayout(type, theirs[at]));
}

/** A relation that gives the columns of `input` as `types`. */
export function castColumns(input: Bound, types: readonly SqlType[], context: Context): Relation {
  const { columns, relation } = input;
  if (columns.every(({ attribute }, at) => sameType(attribute.type, types[at]))) {
    return exactRelation(input);
  }
  const build = builderIn(context);
  const cast = columns.map(({ name, attribute }, index) => {
    const value = build.cast(attribute, types[index]);
    return value === attribute ? passThrough(attribute) : named(name, value);
  });
  return { kind: 'project', input: relation, columns: cast };
}

/** `type` with the field names of `model`, which has the same layout. */
function namedLike(type: SqlType, model: SqlType): SqlType {
  const [first, second] = childTypes(model);
  if (type.kind === 'array') return { ...type, element: namedLike(type.element, first) };
  if (type.kind === 'map') {
    return { ...type, key: namedLike(type.key, first), value: namedLike(type.value, second) };
  }
  if (type.kind !== 'struct' || model.kind !== 'struct') return type;
  return structType(
    type.fields.map((each, index) => {
      const { name, type: inner } = model.fields[index];
      return { ...each, name, type: namedLike(each.type, inner) };
    }),
  );
}

function commonTypes(left: Bound, right: Bound, operator: string, context: Context): SqlType[] {
  const name = operator.toUpperCase();
  if (left.columns.length !== right.columns.length) {
    const counts = `${left.columns.length} and ${right.columns.length}`;
    throw refusal('NUM_COLUMNS_MISMATCH', `The sides of ${name} have ${counts} columns.`);
  }
  return left.columns.map(({ attribute: { type } }, index) => {
    const other = right.columns[index].attribute.type;
    const alike = isNested(type) && sameLayout(type, other) ? namedLike(other, type) : other;
    const common = widerType(type, alike, context.settings);
    if (common) return common;
    throw refusal(
      'INCOMPATIBLE_COLUMN_TYPE',
      `Column ${index + 1} of ${name} is ${typeSql(type)} on one side and ${typeSql(other)} on the other.`,
    );
  });
}

/** The inputs that a side adds to a union: its own, if it is a union that can be merged. */
function branchesOf(side: Relation, all: boolean): readonly Relation[] {
  const isDistinct = side.kind === 'deduplicate' && side.keys.length === outputOf(side).length;
  const inner = isDistinct && !all ? side.input : side;
  return inner.kind === 'union' ? inner.inputs : [side];
}

export function bindSetOperation(
  query: QueryOf<'setOperation'>,
  first: Bound,
  context: Context,
): Bound {
  const { operator, all, byName, allowMissingColumns = false } = query;
  const second = bindQuery(query.right, context);
  const sides = byName ? alignByName(first, second, allowMissingColumns, context) : [first, second];
  const types = commonTypes(sides[0], sides[1], operator, context);
  const [left, right] = sides.map((side) => castColumns(side, types, context));
  const [ours, theirs] = [outputOf(left), outputOf(right)];
  const { depth } = second;
  if (operator !== 'union') {
    const columns = sides[0].columns.map((column, index) => ({
      ...column,
      attribute: ours[index],
    }));
    comparable(columns);
    return {
      relation: { kind: 'setOperation', operator, all, left, right },
      columns,
      hidden: [],
      depth,
    };
  }
  const columns = sides[0].columns.map((column, index) =>
    reissued(column, {
      type: types[index],
      nullable: ours[index].nullable || theirs[index].nullable,
    }),
  );
  const inputs = branchesOf(left, all).concat(branchesOf(right, all));
  const output = columns.map(({ attribute }) => attribute);
  const union: Bound = { relation: { kind: 'union', inputs, output }, columns, hidden: [] };
  return { ...(all ? union : distinctRows(union)), depth };
}
