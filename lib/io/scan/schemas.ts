import { AnalysisException } from '../../errors/spark-error';
import type { Settings } from '../../plan/settings';
import * as sql from '../../types/sql-type';
import type { Field, SqlType } from '../../types/sql-type';
import { matchByName } from '../names';

function mergeTypes(left: SqlType, right: SqlType, column: string, settings: Settings): SqlType {
  const merge = (a: SqlType, b: SqlType): SqlType => mergeTypes(a, b, column, settings);
  if (right.kind === 'void' || sql.sameType(left, right)) return left;
  if (left.kind === 'void') return right;
  if (left.kind === 'array' && right.kind === 'array') {
    return sql.arrayType(merge(left.element, right.element));
  }
  if (left.kind === 'map' && right.kind === 'map') {
    return sql.mapType(merge(left.key, right.key), merge(left.value, right.value));
  }
  if (left.kind === 'struct' && right.kind === 'struct') {
    return sql.structType(mergeFields(left.fields, right.fields, settings));
  }
  if (left.kind === 'decimal' && right.kind === 'decimal' && left.scale === right.scale) {
    return left.precision > right.precision ? left : right;
  }
  throw new AnalysisException(
    'CANNOT_MERGE_SCHEMAS',
    `\`${column}\` is ${sql.typeSql(right)} here and ${sql.typeSql(left)} in an earlier file. ` +
      'Give a schema with a type that holds both.',
  );
}

/** The fields of `left`, then those that only `right` has. */
export function mergeFields(
  left: readonly Field[],
  right: readonly Field[],
  settings: Settings,
): Field[] {
  const [merged, match] = [[...left], matchByName(right, left, settings)];
  right.forEach((field, index) => {
    const at = match(index);
    if (at < 0) merged.push(field);
    else
      merged[at] = {
        ...left[at],
        type: mergeTypes(left[at].type, field.type, field.name, settings),
      };
  });
  return merged;
}
