import { childTypes, type SqlType } from '../../types/sql-type';
import type { MapValue, Value } from '../../types/value';
import type { ScalarFunction } from '../definition';
import { ANY, signature } from '../signature';

function normalized(type: SqlType, value: Value): Value {
  if (value === null || typeof value === 'number') return value === 0 ? 0 : value;
  const inner = childTypes(type);
  if (type.kind === 'map') {
    const { keys, values } = value as MapValue;
    return { keys, values: values.map((each) => normalized(inner[1], each)) };
  }
  if (!Array.isArray(value)) return value;
  return value.map((each, at) => normalized(inner[type.kind === 'struct' ? at : 0], each));
}

/** A nested value with 0.0 for each -0.0, which is how Spark shows a grouping key. */
export const positiveZeros: ScalarFunction = {
  name: 'positive_zeros',
  resolve: signature([ANY], (type) => type),
  evaluate:
    ({ type }) =>
    (value: Value) =>
      normalized(type, value),
};
