// What a map allows as its keys.
import { SparkError } from '../../errors/spark-error';
import type { Settings } from '../../plan/settings';
import { groupingKey } from '../../types/ordering';
import { containsType, typeSql, type SqlType } from '../../types/sql-type';
import type { MapValue, Value } from '../../types/value';
import type { ResolveContext } from '../definition';
import { mismatch } from '../signature';

const POLICY = 'spark.sql.mapKeyDedupPolicy';

export function checkKeyType(type: SqlType, context: ResolveContext): void {
  if (!containsType(type, ({ kind }) => kind === 'map')) return;
  const why = `cannot use ${typeSql(type)} for keys, as a key may not hold a map`;
  throw mismatch(context, 'INVALID_MAP_KEY_TYPE', why);
}

export type MapMaker = (keys: readonly Value[], values: readonly Value[]) => MapValue;

/** Makes maps, refusing a null key and treating a repeated one as the settings say. */
export function mapMaker({ conf }: Settings): MapMaker {
  const lastWins = conf[POLICY]?.trim().toUpperCase() === 'LAST_WIN';
  return (givenKeys, givenValues) => {
    const positions = new Map<unknown, number>();
    const keys: Value[] = [];
    const values: Value[] = [];
    givenKeys.forEach((key, index) => {
      if (key === null) throw new SparkError('NULL_MAP_KEY', 'The key of a map cannot be NULL.');
      const identity = groupingKey(key);
      const earlier = positions.get(identity);
      if (earlier !== undefined && !lastWins) {
        throw new SparkError(
          'DUPLICATED_MAP_KEY',
          `Entry ${index + 1} of a map repeats the key of entry ${earlier + 1}. Remove one, or set ${POLICY} to LAST_WIN to keep the later value.`,
        );
      }
      if (earlier === undefined) positions.set(identity, keys.push(key === 0 ? 0 : key) - 1);
      values[earlier ?? keys.length - 1] = givenValues[index];
    });
    return { keys, values };
  };
}
