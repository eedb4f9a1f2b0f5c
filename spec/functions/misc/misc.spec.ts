import { itAnswers } from '../../support/answers';

describe('misc functions', () => {
  describe('AES', () => {
    itAnswers([
      ["aes_encrypt('a', '0000111122223333', 'ecb')", '372B194B0B0D8D6A72D20FAF684CF1E2', 'binary'],
      [
        "aes_encrypt('a', '0000111122223333', 'cbc', 'pkcs', '0123456789abcdef')",
        '3031323334353637383961626364656600B451A61CD854EEA0D57B3247D87399',
        'binary',
      ],
      [
        "aes_encrypt('a', '0000111122223333', 'gcm', 'none', '0123456789ab', 'extra')",
        '3031323334353637383961622F7E79D523E29BAAD28FCEA8E1969C3958',
        'binary',
      ],
      [
        "SELECT count(DISTINCT aes_encrypt(substr(string(id), 9), '0000111122223333')) FROM range(5)",
        '5',
      ],
      [
        "aes_decrypt(aes_encrypt('a', '0000111122223333'), '0000111122223334')",
        { error: 'INVALID_PARAMETER_VALUE.AES_CRYPTO_ERROR' },
      ],
      [
        "aes_decrypt('a', '0000111122223333')",
        { error: 'INVALID_PARAMETER_VALUE.AES_CRYPTO_ERROR' },
      ],
      ["aes_encrypt('a', 'short')", { error: 'INVALID_PARAMETER_VALUE.AES_KEY_LENGTH' }],
      [
        "aes_encrypt('a', '0000111122223333', 'gcm', 'pkcs')",
        { error: 'UNSUPPORTED_FEATURE.AES_MODE' },
      ],
      [
        "aes_encrypt('a', '0000111122223333', 'cbc', 'pkcs', x'00')",
        { error: 'INVALID_PARAMETER_VALUE.AES_IV_LENGTH' },
      ],
      [
        "aes_encrypt('a', '0000111122223333', 'cbc', 'pkcs', '', 'extra')",
        { error: 'UNSUPPORTED_FEATURE.AES_MODE_AAD' },
      ],
    ]);
  });

  describe('hmac', () => {
    itAnswers([
      ["hmac('k', 'm', 'sha1')", '772B71C8A2997E768BE01D9711E4A4F34A24EF33', 'binary'],
      ["hmac('', 'm')", { error: 'INVALID_PARAMETER_VALUE.HMAC_CRYPTO_ERROR' }],
      ["hmac('k', 'm', 'crc')", { error: 'INVALID_PARAMETER_VALUE.HMAC_ALGORITHM' }],
    ]);
  });

  describe('assertions', () => {
    itAnswers([
      ['assert_true(NULL)', { error: 'USER_RAISED_EXCEPTION' }],
      ["SELECT if(id < 5, id, raise_error('big')) FROM range(2)", [['0'], ['1']]],
      [
        "SELECT if(id < 1, id, raise_error('big')) FROM range(2)",
        { error: 'USER_RAISED_EXCEPTION' },
      ],
    ]);
  });

  describe('rows and types', () => {
    itAnswers([
      [
        'SELECT uuid(-7) FROM range(0, 2, 1, 1)',
        [['f840fc81-94a7-4780-b833-50470b4d74a9'], ['66146566-7af5-4f54-9bb0-28a16bff9c2f']],
      ],
      [
        'SELECT max(u) FROM (SELECT uuid(3) u FROM range(0, 400, 1, 1))',
        'fff80da7-ff44-430f-bc21-146e7cd9d162',
      ],
      ['SELECT count(DISTINCT u) FROM (SELECT uuid() u FROM range(100))', '100'],
      [
        'SELECT count(DISTINCT m), max(m) FROM (SELECT monotonically_increasing_id() m FROM range(0, 300000, 1, 1))',
        [['300000', '299999']],
      ],
      ["typeof(map('a', array(1.5)))", 'map<string,array<decimal(2,1)>>'],
    ]);
  });
});
