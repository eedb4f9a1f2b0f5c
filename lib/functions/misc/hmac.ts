import { SparkError } from '../../errors/spark-error';
import { BINARY, STRING } from '../../types/sql-type';
import type { ScalarFunction } from '../definition';
import { signature } from '../signature';
import { stringLiteral } from '../string/arguments';
import { excerpt } from '../string/characters';
import { nodeCrypto } from './crypto';

function hmac(key: Uint8Array, message: Uint8Array, algorithm: string): Uint8Array {
  if (!/^(md5|sha-?(1|224|256|384|512))$/i.test(algorithm)) {
    throw new SparkError(
      'INVALID_PARAMETER_VALUE.HMAC_ALGORITHM',
      `${excerpt(algorithm)} is no hash for \`hmac\`. Use SHA-224, SHA-256, SHA-384, SHA-512, SHA-1 or MD5.`,
    );
  }
  if (key.length === 0) {
    throw new SparkError('INVALID_PARAMETER_VALUE.HMAC_CRYPTO_ERROR', 'The key must not be empty.');
  }
  return nodeCrypto().createHmac(algorithm.replace('-', ''), key).update(message).digest();
}

export const hmacFunctions: readonly ScalarFunction[] = [
  {
    name: 'hmac',
    docs: {
      usage: 'hmac(key, message[, algorithm])',
      summary: 'The keyed hash of a message, by default with SHA-256.',
      example: ["hex(hmac('k', 'm', 'MD5'))", 'ED7E724D3A91554AAA2043041D9C5305'],
    },
    resolve: signature([BINARY, BINARY], BINARY, {
      optional: [[STRING, stringLiteral('SHA-256')]],
      nullable: true,
    }),
    evaluate: () => hmac,
  },
];
