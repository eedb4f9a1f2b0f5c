import type { Builder } from '../../functions/definition';
import { intLiteral, literal, type Expression } from '../../plan/expression';
import type { Settings } from '../../plan/settings';
import { typeSql, type StructType } from '../../types/sql-type';
import { columnName, labelled } from '../column-name';
import { nearMatches, quoted, sameName } from '../names';
import { refusal } from '../scope';

export function fieldIndex({ fields }: StructType, name: string, settings: Settings): number {
  const found = fields.flatMap((each, index) => (sameName(each.name, name, settings) ? index : []));
  if (found.length === 1) return found[0];
  if (found.length > 1) {
    const message = `The struct has ${found.length} fields called ${quoted(name)}.`;
    throw refusal('AMBIGUOUS_REFERENCE_TO_FIELDS', message);
  }
  const names = fields.map((each) => each.name);
  throw refusal(
    'FIELD_NOT_FOUND',
    `The struct has no field ${quoted(name)}.${nearMatches(name, names)}`,
  );
}

/** Each field of a struct, with its name. */
export function fieldsOf(
  struct: Expression,
  build: Builder,
): { readonly name: string; readonly expression: Expression }[] {
  return (struct.type as StructType).fields.map(({ name }, index) => {
    const value = build.call('get_field', struct, intLiteral(index));
    const label = (): string => `${columnName(struct, build.settings)}.${name}`;
    return { name, expression: labelled(value, label) };
  });
}

/** `value[key]`, or `value.key`. */
export function extractFrom(value: Expression, key: Expression, build: Builder): Expression {
  const { settings } = build;
  const { type } = value;
  const text = (part: Expression): string => columnName(part, settings);
  const name = key.kind === 'literal' && key.type.kind === 'string' ? key.value : null;
  const struct = type.kind === 'array' ? type.element : type;
  if (struct.kind === 'struct' && typeof name === 'string') {
    const getter = struct === type ? 'get_field' : 'get_array_fields';
    const field = build.call(getter, value, intLiteral(fieldIndex(struct, name, settings)));
    return labelled(field, () => `${text(value)}.${name}`);
  }
  if (type.kind === 'array' || type.kind === 'map') {
    const item = build.call(type.kind === 'map' ? 'get_map_value' : 'get_item', value, key);
    return labelled(item, () => `${text(value)}[${text(key)}]`);
  }
  if (type.kind === 'void')
    return labelled(literal(null, type), () => `${text(value)}[${text(key)}]`);
  if (type.kind === 'struct') {
    const message = `A struct's field is chosen by a string literal, not by ${text(key)}.`;
    throw refusal('INVALID_EXTRACT_FIELD_TYPE', message);
  }
  throw refusal(
    'INVALID_EXTRACT_BASE_FIELD_TYPE',
    `${quoted(text(value))} is ${typeSql(type)}. Only a struct, an array or a map has parts.`,
  );
}
