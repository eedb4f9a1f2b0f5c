import { expect } from 'chai';
import fc from 'fast-check';
import { col } from '../../../lib';
import { session } from '../../support/answers';

const textOf = (units, maxLength) =>
  fc.string({ unit: fc.constantFrom(...units), maxLength, size: 'max' });
// Long enough to cross several 16-byte vectors, from so few letters that searches often succeed.
const texts = fc.oneof(textOf('aab Z@[`{', 70), textOf('aaaaabb Zé€😀', 40), textOf('ab ', 3));
const needles = fc.oneof(textOf('ab é', 3), textOf('aaaaaaab', 20));
const integers = fc.oneof(
  { arbitrary: fc.integer({ min: -45, max: 45 }), weight: 8 },
  { arbitrary: fc.constantFrom(-(2 ** 31), 2 ** 31 - 1, 0, 1), weight: 1 },
);
const rows = fc.sample(
  fc.record({ s: fc.option(texts, { freq: 20 }), t: needles, i: integers, n: integers }),
  { seed: 1, numRuns: 3000 },
);

function slice(units, position, count) {
  const start = position > 0 ? position - 1 : position < 0 ? units.length + position : 0;
  return units.slice(Math.max(start, 0), Math.max(start + count, 0));
}

function locate({ s, t, i }) {
  if (i < 1 || t === '') return Number(i >= 1);
  const rest = [...s].slice(i - 1).join('');
  return rest.includes(t) ? i + [...rest.slice(0, rest.indexOf(t))].length : 0;
}

const MODELS = {
  'length(s)': ({ s }) => [...s].length,
  'octet_length(s)': ({ s }) => Buffer.byteLength(s),
  'substring(s, i, n)': ({ s, i, n }) => slice([...s], i, n).join(''),
  'lower(hex(substring(binary(s), i, n)))': ({ s, i, n }) =>
    Buffer.from(slice([...Buffer.from(s)], i, n)).toString('hex'),
  'left(s, n)': ({ s, n }) => slice([...s], 1, n).join(''),
  'right(s, n)': ({ s, n }) => (n > 0 ? [...s].slice(-n).join('') : ''),
  'concat(s, t, repeat(s, 5))': ({ s, t }) => s + t + s.repeat(5),
  'startswith(s, t)': ({ s, t }) => s.startsWith(t),
  'endswith(s, t)': ({ s, t }) => s.endsWith(t),
  'contains(s, t)': ({ s, t }) => s.includes(t),
  'locate(t, s, i)': locate,
  'trim(s)': ({ s }) => s.trim(),
  'ltrim(s)': ({ s }) => s.trimStart(),
  'rtrim(s)': ({ s }) => s.trimEnd(),
  'upper(s)': ({ s }) => s.toUpperCase(),
  'lower(s)': ({ s }) => s.toLowerCase(),
  'concat(upper(trim(left(s, 20))), lower(right(s, 3)))': ({ s }) =>
    [...s].slice(0, 20).join('').trim().toUpperCase() + [...s].slice(-3).join('').toLowerCase(),
};

const table = () => session().createDataFrame(rows, 's STRING, t STRING, i INT, n INT');
const valuesOf = async (frame) => (await frame.collect()).map((row) => Object.values(row)[0]);
const modelled = (model) => rows.map((row) => (row.s === null ? null : model(row)));

describe('string kernels', () => {
  for (const [sql, model] of Object.entries(MODELS)) {
    it(`${sql} agrees with JavaScript`, async () => {
      expect(await valuesOf(table().selectExpr(sql))).to.eql(modelled(model));
    });
  }

  it('LIKE agrees with a regular expression', async () => {
    const frame = table();
    const patterns = fc.oneof(textOf('%%%aab é', 6), textOf('%%_ab😀', 5));
    const property = fc.asyncProperty(patterns, async (pattern) => {
      const model = new RegExp(`^${pattern.replace(/%+/g, '.*').replaceAll('_', '.')}$`, 'u');
      const found = await valuesOf(frame.select(col('s').like(pattern)));
      expect(found).to.eql(modelled(({ s }) => model.test(s)));
    });
    await fc.assert(property, { seed: 2, numRuns: 60 });
  });
});
