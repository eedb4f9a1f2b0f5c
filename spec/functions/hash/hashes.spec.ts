import { itAnswers } from '../../support/answers';

describe('hash', () => {
  itAnswers([
    ['hash(true, 1Y, 2S, -3, 4L)', '-2066976006'],
    ["hash(-0D, float('NaN'), 1.5F)", '1911869297'],
    ["hash('é1é', X'FF')", '-1872860726'],
    ["hash(repeat('abcdefg', 11))", '216477329'],
    ['hash(1.5, 12345678901234567890.5, -128.000000000000000000)', '-1483609937'],
    ['hash(NULL, 1)', '-559580957'],
    ["hash(array(1, NULL, 2), struct('a', 1D))", '389366734'],
    ["hash(DATE '2020-01-01', INTERVAL 1 DAY, INTERVAL 1 YEAR)", '661535824'],
    ['hash(make_interval(1, 2, 3, 4, 5, 6, 7))', '827576014'],
    ['hash(map(1, 2))', { error: 'DATATYPE_MISMATCH.HASH_MAP_TYPE' }],
  ]);
});

describe('xxhash64', () => {
  itAnswers([
    ['xxhash64(true, 1Y, 2S, -3, 4L)', '4490317046620856789'],
    ["xxhash64(-0D, float('NaN'), 1.5F)", '5073871180318979190'],
    ["xxhash64('é1é', X'FF')", '-1785266744627203706'],
    ["xxhash64(repeat('abcdefg', 11))", '-3200467373108439684'],
    ['xxhash64(1.5, 12345678901234567890.5, -128.000000000000000000)', '-8474348640647763550'],
    ['xxhash64(NULL, 1)', '-6698625589789238999'],
    ["xxhash64(array(1, NULL, 2), struct('a', 1D))", '-8030897859964195854'],
    ["xxhash64(DATE '2020-01-01', INTERVAL 1 DAY, INTERVAL 1 YEAR)", '-1729195530491992811'],
    ['xxhash64(make_interval(1, 2, 3, 4, 5, 6, 7))', '1783941561417559753'],
    ['xxhash64(map(1, 2))', { error: 'DATATYPE_MISMATCH.HASH_MAP_TYPE' }],
  ]);
});

describe('digests', () => {
  itAnswers([
    ["sha2('é', 0)", '4a99557e4033c3539de2eb65472017cad5f9557f7a0625a09f1c3f6e2ba69c4c'],
    ["sha2('a', 1)", null],
    ["md5('')", 'd41d8cd98f00b204e9800998ecf8427e'],
    ["crc32(X'FF00')", '3539857293'],
    ['md5(1)', { error: 'DATATYPE_MISMATCH.UNEXPECTED_INPUT_TYPE' }],
  ]);
});
