import { findFunction } from '../../functions/catalogue';
import type { Term } from '../../plan/unresolved-expression';
import { castsImplicitly } from '../../types/coercion';
import { BIGINT, typeSql } from '../../types/sql-type';
import { oneRow, type Bound } from '../bound';
import type { Context } from '../context';
import { quoted } from '../names';
import { builderIn, NO_COLUMNS, refusal, type Scope } from '../scope';
import { bindTerm } from '../terms/bind-term';
import { unknownFunction } from '../terms/unknown-function';
import type { QueryOf } from './bind-query';
import { bindKeywords, bindWorkerLogs } from './built-in-tables';
import { bindLateralView } from './generate';
import { bindRange } from './source';

function rangeArgument(term: Term, context: Context): bigint {
  const scope: Scope = { context, clause: 'a table function', input: NO_COLUMNS };
  const build = builderIn(context, term.origin);
  const argument = bindTerm(term, scope);
  const fits = castsImplicitly(argument.type, BIGINT, context.settings.ansi);
  const value = fits ? build.constant(build.cast(argument, BIGINT)) : null;
  if (value === undefined) {
    throw refusal('NON_FOLDABLE_ARGUMENT', '`range` takes only constants.', term.origin);
  }
  if (value !== null) return value as bigint;
  const message = `\`range\` takes integers, not ${fits ? 'NULL' : typeSql(argument.type)}.`;
  throw refusal('UNEXPECTED_INPUT_TYPE', message, term.origin);
}

function bindRangeFunction(args: readonly Term[], context: Context): Bound {
  if (args.length < 1 || args.length > 4) {
    const message = `\`range\` takes 1 to 4 arguments, but was given ${args.length}.`;
    throw refusal('WRONG_NUM_ARGS.WITHOUT_SUGGESTION', message);
  }
  const [first, end, step = 1n] = args.map((term) => rangeArgument(term, context));
  return args.length === 1 ? bindRange(0n, first, step) : bindRange(first, end, step);
}

export function bindTableFunction(query: QueryOf<'tableFunction'>, context: Context): Bound {
  const { args, origin } = query;
  const name = query.name.toLowerCase();
  if (name === 'range') return bindRangeFunction(args, context);
  if (name === 'sql_keywords' || name === 'python_worker_logs') {
    const table = name === 'sql_keywords' ? bindKeywords() : bindWorkerLogs(context);
    if (args.length === 0) return table;
    throw refusal('WRONG_NUM_ARGS.WITHOUT_SUGGESTION', `${quoted(name)} takes no arguments.`);
  }
  const definition = findFunction(name);
  if (definition?.docs && 'generator' in definition && definition.generator) {
    const generator: Term = { kind: 'function', name, args, origin };
    return bindLateralView({ generator, outer: false, columns: [] }, oneRow(), context);
  }
  const missing = definition ? undefined : unknownFunction(name);
  if (missing?.errorClass === 'NOT_IMPLEMENTED') throw missing;
  throw refusal(
    definition?.docs ? 'NOT_A_TABLE_FUNCTION' : 'UNRESOLVABLE_TABLE_VALUED_FUNCTION',
    `${quoted(name)} is not a table function. FROM takes range and generators such as explode.`,
  );
}
