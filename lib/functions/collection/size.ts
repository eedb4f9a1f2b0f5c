import { flag, type Settings } from '../../plan/settings';
import { arrayType, INT, VOID } from '../../types/sql-type';
import { asValidity, newBitmap, setBit } from '../../vector/bitmap';
import { flatVector } from '../../vector/vector';
import { overVectors } from '../array/over-vectors';
import { ARRAY } from '../array/parameters';
import { spansOf } from '../array/spans';
import type { ScalarFunction } from '../definition';
import { signature, typeClass } from '../signature';

const COLLECTION = typeClass(
  'an array or a map',
  ({ kind }) => kind === 'array' || kind === 'map',
  arrayType(VOID),
);

function countsNull(settings: Settings): boolean {
  return !settings.ansi && flag(settings, 'spark.sql.legacy.sizeOfNull', true);
}

const vectorize = overVectors(([lists], { name, settings }, length) => {
  const values = spansOf(lists).sizes;
  if (name !== 'array_size' && countsNull(settings)) return flatVector(INT, length, { values });
  const present = newBitmap(length);
  for (let row = 0; row < length; row++) if (values[row] >= 0) setBit(present, row);
  return flatVector(INT, length, { values, validity: asValidity(present, length) });
});

export const sizeFunctions: readonly ScalarFunction[] = [
  {
    name: 'size',
    aliases: ['cardinality'],
    docs: {
      usage: 'size(collection)',
      summary: 'The number of elements of an array or a map. Without ANSI, that of NULL is -1.',
      example: ["size(map('oak', 3))", '1'],
    },
    resolve(args, context) {
      const nullable = countsNull(context.settings) ? false : undefined;
      return signature([COLLECTION], INT, { nullable })(args, context);
    },
    vectorize,
  },
  {
    name: 'array_size',
    docs: {
      usage: 'array_size(array)',
      summary: 'The number of elements of an array, or NULL for NULL.',
      example: ['array_size(array(4, NULL))', '2'],
    },
    resolve: signature([ARRAY], INT),
    vectorize,
  },
];
