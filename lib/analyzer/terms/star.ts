import { locating } from '../../errors/spark-error';
import type { Term } from '../../plan/unresolved-expression';
import { typeSql } from '../../types/sql-type';
import { attributeOf, newColumn, type BoundColumn } from '../bound';
import { newAttribute } from '../../plan/expression';
import { attributesOf } from '../../plan/expression-walk';
import { nearMatches, quoted } from '../names';
import { builderIn, refusal, type Scope, type TermOf } from '../scope';
import { findIn, unknownColumn } from './column';
import { fieldIndex, fieldsOf } from './extract';
import { descendantOf, hasQualifier, inFrame, matchName } from './lookup';
import { rebuiltStruct, type Member } from './update-field';

export type Star = TermOf<'star' | 'columnRegex'>;

/** One of the values that a star stands for. It has a `column` if it is a whole one of the input. */
export interface Expanded extends Member {
  readonly column?: BoundColumn;
}

export function isStar(term: Term): term is Star {
  return term.kind === 'star' || term.kind === 'columnRegex';
}

function whole(column: BoundColumn): Expanded {
  return { name: column.name, expression: attributeOf(column), column };
}

function columnsInReach({ frame }: Star, { input }: Scope): readonly BoundColumn[] {
  if (!frame) return input.columns.filter((column) => column !== input.timeWindow?.column);
  const columns = inFrame(input, frame, (step) => step)?.columns.map((column) =>
    descendantOf(column, input),
  );
  if (columns?.every((column) => column !== undefined)) return columns;
  const message = 'Not all columns of the DataFrame that this star belongs to are there.';
  throw refusal('CANNOT_RESOLVE_DATAFRAME_COLUMN', message);
}

function expandQualified(qualifier: readonly string[], scope: Scope): Expanded[] | undefined {
  const { input, context } = scope;
  const columns = [...input.hidden, ...input.columns].filter((column) =>
    hasQualifier(column, qualifier, context.settings),
  );
  if (columns.length > 0) return columns.map(whole);
  const struct = findIn(input, { kind: 'column', parts: qualifier }, context);
  if (!struct) return undefined;
  if (struct.type.kind === 'struct') return fieldsOf(struct, builderIn(context));
  const message = `${quoted(qualifier)} is ${typeSql(struct.type)}; only a struct has fields.`;
  throw refusal('_LEGACY_ERROR_TEMP_1050', message);
}

function expandTarget(star: TermOf<'star'>, scope: Scope): Expanded[] {
  const { qualifier } = star;
  if (qualifier.length === 0) return columnsInReach(star, scope).map(whole);
  const local = expandQualified(qualifier, scope);
  if (local) return local;
  const { correlation } = scope.context;
  const outer = correlation && expandQualified(qualifier, correlation.outer);
  if (outer) {
    correlation.references.push(...attributesOf(outer.map(({ expression }) => expression)));
    return outer.map(({ name, expression }) => ({ name, expression }));
  }
  const known = scope.input.columns.map((each) => each.qualifier.at(-1) ?? each.name);
  throw refusal(
    'CANNOT_RESOLVE_STAR_EXPAND',
    `There is no table or struct ${quoted(qualifier)}.${nearMatches(qualifier.join('.'), known)}`,
  );
}

/** A path from the position of a member down through the names of fields. */
type Exclusion = readonly [index: number, path: readonly string[]];

function without(members: Expanded[], exclusions: Exclusion[], scope: Scope): Expanded[] {
  const build = builderIn(scope.context);
  return members.flatMap((member, position) => {
    const paths = exclusions.filter(([index]) => index === position).map(([, path]) => path);
    if (paths.length === 0) return [member];
    const { name, expression } = member;
    if (paths.some((path) => path.length === 0)) {
      if (paths.length === 1) return [];
      const message = `EXCEPT names ${quoted(name)}, or a part of it, more than once.`;
      throw refusal('EXCEPT_OVERLAPPING_COLUMNS', message);
    }
    const { type } = expression;
    if (type.kind !== 'struct') {
      const nested = type.kind === 'array' || type.kind === 'map';
      throw refusal(
        nested ? 'EXCEPT_NESTED_COLUMN_INVALID_TYPE' : 'INVALID_EXTRACT_BASE_FIELD_TYPE',
        `EXCEPT can leave out a part of a struct, but ${quoted(name)} is ${typeSql(type)}.`,
      );
    }
    const inner = paths.map(([first, ...rest]): Exclusion => [
      fieldIndex(type, first, build.settings),
      rest,
    ]);
    const kept = without(fieldsOf(expression, build), inner, scope);
    return [{ name, expression: rebuiltStruct(expression, kept, build) }];
  });
}

function expandExcept(star: TermOf<'star'>, scope: Scope): Expanded[] {
  const members = expandTarget(star, scope);
  if (!star.except) return members;
  const columns = members.map(
    ({ name, expression, column }) => column ?? newColumn(newAttribute({ ...expression, name })),
  );
  const candidates = { columns, hidden: [] };
  const exclusions = star.except.map((parts): Exclusion => {
    const match = matchName(candidates, parts, scope.context.settings);
    if (!match) throw unknownColumn(parts, candidates);
    return [columns.indexOf(match.column), match.path];
  });
  return without(members, exclusions, scope);
}

function expandPattern(star: TermOf<'columnRegex'>, scope: Scope): Expanded[] {
  const source = star.pattern.replace(/^`(.*)`$/s, '$1');
  const pattern = compileWhole(source, scope.context.settings.caseSensitive);
  return columnsInReach(star, scope)
    .filter(({ name }) => pattern.test(name))
    .map(whole);
}

function compileWhole(source: string, caseSensitive: boolean): RegExp {
  try {
    return new RegExp(`^(?:${source})$`, caseSensitive ? '' : 'i');
  } catch {
    throw refusal('INVALID_PARAMETER_VALUE.PATTERN', `'${source}' is not a regular expression.`);
  }
}

export function expandStar(star: Star, scope: Scope): Expanded[] {
  return locating(star.origin, () =>
    star.kind === 'star' ? expandExcept(star, scope) : expandPattern(star, scope),
  );
}
