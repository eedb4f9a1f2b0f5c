// A table by `groupingKey`. It is several maps, as one cannot hold over 2^24 entries.
import { checkArraySize } from '../array/size-limit';

export type ValueTable<T> = Map<unknown, T>[];

const MAP_CAPACITY = 2 ** 23;

/** The entry for a key, which `create` makes the first time. */
export function entryFor<T>(table: ValueTable<T>, key: unknown, create: () => T): T {
  for (const map of table) {
    const found = map.get(key);
    if (found !== undefined) return found;
  }
  if (table.length === 0 || table[table.length - 1].size === MAP_CAPACITY) {
    checkArraySize(table.length * MAP_CAPACITY + 1);
    table.push(new Map());
  }
  const entry = create();
  table[table.length - 1].set(key, entry);
  return entry;
}

/** In the order in which they were made. */
export function entriesOf<T>(table: ValueTable<T>): T[] {
  return ([] as T[]).concat(...table.map((map) => Array.from(map.values())));
}
