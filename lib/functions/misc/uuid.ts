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
      return { args: [], type: STRING, options: seed && BigInt((seed.value as number) ?? 0) };
    },
    nondeterministic: true,
    evaluate: ({ options }) =>
      options === undefined ? () => nodeCrypto().randomUUID() : seededUuids(options as bigint),
  },
];
