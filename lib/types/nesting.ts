import { SparkError } from '../errors/spark-error';
import type { SqlType } from './sql-type';

/** Values and types are walked by recursion, which this keeps within any stack. */
const MAX_TYPE_DEPTH = 500;

const depths = new WeakMap<SqlType, number>();

function partsOf(type: SqlType): readonly SqlType[] | undefined {
  if (type.kind === 'array') return [type.element];
  if (type.kind === 'map') return [type.key, type.value];
  return type.kind === 'struct' ? type.fields.map((each) => each.type) : undefined;
}

function depthOf(type: SqlType): number {
  const known = depths.get(type);
  const parts = known === undefined && partsOf(type);
  if (!parts) return known ?? 0;
  const depth = 1 + parts.reduce((most, part) => Math.max(most, depthOf(part)), 0);
  depths.set(type, depth);
  return depth;
}

export function checkNesting<Type extends SqlType>(type: Type): Type {
  if (depthOf(type) <= MAX_TYPE_DEPTH) return type;
  const message = `A type nests arrays, maps and structs more than ${MAX_TYPE_DEPTH} deep. Flatten it.`;
  throw new SparkError('QUERY_TOO_COMPLEX', message);
}
