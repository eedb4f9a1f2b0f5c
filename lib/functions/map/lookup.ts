import { BOOLEAN } from '../../types/sql-type';
import { vectorOf } from '../../vector/build';
import { dictionaryVector, type Vector } from '../../vector/vector';
import { overVectors } from '../array/over-vectors';
import { looseType, mapTypeOf, matchKey, refuseUntypedNull, TYPED_MAP } from '../array/parameters';
import { NULL_INPUT, search } from '../array/search';
import { spansOf } from '../array/spans';
import type { ScalarFunction } from '../definition';
import { checkArity, checkOrderable, coerce } from '../signature';

/** Each map's value for its row's key, or NULL. */
export function lookUp([maps, keys]: readonly Vector[]): Vector {
  const spans = spansOf(maps);
  const found = search(spans, keys).map((at) => Math.max(at, -1));
  return dictionaryVector(spans.children[1], found);
}

/** `map[key]` */
export const getMapValue: ScalarFunction = {
  name: 'get_map_value',
  resolve(written, context) {
    const map = coerce(written, 0, TYPED_MAP, context);
    const { key, value } = mapTypeOf(map);
    const args = [map, coerce(written, 1, key, context)];
    checkOrderable(key, context);
    return { args, type: value, nullable: true };
  },
  display: ([map, key]) => `${map}[${key}]`,
  vectorize: overVectors(lookUp),
};

export const mapContainsKey: ScalarFunction = {
  name: 'map_contains_key',
  docs: {
    usage: 'map_contains_key(map, key)',
    summary: 'Whether the map has the key.',
    example: ["map_contains_key(map('oak', 3), 'elm')", 'false'],
  },
  resolve(written, context) {
    checkArity(written, context, 2);
    refuseUntypedNull(written.slice(1), context);
    const args = matchKey(written, context, looseType);
    checkOrderable(args[1].type, context);
    return { args, type: BOOLEAN };
  },
  vectorize: overVectors(([maps, keys]) =>
    vectorOf(
      BOOLEAN,
      Array.from(search(spansOf(maps), keys), (at) => (at === NULL_INPUT ? null : at >= 0)),
    ),
  ),
};
