import { AnalysisException } from '../../errors/spark-error';
import { STRING } from '../../types/sql-type';
import type { ScalarFunction } from '../definition';
import { checkArity } from '../signature';
import { nodeCrypto } from './crypto';
import { mersenneTwister } from './mersenne-twister';

function seededUuids(seed: bigint): () => string {
  const random = mersenneTwister(seed);
  const bytes = Buffer.alloc(16);
  return () => {
    for (let at = 0; at < bytes.length; at += 4) bytes.writeInt32BE(random(), at);
    bytes[6] = (bytes[6] & 0x0f) | 0x40;
    bytes[8] = (bytes[8] & 0x3f) | 0x80;
    return bytes.toString('hex').replace(/^(.{8})(.{4})(.{4})(.{4})/, '$1-$2-$3-$4-');
  };
}

export const uuidFunctions: readonly ScalarFunction[] = [
  {
    name: 'uuid',
    docs: {
      usage: 'uuid([seed])',
      summary: 'A random version 4 UUID for each row.',
      example: ['uuid(42)', '6f155395-c8b9-436b-a39c-d247226bc2b2'],
    },
    resolve(args, context) {
      checkArity(args, context, 0, 1);
      const [seed] = args;
      if (
        seed &&
        (seed.kind !== 'literal' || !['int', 'bigint', 'void'].includes(seed.type.kind))
      ) {
        const message = 'The seed of `uuid` must be an INT or BIGINT literal.';
        throw new AnalysisException('INVALID_PARAMETER_VALUE.LONG', message);
      }
      // A seed that is left out is chosen here, so that a plan gives the same rows each time it runs.
      const value = seed ? (seed.value ?? 0) : nodeCrypto().randomBytes(8).readBigInt64LE();
      return { args: [], type: STRING, options: BigInt(value as number | bigint) };
    },
    nondeterministic: true,
    evaluate: ({ options }) => seededUuids(options as bigint),
  },
];
