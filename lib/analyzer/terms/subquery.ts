import type { Attribute, Expression, Subquery } from '../../plan/expression';
import { outputOf } from '../../plan/relation-walk';
import { widerType } from '../../types/coercion';
import { BOOLEAN, isOrderable, typeSql } from '../../types/sql-type';
import { exactRelation, type Bound } from '../bound';
import { columnName, labelled } from '../column-name';
import type { Correlation } from '../context';
import { attributesUsed } from '../deep-walk';
import { noteSubquery } from '../meaning';
import { bindQuery } from '../queries/bind-query';
import { castColumns, sameLayout } from '../queries/set-operation';
import { builderIn, refusal, type Scope, type TermOf } from '../scope';
import { bindTerm } from './bind-term';
import { fieldsOf } from './extract';

const UNSUPPORTED = 'UNSUPPORTED_SUBQUERY_EXPRESSION_CATEGORY';

export function checkSubqueryPlace(subquery: Subquery, scope: Scope): void {
  const { form } = subquery;
  const { clause, variables, input } = scope;
  if (variables) {
    const message = 'A subquery cannot be used inside a lambda. Compute it as a column first.';
    throw refusal(`${UNSUPPORTED}.HIGHER_ORDER_FUNCTION`, message);
  }
  if (clause === 'VALUES') {
    throw refusal(`${UNSUPPORTED}.SCALAR_SUBQUERY_IN_VALUES`, 'VALUES cannot hold a subquery.');
  }
  const sorts = clause === 'ORDER BY' || clause === 'a table function';
  if (form !== 'scalar' && sorts) {
    const message = `IN and EXISTS cannot have a subquery in ${clause}.`;
    throw refusal(`${UNSUPPORTED}.UNSUPPORTED_IN_EXISTS_SUBQUERY`, message);
  }
  const isOuter = ({ id }: Attribute): boolean =>
    input.columns.some(({ attribute }) => attribute.id === id);
  if (form === 'scalar' && (sorts || clause === 'ON') && attributesUsed([subquery]).some(isOuter)) {
    const message = `A scalar subquery in ${clause} cannot use columns of the outer query.`;
    throw refusal(`${UNSUPPORTED}.UNSUPPORTED_CORRELATED_SCALAR_SUBQUERY`, message);
  }
}

function scalarSubquery(inner: Bound): Subquery {
  const { columns } = inner;
  if (columns.length !== 1) {
    throw refusal(
      'INVALID_SUBQUERY_EXPRESSION.SCALAR_SUBQUERY_RETURN_MORE_THAN_ONE_OUTPUT_COLUMN',
      `A subquery that stands for a value must have one column, but this has ${columns.length}.`,
    );
  }
  const plan = exactRelation(inner);
  const { type } = columns[0].attribute;
  return { kind: 'subquery', form: 'scalar', plan, values: [], type, nullable: true };
}

function inSubquery(inner: Bound, written: readonly Expression[], { context }: Scope): Subquery {
  const build = builderIn(context);
  const columns = inner.columns.map(({ attribute }) => attribute);
  const isRow = written.length === 1 && written[0].type.kind === 'struct' && columns.length > 1;
  const left = isRow ? fieldsOf(written[0], build).map(({ expression }) => expression) : written;
  if (left.length !== columns.length) {
    const message = `IN has ${left.length} value(s), but its subquery ${columns.length} column(s).`;
    throw refusal('DATATYPE_MISMATCH.IN_SUBQUERY_LENGTH_MISMATCH', message);
  }
  const types = left.map(({ type }, index) => {
    const other = columns[index].type;
    const common =
      widerType(type, other, context.settings) ?? (sameLayout(type, other) ? type : undefined);
    if (common && isOrderable(common)) return common;
    throw refusal(
      `DATATYPE_MISMATCH.${common ? 'INVALID_ORDERING_TYPE' : 'IN_SUBQUERY_DATA_TYPE_MISMATCH'}`,
      `IN cannot compare ${typeSql(type)} with the subquery's ${typeSql(other)}.`,
    );
  });
  const values = left.map((value, index) => build.cast(value, types[index]));
  const plan = castColumns(inner, types, context);
  const nullable = [...values, ...outputOf(plan)].some((each) => each.nullable);
  return { kind: 'subquery', form: 'in', plan, values, type: BOOLEAN, nullable };
}

function describe(subquery: Subquery, { outer, references }: Correlation): string {
  const text = (parts: readonly Expression[]): string =>
    parts.map((part) => columnName(part, outer.context.settings)).join(', ');
  const used = attributesUsed([{ ...subquery, values: [] }])
    .filter(({ id }) => references.some((reference) => reference.id === id))
    .map(({ name }) => name)
    .join(', ');
  const { form, values } = subquery;
  if (form !== 'in') return `${form === 'scalar' ? 'scalarsubquery' : form}(${used})`;
  const members = values.map((value) => `'${text([value])}', ${text([value])}`);
  const left = values.length > 1 ? `named_struct(${members.join(', ')})` : text(values);
  return `(${left} IN (listquery(${used})))`;
}

export function bindSubquery(term: TermOf<'subquery'>, scope: Scope): Expression {
  const { form } = term;
  const values = term.values.map((value) => bindTerm(value, scope));
  const correlation: Correlation = { outer: scope, references: [] };
  const inner = bindQuery(term.query, { ...scope.context, correlation });
  const subquery: Subquery =
    form === 'scalar'
      ? scalarSubquery(inner)
      : form === 'in'
        ? inSubquery(inner, values, scope)
        : { kind: 'subquery', form, plan: inner.relation, values, type: BOOLEAN, nullable: false };
  if (scope.clause !== 'ORDER BY' || scope.variables) checkSubqueryPlace(subquery, scope);
  noteSubquery(subquery.plan, term, correlation.references);
  return labelled(subquery, () => describe(subquery, correlation));
}
