import { SparkError } from '../../errors/spark-error';
import { checkCast } from '../../functions/conversion';
import { castCall } from '../../functions/resolve';
import { literal, type Expression, type SortKey } from '../../plan/expression';
import type { Settings } from '../../plan/settings';
import type { Term } from '../../plan/unresolved-expression';
import { parseExpression } from '../../sql';
import { isDatetime, isOrderable, typeSql } from '../../types/sql-type';
import { columnName, labelled } from '../column-name';
import type { Context } from '../context';
import { countTerm } from '../limits';
import { quoted } from '../names';
import { builderIn, NO_COLUMNS, refusal, type Scope, type TermOf } from '../scope';
import { bindCall, bindUserFunction } from './call';
import { bindColumn } from './column';
import { extractFrom } from './extract';
import { misplacedLambda } from './lambda';
import { bindSubquery } from './subquery';
import { bindTypedLiteral } from './typed-literal';
import { bindFieldUpdate } from './update-field';
import { bindWindow } from './window';

const parsed = new WeakMap<Term, { readonly tree: Term; readonly settings: Settings }>();

/** The term that the text of an `expr()` stands for, or any other term itself. */
export function unwrap(term: Term, { settings }: Context): Term {
  if (term.kind !== 'sql') return term;
  let last = parsed.get(term);
  if (last?.settings !== settings) {
    parsed.set(term, (last = { tree: parseExpression(term.text, { settings }), settings }));
  }
  return last.tree;
}

/** The name that a term has by itself, as a column, a field or an alias. */
export function writtenName(term: Term): string | undefined {
  if (term.kind === 'column') return term.parts.at(-1);
  return term.kind === 'alias' ? term.names[0] : undefined;
}

function bindCast(term: TermOf<'cast'>, scope: Scope): Expression {
  const { settings, progress } = scope.context;
  const value = bindTerm(term.value, scope);
  const name = term.try ? 'try_cast' : 'cast';
  checkCast(value.type, term.type, name, settings);
  const mayBeNow = value.kind === 'literal' && /^\s*[a-z]/i.test(String(value.value));
  if (mayBeNow && isDatetime(term.type)) progress.readsClock = true;
  return castCall(name, value, term.type, { settings, origin: term.origin });
}

function bindParameter({ key }: TermOf<'parameter'>, { context, clause }: Scope): Expression {
  const { parameters } = context;
  const fits = Array.isArray(parameters) === (typeof key === 'number');
  if (fits && Object.hasOwn(parameters, key)) {
    const value = (parameters as Record<string | number, Term>)[key];
    return bindTerm(value, { context, clause, input: NO_COLUMNS });
  }
  const advice =
    typeof key === 'number'
      ? `The \`?\` number ${key + 1} has no value. Pass sql() an array with one for each.`
      : `The parameter :${key} has no value. Pass sql() an object with the key ${quoted(key)}.`;
  throw refusal('UNBOUND_SQL_PARAMETER', advice);
}

function bindInnerAlias({ value, names }: TermOf<'alias'>, scope: Scope): Expression {
  if (names.length !== 1) {
    throw refusal('MULTI_ALIAS_WITHOUT_GENERATOR', 'Only a generator can be given several names.');
  }
  const bound = bindTerm(value, scope);
  return labelled(bound, () => `${columnName(bound, scope.context.settings)} AS ${names[0]}`);
}

function bindByKind(term: Term, scope: Scope): Expression {
  switch (term.kind) {
    case 'literal':
      return literal(term.value, term.type);
    case 'typedLiteral':
      return bindTypedLiteral(term, scope.context);
    case 'column':
      return bindColumn(term, scope);
    case 'function':
      return bindCall(term, scope);
    case 'udf':
      return bindUserFunction(term.udf, term, scope);
    case 'cast':
      return bindCast(term, scope);
    case 'extract': {
      const build = builderIn(scope.context, term.origin);
      return extractFrom(bindTerm(term.value, scope), bindTerm(term.key, scope), build);
    }
    case 'updateField':
      return bindFieldUpdate(term, scope);
    case 'alias':
      return bindInnerAlias(term, scope);
    case 'over':
      return bindWindow(term, scope);
    case 'subquery':
      return bindSubquery(term, scope);
    case 'parameter':
      return bindParameter(term, scope);
    case 'sql':
      return bindTerm(unwrap(term, scope.context), scope);
    case 'lambda':
      throw misplacedLambda();
    case 'star':
    case 'columnRegex':
      throw refusal(
        'INVALID_USAGE_OF_STAR_OR_REGEX',
        `Only one value fits here in ${scope.clause}. Name a column instead of using \`*\`.`,
      );
    case 'sortOrder':
      throw refusal('UNSUPPORTED_EXPR_FOR_OPERATOR', 'Only a sort key can have asc() or desc().');
    case 'namedArgument':
      throw refusal(
        'NAMED_PARAMETERS_NOT_SUPPORTED',
        `No argument can be named ${term.name} here.`,
      );
  }
}

export function bindTerm(term: Term, scope: Scope): Expression {
  const { progress } = scope.context;
  try {
    countTerm(progress);
    return bindByKind(term, scope);
  } catch (error) {
    throw error instanceof SparkError ? error.locate(term.origin) : error;
  } finally {
    progress.termDepth--;
  }
}

/** The key with the direction that its own term gives, as `expr('a desc')` or `desc('a')` do. */
export function plainSortKey(key: SortKey<Term>, context: Context): SortKey<Term> {
  const term = unwrap(key.expression, context);
  return term.kind === 'sortOrder' ? plainSortKey(term, context) : { ...key, expression: term };
}

export function sortKeyOf(key: SortKey<Term>, expression: Expression): SortKey {
  if (isOrderable(expression.type)) {
    return { expression, descending: key.descending, nullsFirst: key.nullsFirst };
  }
  const message = `Values of ${typeSql(expression.type)} have no order to sort by.`;
  throw refusal('DATATYPE_MISMATCH.INVALID_ORDERING_TYPE', message, key.expression.origin);
}

export function bindSortKeys(keys: readonly SortKey<Term>[], scope: Scope): SortKey[] {
  return keys
    .map((key) => plainSortKey(key, scope.context))
    .map((key) => sortKeyOf(key, bindTerm(key.expression, scope)));
}

/** `condition`, once it is known to be a BOOLEAN. */
export function asCondition(condition: Expression, term: Term, { clause }: Scope): Expression {
  if (condition.type.kind === 'boolean') return condition;
  throw refusal(
    clause === 'ON' ? 'JOIN_CONDITION_IS_NOT_BOOLEAN_TYPE' : 'DATATYPE_MISMATCH.FILTER_NOT_BOOLEAN',
    `The condition of ${clause} must be a BOOLEAN, but is ${typeSql(condition.type)}.`,
    term.origin,
  );
}
