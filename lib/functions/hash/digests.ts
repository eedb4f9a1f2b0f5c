// Checksums and cryptographic digests of bytes. Node's modules for them load on first use.
import { BIGINT, BINARY, INT, STRING } from '../../types/sql-type';
import type { ScalarFunction } from '../definition';
import { signature } from '../signature';

const SHA2_BITS = [224, 256, 384, 512];

function digester(): (algorithm: string, bytes: Uint8Array) => string {
  const { hash } = process.getBuiltinModule('node:crypto');
  return (algorithm, bytes) => hash(algorithm, bytes, 'hex');
}

function digest(name: string, summary: string, ofLetterA: string): ScalarFunction {
  return {
    name,
    docs: { usage: `${name}(bytes)`, summary, example: [`${name}('a')`, ofLetterA] },
    resolve: signature([BINARY], STRING),
    evaluate: () => digester().bind(null, name),
  };
}

const sha2: ScalarFunction = {
  name: 'sha2',
  docs: {
    usage: 'sha2(bytes, bits)',
    summary:
      'The SHA-2 digest of 224, 256, 384 or 512 bits in hex. 0 means 256, and others give NULL.',
    example: ["sha2('a', 224)", 'abd37534c7d9a2efb9465de931cd7055ffdb8879563ae98078d6d6d5'],
  },
  resolve: signature([BINARY, INT], STRING, { nullable: true }),
  evaluate() {
    const digestOf = digester();
    return (bytes: Uint8Array, bits: number) =>
      SHA2_BITS.includes(bits || 256) ? digestOf(`sha${bits || 256}`, bytes) : null;
  },
};

const crc32: ScalarFunction = {
  name: 'crc32',
  docs: {
    usage: 'crc32(bytes)',
    summary: 'The CRC-32 checksum, as zip and gzip compute it.',
    example: ["crc32('a')", '3904355907'],
  },
  resolve: signature([BINARY], BIGINT),
  evaluate() {
    const zlib = process.getBuiltinModule('node:zlib');
    return (bytes: Uint8Array) => BigInt(zlib.crc32(bytes));
  },
};

export const digests: readonly ScalarFunction[] = [
  crc32,
  digest('md5', 'The MD5 digest in hex.', '0cc175b9c0f1b6a831c399e269772661'),
  {
    ...digest('sha1', 'The SHA-1 digest in hex.', '86f7e437faa5a7fce15d1ddcb9eaeaea377667b8'),
    aliases: ['sha'],
  },
  sha2,
];
