// Maps changed entry by entry.
import type { Expression, Lambda } from '../../plan/expression';
import { castMayGiveNull } from '../../types/cast-safety';
import { widerType } from '../../types/coercion';
import { groupingKey } from '../../types/ordering';
import { mapType, type MapType } from '../../types/sql-type';
import type { MapValue, Value } from '../../types/value';
import { vectorOf } from '../../vector/build';
import { reader, valuesOf } from '../../vector/read';
import { dictionaryVector, type Vector } from '../../vector/vector';
import { listsOf, shapeOf, type Elements } from '../array/elements';
import { clash, mapTypeOf, TYPED_MAP } from '../array/parameters';
import { spansOf } from '../array/spans';
import type { ResolveContext, Resolver, ScalarFunction } from '../definition';
import { checkKeyType, mapMaker } from '../map/keys';
import { checkArity, checkOrderable, type Expected } from '../signature';
import { overElements } from './apply';
import { keepPassing } from './arrays';
import { bind, CONDITION, membersOf, valueArgument } from './binding';

function overEntries(
  typeOf: (map: MapType, lambda: Lambda, context: ResolveContext) => MapType,
  returns?: Expected,
): Resolver {
  return (written, context) => {
    checkArity(written, context, 2);
    const map = valueArgument(written, 0, TYPED_MAP, context);
    const lambda = bind(1, membersOf(map), context, returns);
    const type = typeOf(mapTypeOf(map), lambda, context);
    return { args: [map, lambda], type, nullable: map.nullable };
  };
}

function withCommonKey(maps: readonly Expression[], context: ResolveContext): Expression[] {
  const keys = maps.map((map) => mapTypeOf(map).key);
  const key = widerType(keys[0], keys[1], context.settings);
  if (!key || keys.some((own) => castMayGiveNull(own, key))) {
    throw clash('MAP_ZIP_WITH_DIFF_TYPES', maps, context);
  }
  checkOrderable(key, context);
  return maps.map((map) => context.cast(map, { ...mapTypeOf(map), key }));
}

/** The keys of either map, beside each map's value for them. */
function alignByKey(maps: readonly Vector[]): Elements {
  const sides = maps.map(spansOf);
  const readers = sides.map(({ children }) => reader(children[0]));
  const keys: Value[] = [];
  const picks: number[][] = [[], []];
  const sizes = sides[0].sizes.map((_, row) => {
    if (sides.some((side) => side.sizes[row] < 0)) return -1;
    const entries = new Map<unknown, number>();
    sides.forEach(({ starts, sizes: counts }, side) => {
      for (let at = starts[row]; at < starts[row] + counts[row]; at++) {
        const key = readers[side](at);
        const identity = groupingKey(key);
        const entry = entries.get(identity) ?? keys.push(key) - 1;
        entries.set(identity, entry);
        picks[side][entry] ??= at;
      }
    });
    return entries.size;
  });
  const values = sides.map(({ children }, side) =>
    dictionaryVector(
      children[1],
      Int32Array.from(keys, (_, entry) => picks[side][entry] ?? -1),
    ),
  );
  return { ...shapeOf(sizes), columns: [vectorOf(sides[0].children[0].type, keys), ...values] };
}

const replaceValues: Parameters<typeof overElements>[0] = (entries, results, { type }) =>
  listsOf(type, { ...entries, columns: [entries.columns[0], results] });

export const mapLambdas: readonly ScalarFunction[] = [
  {
    name: 'map_filter',
    docs: {
      usage: 'map_filter(map, (key, value) -> condition)',
      summary: 'The entries for which the lambda is true.',
      example: ["map_filter(map('oak', 3, 'elm', 5), (k, v) -> v > 4)", '{elm -> 5}'],
    },
    resolve: overEntries((map) => map, CONDITION),
    vectorize: keepPassing,
  },
  {
    name: 'transform_keys',
    docs: {
      usage: 'transform_keys(map, (key, value) -> newKey)',
      summary: "The map with each key replaced by the lambda's result.",
      example: ['transform_keys(map(1, 3), (k, v) -> k + v)', '{4 -> 3}'],
    },
    resolve: overEntries((map, { type: key }, context) => {
      checkKeyType(key, context);
      return { ...map, key };
    }),
    vectorize: overElements((entries, results, { type, settings }) => {
      const makeMap = mapMaker(settings);
      const unchecked = listsOf(type, { ...entries, columns: [results, entries.columns[1]] });
      const maps = valuesOf(unchecked) as (MapValue | null)[];
      return vectorOf(
        type,
        maps.map((map) => map && makeMap(map.keys, map.values)),
      );
    }),
  },
  {
    name: 'transform_values',
    docs: {
      usage: 'transform_values(map, (key, value) -> newValue)',
      summary: "The map with each value replaced by the lambda's result.",
      example: ['transform_values(map(1, 3), (k, v) -> k + v)', '{1 -> 4}'],
    },
    resolve: overEntries(({ key }, { type, nullable }) => mapType(key, type, nullable)),
    vectorize: overElements(replaceValues),
  },
  {
    name: 'map_zip_with',
    docs: {
      usage: 'map_zip_with(left, right, (key, leftValue, rightValue) -> value)',
      summary: 'Combines two maps key by key. A map that lacks the key gives NULL as its value.',
      example: [
        'map_zip_with(map(1, 3), map(1, 5, 2, 6), (k, a, b) -> a + b)',
        '{1 -> 8, 2 -> NULL}',
      ],
    },
    resolve(written, context) {
      checkArity(written, context, 3);
      const given = [0, 1].map((index) => valueArgument(written, index, TYPED_MAP, context));
      const maps = withCommonKey(given, context);
      const [key] = membersOf(maps[0]);
      const values = maps.map((map) => ({ type: mapTypeOf(map).value, nullable: true }));
      const lambda = bind(2, [key, ...values], context);
      const type = mapType(key.type, lambda.type, lambda.nullable);
      return { args: [...maps, lambda], type, nullable: maps.some((map) => map.nullable) };
    },
    vectorize: overElements(replaceValues, alignByKey),
  },
];
