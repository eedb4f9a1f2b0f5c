import { dictionaryVector } from '../../vector/vector';
import { mapTypeOf, TYPED_MAP } from '../array/parameters';
import { search } from '../array/search';
import { spansOf } from '../array/spans';
import type { ScalarFunction } from '../definition';
import { checkOrderable, coerce } from '../signature';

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
  vectorize({ args }, compiler) {
    const [maps, keys] = args.map((arg) => compiler.compile(arg));
    return (batch) => {
      const spans = spansOf(maps(batch));
      const found = search(spans, keys(batch)).map((at) => Math.max(at, -1));
      return dictionaryVector(spans.children[1], found);
    };
  },
};
