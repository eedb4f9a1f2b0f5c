import { locating, notImplemented } from '../../errors/spark-error';
import { FAMILIES, findFunction, isDeterministic } from '../../functions/catalogue';
import { isTimeWindow } from '../../functions/datetime/time-window-plan';
import type { CallSyntax, FunctionDefinition } from '../../functions/definition';
import { resolveCall } from '../../functions/resolve';
import { userCall } from '../../functions/user';
import type { AggregateCall, Call, Expression } from '../../plan/expression';
import type { Term, UserFunction } from '../../plan/unresolved-expression';
import { checkNesting } from '../../types/nesting';
import type { StructType } from '../../types/sql-type';
import { columnName, labelled } from '../column-name';
import type { Context } from '../context';
import { describesFile } from '../input-files';
import { quoted } from '../names';
import { environmentIn, refusal, type Scope, type TermOf } from '../scope';
import { bindArguments, bindPositional } from './arguments';
import { bindSortKeys, bindTerm, unwrap } from './bind-term';
import { bindLambda, misplacedLambda } from './lambda';
import { misplacedGenerator, placeAggregate } from './placement';
import { unknownFunction } from './unknown-function';

type Written = TermOf<'function'>;

/** The built-in function that a call means, unless the user has registered one of its name. */
export function builtInOf({ name }: Written, { catalog }: Context): FunctionDefinition | undefined {
  const lower = name.toLowerCase();
  if (catalog.findFunction(lower)) return undefined;
  const definition = findFunction(lower);
  if (definition?.docs) return definition;
  throw unknownFunction(lower);
}

function checkClauses(term: Written, definition: FunctionDefinition | undefined): void {
  const aggregates = definition?.kind === 'aggregate';
  const clauses: readonly string[] =
    (definition && 'clauses' in definition && definition.clauses) || [];
  const refused =
    (term.distinct && !aggregates && 'DISTINCT') ||
    (term.filter && !aggregates && 'FILTER') ||
    (term.ignoreNulls && !clauses.includes('ignoreNulls') && 'IGNORE NULLS') ||
    (term.withinGroup && !clauses.includes('withinGroup') && 'WITHIN GROUP');
  if (!refused) return;
  throw refusal(
    'INVALID_SQL_SYNTAX.FUNCTION_WITH_UNSUPPORTED_SYNTAX',
    `${quoted(term.name)} cannot be used with ${refused}.`,
  );
}

function bindAggregateFilter(term: Term, scope: Scope): Expression {
  const filter = bindTerm(term, { ...scope, clause: 'FILTER' });
  const fault =
    (!isDeterministic(filter) && ['NON_DETERMINISTIC', 'must be deterministic']) ||
    (filter.type.kind !== 'boolean' && ['NOT_BOOLEAN', 'must be a BOOLEAN']);
  if (!fault) return filter;
  const message = `The condition of FILTER ${fault[1]}.`;
  throw refusal(`INVALID_AGGREGATE_FILTER.${fault[0]}`, message, term.origin);
}

/** Gives a random call the seed that its term got first, so that a frame always has the same rows. */
function withFirstSeed(call: Call, term: Term, written: number, { seeded }: Context): Call {
  const first = seeded.get(term);
  if (!first) seeded.set(term, call);
  if (!first || term.kind !== 'function' || written !== term.args.length) return call;
  const args = [...call.args.slice(0, written), ...first.args.slice(written)];
  return { ...call, args, options: first.options };
}

/** The call itself, wherever it stands. `scope` is that of its arguments. */
export function resolveWritten(
  term: Written,
  definition: FunctionDefinition,
  scope: Scope,
): Call | AggregateCall {
  const { context } = scope;
  checkClauses(term, definition);
  const args = bindArguments(term, definition, scope);
  const values = args.map(({ expression }) => expression);
  if (values.some(({ kind }) => kind === 'lambda') && !FAMILIES.lambda.includes(definition)) {
    throw misplacedLambda();
  }
  const syntax: CallSyntax = {
    distinct: term.distinct,
    ignoreNulls: term.ignoreNulls,
    filter: term.filter && bindAggregateFilter(term.filter, scope),
    withinGroup: term.withinGroup && bindSortKeys(term.withinGroup, scope),
    nameOf: (index) => args[index].name,
    bindLambda: (index, types) => bindLambda(args[index].term ?? term.args[index], types, scope),
  };
  const environment = environmentIn(context, term.origin);
  const call = resolveCall(term.name.toLowerCase(), values, environment, syntax);
  checkNesting(call.type);
  if (call.kind === 'aggregate' || definition.kind === 'window') return call;
  if (describesFile(definition.name)) context.progress.describesFiles = true;
  if ('nondeterministic' in definition && definition.nondeterministic) {
    return withFirstSeed(call, term, values.length, context);
  }
  if (values.length === 0) context.progress.readsClock = true;
  return call;
}

export function bindUserFunction(
  udf: UserFunction,
  { args, origin }: TermOf<'udf' | 'function'>,
  scope: Scope,
): Expression {
  const values = bindPositional(args, scope).map(({ expression }) => expression);
  if (values.some(({ kind }) => kind === 'lambda')) throw misplacedLambda();
  return userCall(udf, values, { settings: scope.context.settings, origin });
}

/** Spark reads `(a, b)` as a call of `named_struct`. */
function rowName({ type, args }: Call | AggregateCall, { settings }: Context): string {
  const { fields } = type as StructType;
  const members = args.map((arg, index) => `${fields[index].name}, ${columnName(arg, settings)}`);
  return `named_struct(${members.join(', ')})`;
}

export function bindCall(term: Written, scope: Scope): Expression {
  const definition = builtInOf(term, scope.context);
  if (!definition) {
    checkClauses(term, definition);
    const udf = scope.context.catalog.findFunction(term.name.toLowerCase()) as UserFunction;
    return bindUserFunction(udf, term, scope);
  }
  if (isTimeWindow(definition.name)) {
    const { timeWindow } = scope.input;
    if (timeWindow?.terms.includes(term)) return timeWindow.column.attribute;
    throw notImplemented(`${quoted(term.name)} here; select it as a column first, and use that`);
  }
  if (definition.kind === 'aggregate') {
    const call = resolveWritten(term, definition, { ...scope, within: 'aggregate' });
    return placeAggregate(call as AggregateCall, scope);
  }
  const call = resolveWritten(term, definition, scope);
  if (definition.kind === 'window') {
    const message = `${quoted(term.name)} needs a window. Add OVER (...), or call .over(window).`;
    throw refusal('WINDOW_FUNCTION_WITHOUT_OVER_CLAUSE', message);
  }
  if (definition.generator) throw misplacedGenerator(term.name, scope);
  const { shownAs } = term;
  if (shownAs) {
    const arg = bindTerm(shownAs.arg, scope);
    return labelled(call, () => `${shownAs.name}(${columnName(arg, scope.context.settings)})`);
  }
  return term.row ? labelled(call, () => rowName(call, scope.context)) : call;
}

/** The call of a generator, if that is what the term is. */
export function bindGenerator(written: Term, scope: Scope): Call | undefined {
  const term = unwrap(written, scope.context);
  if (term.kind !== 'function') return undefined;
  return locating(term.origin, () => {
    const definition = builtInOf(term, scope.context);
    if (!definition || !('generator' in definition) || !definition.generator) return undefined;
    return resolveWritten(term, definition, { ...scope, within: 'generator' }) as Call;
  });
}
