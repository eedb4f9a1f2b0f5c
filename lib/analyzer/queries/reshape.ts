import type { Builder } from '../../functions/definition';
import { literal, newAttribute, type Expression } from '../../plan/expression';
import { field, sameType, type SqlType } from '../../types/sql-type';
import { sameName } from '../names';
import { fieldsOf } from '../terms/extract';
import { rebuiltStruct } from '../terms/update-field';
import { resolveCall } from '../../functions/resolve';

type Conversion = (value: Expression, type: SqlType) => Expression;

export function mapElements(
  array: Expression,
  change: (element: Expression) => Expression,
  build: Builder,
): Expression {
  if (array.type.kind !== 'array') return array;
  const element = newAttribute(field('element', array.type.element, array.type.containsNull));
  const body = change(element);
  const lambda = {
    kind: 'lambda',
    parameters: [element],
    body,
    type: body.type,
    nullable: body.nullable,
  } as const;
  return resolveCall('transform', [array, lambda], build, { bindLambda: () => lambda });
}

/** `value` as `type`, with the fields of structs matched by name and missing ones NULL. */
export function reshape(
  value: Expression,
  type: SqlType,
  build: Builder,
  convert: Conversion = build.cast,
): Expression {
  if (sameType(value.type, type)) return value;
  const inner = (part: Expression, target: SqlType): Expression =>
    reshape(part, target, build, convert);
  if (value.type.kind === 'array' && type.kind === 'array') {
    return mapElements(value, (element) => inner(element, type.element), build);
  }
  if (value.type.kind === 'map' && type.kind === 'map') {
    const keys = mapElements(build.call('map_keys', value), (key) => inner(key, type.key), build);
    const values = mapElements(
      build.call('map_values', value),
      (each) => inner(each, type.value),
      build,
    );
    return build.call('map_from_arrays', keys, values);
  }
  if (value.type.kind !== 'struct' || type.kind !== 'struct') return convert(value, type);
  const present = fieldsOf(value, build);
  const members = type.fields.map(({ name, type: target }) => {
    const found = present.find((member) => sameName(member.name, name, build.settings));
    return { name, expression: found ? inner(found.expression, target) : literal(null, target) };
  });
  return rebuiltStruct(value, members, build);
}
