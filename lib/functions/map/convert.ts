// Maps made out of arrays, text and other maps.
import { SparkError } from '../../errors/spark-error';
import { literal } from '../../plan/expression';
import { commonType } from '../../types/coercion';
import { mapType, STRING, type StructType } from '../../types/sql-type';
import type { MapValue, Value } from '../../types/value';
import { joinArrays } from '../array/combine';
import { ARRAY, arrayTypeOf, clash } from '../array/parameters';
import type { ScalarFunction } from '../definition';
import { checkArity, coerce, exactly, signature, typeClass, unify } from '../signature';
import { split } from '../string/split';
import { checkKeyType, mapMaker, type MapMaker } from './keys';

const ENTRIES = typeClass(
  'an array of structs with two fields',
  (type) =>
    type.kind === 'array' && type.element.kind === 'struct' && type.element.fields.length === 2,
);
const TEXT = exactly(STRING);
const TEXT_MAP = mapType(STRING, STRING);

/** A pair that lacks its value has NULL. */
function fromPairs(makeMap: MapMaker, pairs: readonly (readonly Value[])[]): MapValue {
  return makeMap(
    pairs.map(([key]) => key),
    pairs.map(([, value = null]) => value),
  );
}

export const convertFunctions: readonly ScalarFunction[] = [
  {
    name: 'map_from_arrays',
    docs: {
      usage: 'map_from_arrays(keys, values)',
      summary: 'A map from an array of keys and an equally long array of values.',
      example: ["map_from_arrays(array('oak', 'elm'), array(3, 5))", '{oak -> 3, elm -> 5}'],
    },
    resolve(written, context) {
      const { args } = signature([ARRAY, ARRAY], TEXT_MAP)(written, context);
      const [keys, values] = args.map(arrayTypeOf);
      checkKeyType(keys.element, context);
      return { args, type: mapType(keys.element, values.element, values.containsNull) };
    },
    evaluate({ settings }) {
      const makeMap = mapMaker(settings);
      return (keys: readonly Value[], values: readonly Value[]) => {
        if (keys.length === values.length) return makeMap(keys, values);
        const message = `A map needs a value for each key, but has ${keys.length} key(s) and ${values.length} value(s).`;
        throw new SparkError('_LEGACY_ERROR_TEMP_2128', message);
      };
    },
  },
  {
    name: 'map_from_entries',
    docs: {
      usage: 'map_from_entries(entries)',
      summary: 'A map from an array of structs, each a key and its value.',
      example: ["map_from_entries(array(struct('oak', 3)))", '{oak -> 3}'],
    },
    resolve(written, context) {
      checkArity(written, context, 1);
      const entries = coerce(written, 0, ENTRIES, context);
      const { element, containsNull } = arrayTypeOf(entries);
      const [key, value] = (element as StructType).fields;
      checkKeyType(key.type, context);
      const type = mapType(key.type, value.type, value.nullable);
      return { args: [entries], type, nullable: entries.nullable || containsNull };
    },
    evaluate({ settings }) {
      const makeMap = mapMaker(settings);
      return (entries: readonly (Value[] | null)[]) =>
        entries.includes(null) ? null : fromPairs(makeMap, entries as Value[][]);
    },
  },
  {
    name: 'map_concat',
    docs: {
      usage: 'map_concat(map, ...)',
      summary: 'One map with the entries of all the maps.',
      example: ["map_concat(map('oak', 3), map('elm', 5))", '{oak -> 3, elm -> 5}'],
    },
    resolve(written, context) {
      if (written.length === 0) return { args: [], type: TEXT_MAP };
      const types = written.map(({ type }) => type);
      if (types.some(({ kind }) => kind !== 'map')) {
        throw clash('MAP_CONCAT_DIFF_TYPES', written, context);
      }
      const args = unify(written, context);
      return { args, type: commonType(types, context.settings) ?? args[0].type };
    },
    evaluate({ settings }) {
      const makeMap = mapMaker(settings);
      return (...maps: MapValue[]) =>
        makeMap(
          joinArrays(maps.map(({ keys }) => keys)),
          joinArrays(maps.map(({ values }) => values)),
        );
    },
  },
  {
    name: 'str_to_map',
    docs: {
      usage: 'str_to_map(text[, pairDelim[, keyValueDelim]])',
      summary: 'A map from text that two regular expressions divide, by default `,` and `:`.',
      example: ["str_to_map('oak=3;elm', ';', '=')", '{oak -> 3, elm -> NULL}'],
    },
    resolve: signature([TEXT], TEXT_MAP, {
      optional: [
        [TEXT, literal(',', STRING)],
        [TEXT, literal(':', STRING)],
      ],
    }),
    evaluate({ settings }) {
      const makeMap = mapMaker(settings);
      return (text: string, betweenPairs: string, withinPair: string) =>
        fromPairs(
          makeMap,
          split(text, betweenPairs, -1).map((pair) => split(pair, withinPair, 2)),
        );
    },
  },
];
