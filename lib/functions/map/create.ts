import { mapType } from '../../types/sql-type';
import type { Value } from '../../types/value';
import { memberType } from '../array/create';
import type { Expression } from '../../plan/expression';
import { commonType } from '../../types/coercion';
import type { ResolveContext, ScalarFunction } from '../definition';
import { mismatch, unify } from '../signature';
import { checkKeyType, mapMaker } from './keys';
import { checkPairs, unzipPairs } from './pairs';

function unifySide(
  side: readonly Expression[],
  what: 'key' | 'value',
  context: ResolveContext,
): Expression[] {
  const types = side.map(({ type }) => type);
  if (commonType(types, context.settings)) return unify(side, context);
  const kind = `CREATE_MAP_${what.toUpperCase()}_DIFF_TYPES`;
  throw mismatch(context, kind, `needs all its ${what}s to have one type. Cast them to one`);
}

export const map: ScalarFunction = {
  name: 'map',
  docs: {
    usage: 'map(key, value, ...)',
    summary: 'A map from pairs of a key and a value.',
    example: ["map('oak', 3, 'elm', 5)", '{oak -> 3, elm -> 5}'],
  },
  resolve(written, context) {
    const [writtenKeys, writtenValues] = checkPairs(written, context);
    const keys = unifySide(writtenKeys, 'key', context);
    const values = unifySide(writtenValues, 'value', context);
    const [key, value] = [keys, values].map((side) => memberType(side, context.settings));
    checkKeyType(key, context);
    const containsNull = values.some(({ nullable }) => nullable);
    const args = keys.flatMap((each, at) => [each, values[at]]);
    return { args, type: mapType(key, value, containsNull), nullable: false };
  },
  takesNulls: true,
  evaluate({ settings }) {
    const makeMap = mapMaker(settings);
    return (...pairs: Value[]) => makeMap(...unzipPairs(pairs));
  },
};
