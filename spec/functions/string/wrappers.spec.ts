import { expect } from 'chai';
import { functions as F } from '../../../lib';
import { session, textRows } from '../../support/answers';

describe('string wrappers', () => {
  const cases = [
    ['trim takes the characters second', () => F.ltrim('s', F.lit('xa')), '-Bx-7'],
    ['a pad is text, not a column', () => F.lpad('s', 9, 's'), 'ssxa-Bx-7'],
    ['a separator is text, not a column', () => F.concat_ws('s', ['s', 's']), 'xa-Bx-7sxa-Bx-7'],
    ['instr starts at 1 if given only an occurrence', () => F.instr('s', 'x', undefined, 2), '5'],
    ['mask fills in skipped arguments', () => F.mask('s', undefined, F.lit('*')), '**-X*-n'],
    ['typeof is exported under its reserved name', () => F.typeof('s'), 'string'],
  ];
  for (const [behaviour, column, expected] of cases) {
    it(behaviour, async () => {
      const frame = session().sql("SELECT 'xa-Bx-7' AS s").select(column());
      expect(await textRows(frame)).to.eql([[expected]]);
    });
  }
});
