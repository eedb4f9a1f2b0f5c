import { isConstant } from '../../evaluator/constant';
import { definitionOf } from '../../functions/catalogue';
import {
  intLiteral,
  literal,
  named,
  newAttribute,
  passThrough,
  TRUE,
  type AggregateCall,
  type Attribute,
  type Expression,
  type Named,
} from '../../plan/expression';
import { fingerprint } from '../../plan/expression-walk';
import type { Aggregate, Relation } from '../../plan/relation';
import { outputOf } from '../../plan/relation-walk';
import { field, INT } from '../../types/sql-type';
import { firstOf, onlyIf, test } from '../calls';
import { narrowed } from '../operators';
import { isTrivial, partition } from '../properties';
import { provisional, withEmptyResults } from './empty-groups';

type Column = Named<AggregateCall>;

/** Aggregates that read their arguments and filters from `inputs`, which are computed beforehand. */
interface Group {
  readonly inputs: readonly Named[];
  readonly columns: readonly Column[];
}

function groupOf(members: readonly Column[]): Group {
  const inputs = new Map<string, Named>();
  const computed = (expression: Expression): Attribute => {
    const key = fingerprint(expression);
    const name = expression.kind === 'attribute' ? expression.name : 'argument';
    const input = inputs.get(key) ?? named(name, { ...expression, nullable: true });
    inputs.set(key, input);
    return input.attribute;
  };
  const columns = members.map(({ attribute, expression: { filter, ...call } }) => {
    const args = call.args.map((arg) =>
      isConstant(arg) ? arg : computed(filter && !isTrivial(arg) ? onlyIf(filter, arg) : arg),
    );
    // Constant arguments stay in place, so a filter that is NULL must not make a second row.
    const passes = filter && computed(test('<=>', filter, TRUE));
    return { attribute, expression: { ...call, args, distinct: false, filter: passes } };
  });
  return { inputs: [...inputs.values()], columns };
}

function distinctGroups(columns: readonly Column[]): Group[] {
  const byInput = new Map<string, Column[]>();
  for (const column of columns) {
    const { args, filter } = column.expression;
    const read = args.filter((arg) => !isConstant(arg)).map(fingerprint);
    const key = `${[...new Set(read)].sort().join()} ${filter && fingerprint(filter)}`;
    byInput.set(key, [...(byInput.get(key) ?? []), column]);
  }
  return [...byInput.values()].map(groupOf);
}

const attributesIn = (columns: readonly Named[]): Attribute[] =>
  columns.map(({ attribute }) => attribute);

function inTwoLevels({ input, keys }: Aggregate, { inputs, columns }: Group): Relation {
  const distinct: Relation =
    keys.length + inputs.length > 0
      ? { kind: 'aggregate', input, keys: [...keys, ...inputs], aggregates: [] }
      : { kind: 'limit', input, offset: 0, count: 1 };
  return {
    kind: 'aggregate',
    input: distinct,
    keys: attributesIn(keys).map(passThrough),
    aggregates: columns,
  };
}

/**
 * Gives each row once for each group, tagged and with only that group's inputs. The first level
 * removes duplicates and computes the plain aggregates, which the second level then picks up.
 */
function throughExpand(node: Aggregate, distinct: readonly Group[], plain: Group): Relation {
  const groups = plain.columns.length > 0 ? [...distinct, plain] : distinct;
  const tag = newAttribute(field('group', INT, false));
  const keys = node.keys.map(({ attribute }) => newAttribute(attribute));
  const belongsTo = (group: Group): Expression => test('=', tag, intLiteral(groups.indexOf(group)));
  const restricted = (group: Group): Column[] =>
    group.columns.map(({ attribute, expression }) => ({
      attribute,
      // A filter's column is NULL in the rows of other groups, so it tells the groups apart too.
      expression: { ...expression, filter: expression.filter ?? belongsTo(group) },
    }));
  const expand: Relation = {
    kind: 'expand',
    input: node.input,
    output: [...keys, tag, ...groups.flatMap(({ inputs }) => attributesIn(inputs))],
    projections: groups.map((own, index) => [
      ...node.keys.map(({ expression }) => expression),
      intLiteral(index),
      ...groups.flatMap((group) =>
        group.inputs.map(({ expression }) =>
          group === own ? expression : literal(null, expression.type),
        ),
      ),
    ]),
  };
  const partial = restricted(plain).map(({ attribute, expression }) =>
    named(attribute.name, expression),
  );
  const results = plain.columns.map(provisional);
  const first: Relation = {
    kind: 'aggregate',
    input: expand,
    keys: [...keys, tag, ...distinct.flatMap(({ inputs }) => attributesIn(inputs))].map(
      passThrough,
    ),
    aggregates: partial,
  };
  const second: Relation = {
    kind: 'aggregate',
    input: first,
    keys: node.keys.map(({ attribute }, index) => ({ attribute, expression: keys[index] })),
    aggregates: [
      ...distinct.flatMap(restricted),
      ...results.map((attribute, index) => ({
        attribute,
        expression: firstOf(partial[index].attribute, belongsTo(plain)),
      })),
    ],
  };
  return withEmptyResults(second, plain.columns, results);
}

export function lowerDistinctAggregates(node: Relation): Relation {
  if (node.kind !== 'aggregate' || !node.aggregates.some(({ expression }) => expression.distinct))
    return node;
  const aggregates = node.aggregates.map((column) =>
    definitionOf(column.expression).ignoresDuplicates
      ? { ...column, expression: { ...column.expression, distinct: false } }
      : column,
  );
  const [distinct, plain] = partition(aggregates, ({ expression }) => expression.distinct);
  if (distinct.length === 0) return { ...node, aggregates };
  const groups = distinctGroups(distinct);
  const simple = groups.length === 1 && plain.length === 0;
  return narrowed(
    simple ? inTwoLevels(node, groups[0]) : throughExpand(node, groups, groupOf(plain)),
    outputOf(node),
  );
}
