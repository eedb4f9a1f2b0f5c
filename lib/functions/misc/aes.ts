import type { CipherGCMTypes } from 'node:crypto';
import { SparkError } from '../../errors/spark-error';
import { BINARY, STRING } from '../../types/sql-type';
import type { ScalarFunction } from '../definition';
import { signature } from '../signature';
import { stringLiteral } from '../string/arguments';
import { excerpt } from '../string/characters';
import { nodeCrypto } from './crypto';

interface Cipher {
  /** Typed as GCM, whose methods are called only if `authenticated`. */
  readonly algorithm: CipherGCMTypes;
  readonly ivBytes: number;
  readonly authenticated: boolean;
}

const MODES = new Map([
  ['ECB', { padding: 'PKCS', ivBytes: 0 }],
  ['CBC', { padding: 'PKCS', ivBytes: 16 }],
  ['GCM', { padding: 'NONE', ivBytes: 12 }],
]);
const TAG_BYTES = 16;

function cipherOf(key: Uint8Array, mode: string, padding: string, aad: Uint8Array): Cipher {
  if (![16, 24, 32].includes(key.length)) {
    const message = `An AES key has 16, 24 or 32 bytes, but this one has ${key.length}.`;
    throw new SparkError('INVALID_PARAMETER_VALUE.AES_KEY_LENGTH', message);
  }
  const name = mode.toUpperCase();
  const found = MODES.get(name);
  if (!found || !['DEFAULT', found.padding].includes(padding.toUpperCase())) {
    throw new SparkError(
      'UNSUPPORTED_FEATURE.AES_MODE',
      `AES has no mode ${excerpt(mode)} with the padding ${excerpt(padding)}. Use ECB or CBC with PKCS, or GCM with NONE.`,
    );
  }
  const authenticated = name === 'GCM';
  if (aad.length > 0 && !authenticated) {
    throw new SparkError('UNSUPPORTED_FEATURE.AES_MODE_AAD', 'Only GCM takes additional data.');
  }
  const algorithm = `aes-${key.length * 8}-${name.toLowerCase()}` as CipherGCMTypes;
  return { algorithm, ivBytes: found.ivBytes, authenticated };
}

/** The result is the initialization vector, the encrypted bytes and, for GCM, the tag. */
function encrypt(
  input: Uint8Array,
  key: Uint8Array,
  mode: string,
  padding: string,
  givenIv: Uint8Array,
  aad: Uint8Array,
): Uint8Array {
  const { algorithm, ivBytes, authenticated } = cipherOf(key, mode, padding, aad);
  if (givenIv.length > 0 && givenIv.length !== ivBytes) {
    throw new SparkError(
      ivBytes ? 'INVALID_PARAMETER_VALUE.AES_IV_LENGTH' : 'UNSUPPORTED_FEATURE.AES_MODE_IV',
      `The initialization vector of ${mode} has ${ivBytes} bytes, but this one has ${givenIv.length}.`,
    );
  }
  const iv = givenIv.length > 0 ? givenIv : nodeCrypto().randomBytes(ivBytes);
  const cipher = nodeCrypto().createCipheriv(algorithm, key, iv);
  if (authenticated) cipher.setAAD(aad);
  const parts = [iv, cipher.update(input), cipher.final()];
  return Buffer.concat(authenticated ? [...parts, cipher.getAuthTag()] : parts);
}

function decrypt(
  input: Uint8Array,
  key: Uint8Array,
  mode: string,
  padding: string,
  aad: Uint8Array,
): Uint8Array {
  const { algorithm, ivBytes, authenticated } = cipherOf(key, mode, padding, aad);
  if (input.length === ivBytes && !authenticated) return new Uint8Array();
  const [iv, sealed] = [input.subarray(0, ivBytes), input.subarray(ivBytes)];
  try {
    const options = authenticated ? { authTagLength: TAG_BYTES } : undefined;
    const decipher = nodeCrypto().createDecipheriv(algorithm, key, iv, options);
    if (authenticated) decipher.setAAD(aad).setAuthTag(sealed.subarray(-TAG_BYTES));
    const body = authenticated ? sealed.subarray(0, -TAG_BYTES) : sealed;
    return Buffer.concat([decipher.update(body), decipher.final()]);
  } catch (cause) {
    throw new SparkError(
      'INVALID_PARAMETER_VALUE.AES_CRYPTO_ERROR',
      'The value does not decrypt with this key and mode. Use try_aes_decrypt to get NULL for such values.',
      { cause },
    );
  }
}

function tryDecrypt(...args: Parameters<typeof decrypt>): Uint8Array | null {
  try {
    return decrypt(...args);
  } catch (error) {
    if (error instanceof SparkError) return null;
    throw error;
  }
}

const NO_BYTES = [BINARY, stringLiteral('')] as const;
const OPTIONS = [
  [STRING, stringLiteral('GCM')],
  [STRING, stringLiteral('DEFAULT')],
  NO_BYTES,
] as const;
const resolveEncrypt = signature([BINARY, BINARY], BINARY, {
  optional: [...OPTIONS, NO_BYTES],
  nullable: true,
});
const resolveDecrypt = signature([BINARY, BINARY], BINARY, { optional: OPTIONS, nullable: true });

export const aesFunctions: readonly ScalarFunction[] = [
  {
    name: 'aes_encrypt',
    docs: {
      usage: 'aes_encrypt(input, key[, mode[, padding[, iv[, aad]]]])',
      summary:
        'Encrypts with AES in the mode GCM (the default), CBC or ECB. `iv` is random if left out.',
      example: ["length(aes_encrypt('flint', 'sixteen byte key'))", '33'],
    },
    resolve: resolveEncrypt,
    rewrite: (call) => ({ ...call, name: 'aes_encrypt_each' }),
  },
  {
    // Spark allows `aes_encrypt` wherever a deterministic function may be, yet equal rows must not
    // share a random initialization vector.
    name: 'aes_encrypt_each',
    resolve: resolveEncrypt,
    nondeterministic: true,
    evaluate: () => encrypt,
  },
  {
    name: 'aes_decrypt',
    docs: {
      usage: 'aes_decrypt(input, key[, mode[, padding[, aad]]])',
      summary: 'Undoes `aes_encrypt`.',
      example: [
        "string(aes_decrypt(aes_encrypt('flint', 'sixteen byte key'), 'sixteen byte key'))",
        'flint',
      ],
    },
    resolve: resolveDecrypt,
    evaluate: () => decrypt,
  },
  {
    name: 'try_aes_decrypt',
    docs: {
      usage: 'try_aes_decrypt(input, key[, mode[, padding[, aad]]])',
      summary: '`aes_decrypt`, with NULL in place of an error.',
      example: ["try_aes_decrypt('not encrypted', 'sixteen byte key')", 'NULL'],
    },
    resolve: resolveDecrypt,
    evaluate: () => tryDecrypt,
  },
];
