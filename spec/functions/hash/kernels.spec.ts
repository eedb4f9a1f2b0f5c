import fc from 'fast-check';
import { murmur3 } from '../../../lib/functions/hash/murmur3';
import { valueHasher } from '../../../lib/functions/hash/value-hasher';
import { xxhash64 } from '../../../lib/functions/hash/xxhash64';
import { resolveCall } from '../../../lib/functions/resolve';
import { BIGINT, BINARY, BOOLEAN, DATE, DOUBLE, FLOAT, STRING } from '../../../lib/types/sql-type';
import { environment, expectModel, SEEDED, valuesOf } from '../math/numbers';

const COLUMNS = [
  [BOOLEAN, fc.boolean()],
  [DATE, fc.integer()],
  [BIGINT, valuesOf(BIGINT)],
  [FLOAT, fc.float()],
  [DOUBLE, fc.double()],
  [STRING, fc.string({ unit: 'grapheme' })],
  [BINARY, fc.uint8Array({ maxLength: 100, size: 'max' })],
];

describe('hash kernels', () => {
  for (const [name, algorithm, seed] of [
    ['hash', murmur3, 42],
    ['xxhash64', xxhash64, 42n],
  ]) {
    it(`compiles ${name} to what the hashers of single values give`, () => {
      const types = COLUMNS.map(([type]) => type);
      const hashers = types.map((type) => valueHasher(type, algorithm));
      const rows = fc.sample(fc.tuple(...COLUMNS.map(([, values]) => values)), SEEDED);
      expectModel(
        types,
        (...args) => resolveCall(name, args, environment(true)),
        rows,
        (...values) => BigInt(hashers.reduce((hash, next, at) => next(values[at], hash), seed)),
      );
    });
  }
});
