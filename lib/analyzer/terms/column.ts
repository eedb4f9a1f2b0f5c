import type { SparkError } from '../../errors/spark-error';
import { literal, type Expression } from '../../plan/expression';
import { attributesOf } from '../../plan/expression-walk';
import { STRING } from '../../types/sql-type';
import type { Columns } from '../bound';
import { labelled } from '../column-name';
import type { Context } from '../context';
import { nearMatches, quoted, sameName } from '../names';
import { builderIn, refusal, type Scope, type TermOf } from '../scope';
import { bindCall } from './call';
import { extractFrom } from './extract';
import { inFrame, matchName, matchReference, type Match } from './lookup';

type Reference = TermOf<'column'>;

/** The functions that need no parentheses, unless a column has their name. */
const BARE_FUNCTIONS = new Map([
  ['current_date', 'current_date'],
  ['current_timestamp', 'current_timestamp'],
  ['current_time', 'current_time'],
  ['localtime', 'localtime'],
  ['current_user', 'current_user'],
  ['session_user', 'current_user'],
  ['user', 'current_user'],
  ['grouping__id', 'grouping_id'],
]);

export function followPath(
  root: Expression,
  path: readonly string[],
  context: Context,
): Expression {
  if (path.length === 0) return root;
  const build = builderIn(context);
  return path.reduce((value, name) => extractFrom(value, literal(name, STRING), build), root);
}

export function valueOfMatch({ column, name, path }: Match, context: Context): Expression {
  const { attribute } = column;
  return followPath(attribute.name === name ? attribute : { ...attribute, name }, path, context);
}

export function findIn(
  input: Columns,
  reference: Reference,
  context: Context,
): Expression | undefined {
  const match = matchReference(input, reference, context.settings);
  return match && valueOfMatch(match, context);
}

function findLocal(reference: Reference, scope: Scope): Expression | undefined {
  return scope.find ? scope.find(reference, scope) : findIn(scope.input, reference, scope.context);
}

function findVariable({ parts, frame }: Reference, scope: Scope): Expression | undefined {
  const { context, variables } = scope;
  const variable = variables?.find(({ name }) => sameName(name, parts[0], context.settings));
  if (!variable || frame) return undefined;
  const root = labelled(variable, () => 'namedlambdavariable()');
  return followPath(root, parts.slice(1), context);
}

function findBareFunction({ parts, origin }: Reference, scope: Scope): Expression | undefined {
  const name = parts.length === 1 ? BARE_FUNCTIONS.get(parts[0].toLowerCase()) : undefined;
  return name ? bindCall({ kind: 'function', name, args: [], origin }, scope) : undefined;
}

function findOuter(reference: Reference, scope: Scope): Expression | undefined {
  const { context, clause, within } = scope;
  if (!context.correlation) return undefined;
  const { outer, references } = context.correlation;
  const match = matchReference(outer.input, reference, context.settings);
  const found = outer.aggregation
    ? findLocal(reference, { ...outer, within })
    : match && valueOfMatch(match, context);
  if (!found) return undefined;
  if (clause === 'GROUP BY' || clause === 'ORDER BY') throw misplacedOuterColumn(clause);
  references.push(...attributesOf([found]));
  if (!match || outer.aggregation) return found;
  const { column, name, path } = match;
  const label = (): string => `outer(${[...column.qualifier, name].join('.')})`;
  return followPath(labelled({ ...column.attribute, name }, label), path, context);
}

export function misplacedOuterColumn(place: string): SparkError {
  return refusal(
    'UNSUPPORTED_SUBQUERY_EXPRESSION_CATEGORY.CORRELATED_REFERENCE',
    `A subquery cannot use a column of the outer query in ${place}. Use it in WHERE or HAVING.`,
  );
}

export function unknownColumn(parts: readonly string[], { columns }: Columns): SparkError {
  const candidates = columns.map(({ qualifier, name }) =>
    parts.length > 1 ? [...qualifier.slice(1 - parts.length), name] : name,
  );
  return refusal(
    `UNRESOLVED_COLUMN.${columns.length > 0 ? 'WITH' : 'WITHOUT'}_SUGGESTION`,
    `There is no column ${quoted(parts)} here.${nearMatches(parts.join('.'), candidates)}`,
  );
}

function unresolved({ parts, frame }: Reference, { input, context }: Scope): SparkError {
  const own = frame && inFrame(input, frame, (step) => step);
  if (!frame || (own && !matchName(own, parts, context.settings))) {
    return unknownColumn(parts, own ?? input);
  }
  const why = own
    ? 'was dropped or replaced since'
    : 'belongs to a DataFrame that is no input here';
  const message = `The column ${quoted(parts)} ${why}. Refer to it by name, with col().`;
  return refusal('CANNOT_RESOLVE_DATAFRAME_COLUMN', message);
}

export function bindColumn(reference: Reference, scope: Scope): Expression {
  const found =
    findVariable(reference, scope) ??
    findLocal(reference, scope) ??
    findBareFunction(reference, scope) ??
    findOuter(reference, scope);
  if (found) return found;
  throw unresolved(reference, scope);
}
