import type { Builder } from '../../functions/definition';
import { literal, type Expression } from '../../plan/expression';
import { STRING, typeSql } from '../../types/sql-type';
import { columnName, labelled } from '../column-name';
import { sameName } from '../names';
import { builderIn, refusal, type Scope, type TermOf } from '../scope';
import { bindTerm } from './bind-term';
import { extractFrom, fieldsOf } from './extract';

export interface Member {
  readonly name: string;
  readonly expression: Expression;
}

export function structOf(members: readonly Member[], build: Builder): Expression {
  const args = members.flatMap(({ name, expression }) => [literal(name, STRING), expression]);
  return build.call('named_struct', ...args);
}

/** A struct of `members` that is NULL where `original` is. */
export function rebuiltStruct(
  original: Expression,
  members: readonly Member[],
  build: Builder,
): Expression {
  const struct = structOf(members, build);
  if (!original.nullable) return struct;
  return build.call('if', build.call('isnull', original), literal(null, struct.type), struct);
}

function updated(
  struct: Expression,
  [name, ...deeper]: readonly string[],
  replacement: Expression | undefined,
  build: Builder,
): Expression {
  if (struct.type.kind !== 'struct') {
    const message = `Only a struct has fields to change, but this is ${typeSql(struct.type)}.`;
    throw refusal('DATATYPE_MISMATCH.UNEXPECTED_INPUT_TYPE', message);
  }
  const expression =
    deeper.length > 0
      ? updated(extractFrom(struct, literal(name, STRING), build), deeper, replacement, build)
      : replacement;
  const fields = fieldsOf(struct, build);
  const isTarget = (member: Member): boolean => sameName(member.name, name, build.settings);
  const changed = expression ? [{ name, expression }] : [];
  const members = fields.some(isTarget)
    ? fields.flatMap((member) => (isTarget(member) ? changed : [member]))
    : [...fields, ...changed];
  if (members.length > 0) return rebuiltStruct(struct, members, build);
  throw refusal('DATATYPE_MISMATCH.CANNOT_DROP_ALL_FIELDS', 'A struct must keep one field.');
}

export function bindFieldUpdate(term: TermOf<'updateField'>, scope: Scope): Expression {
  const build = builderIn(scope.context, term.origin);
  const struct = bindTerm(term.value, scope);
  const replacement = term.replacement && bindTerm(term.replacement, scope);
  return labelled(updated(struct, term.path, replacement, build), () => {
    const text = (part: Expression): string => columnName(part, build.settings);
    const innermost = replacement ? `WithField(${text(replacement)})` : 'dropfield()';
    const describe = (target: string, [name, ...deeper]: readonly string[]): string =>
      `update_fields(${target}, ${deeper.length > 0 ? `WithField(${describe(`${target}.${name}`, deeper)})` : innermost})`;
    return describe(text(struct), term.path);
  });
}
