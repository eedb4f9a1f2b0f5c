// A map's keys, values or entries as an array over the same memory.
import { arrayType, type ArrayType, type MapType } from '../../types/sql-type';
import { flatVector, type FlatVector, type Vector } from '../../vector/vector';
import type { Call } from '../../plan/expression';
import { recordsType } from '../array/elements';
import { overVectors } from '../array/over-vectors';
import { MAP } from '../array/parameters';
import { mapStore } from '../array/spans';
import type { Resolver, ScalarFunction } from '../definition';
import { signature } from '../signature';

export function entriesType({ key, value, valueContainsNull }: MapType): ArrayType {
  return recordsType([
    ['key', key, false],
    ['value', value, valueContainsNull],
  ]);
}

/** Arrays or maps as arrays of structs, whose fields are their children. */
export function asRecords([lists]: readonly Vector[], { type }: Call): Vector {
  const structsOf = ({ children }: FlatVector): FlatVector =>
    flatVector((type as ArrayType).element, children[0].length, { children });
  return mapStore(lists, (store) => ({ ...store, type, children: [structsOf(store)] }));
}

function child(index: number): ScalarFunction['vectorize'] {
  return overVectors(([maps], { type }) =>
    mapStore(maps, (store) => ({ ...store, type, children: [store.children[index]] })),
  );
}

function ofMap(returns: (type: MapType) => ArrayType): Resolver {
  return signature([MAP], (type) => returns(type as MapType));
}

export const partFunctions: readonly ScalarFunction[] = [
  {
    name: 'map_keys',
    docs: {
      usage: 'map_keys(map)',
      summary: 'The keys of a map.',
      example: ["map_keys(map('oak', 3, 'elm', 5))", '[oak, elm]'],
    },
    resolve: ofMap(({ key }) => arrayType(key)),
    vectorize: child(0),
  },
  {
    name: 'map_values',
    docs: {
      usage: 'map_values(map)',
      summary: 'The values of a map, in the order of its keys.',
      example: ["map_values(map('oak', 3, 'elm', 5))", '[3, 5]'],
    },
    resolve: ofMap(({ value }) => arrayType(value)),
    vectorize: child(1),
  },
  {
    name: 'map_entries',
    docs: {
      usage: 'map_entries(map)',
      summary: 'The entries of a map, as structs of `key` and `value`.',
      example: ["map_entries(map('oak', 3))", '[{oak, 3}]'],
    },
    resolve: ofMap(entriesType),
    vectorize: overVectors(asRecords),
  },
];
