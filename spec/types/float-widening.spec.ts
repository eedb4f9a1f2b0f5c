import { expect } from 'chai';
import { itAnswers, NO_ANSI, session } from '../support/answers';

describe('a FLOAT and an integer', () => {
  describe('meet in DOUBLE in ANSI mode', () => {
    itAnswers([
      ['typeof(array(1F, 1L))', 'array<double>'],
      ['typeof(concat(array(1F), array(1L)))', 'array<double>'],
      ['16777216F IN (16777217L)', 'false'],
    ]);
  });

  describe('meet in FLOAT in some places even so', () => {
    itAnswers([
      ['SELECT DISTINCT typeof(x) FROM VALUES (1F), (1L) t(x)', 'float'],
      ['SELECT DISTINCT typeof(v) FROM (SELECT 1F f, 1L l) UNPIVOT (v FOR k IN (f, l))', 'float'],
      ['typeof(array_append(array(1L), 1F))', 'array<float>'],
      ['typeof(array_union(array(array(1F)), array(array(1L))))', 'array<array<float>>'],
      ['array_contains(array(16777216F), 16777217L)', 'true'],
      ['element_at(map(16777217L, 1), 16777216F)', '1'],
    ]);
  });

  it('are transposed into DOUBLE even without it', async () => {
    const frame = session(NO_ANSI).sql("SELECT 'x' AS name, 1F AS f, 16777217L AS l").transpose();
    expect((await frame.collect()).map(({ x }) => x)).to.eql([1, 16777217]);
  });
});
