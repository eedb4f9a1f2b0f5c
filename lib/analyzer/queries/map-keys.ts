import type { Builder } from '../../functions/definition';
import type { Expression } from '../../plan/expression';
import { containsType } from '../../types/sql-type';
import { fieldsOf } from '../terms/extract';
import { rebuiltStruct } from '../terms/update-field';
import { mapElements } from './reshape';

export function holdsMap({ type }: Expression): boolean {
  return containsType(type, ({ kind }) => kind === 'map');
}

/** `value` with the entries of its maps in the order of their keys, so that equal maps are alike. */
export function withSortedMaps(value: Expression, build: Builder): Expression {
  if (!holdsMap(value)) return value;
  const sorted = (part: Expression): Expression => withSortedMaps(part, build);
  if (value.type.kind === 'array') return mapElements(value, sorted, build);
  if (value.type.kind === 'struct') {
    const members = fieldsOf(value, build).map(({ name, expression }) => ({
      name,
      expression: sorted(expression),
    }));
    return rebuiltStruct(value, members, build);
  }
  const keys = build.call('sort_array', build.call('map_keys', value));
  const values = mapElements(keys, (key) => sorted(build.call('get_map_value', value, key)), build);
  return build.call('map_from_arrays', keys, values);
}
