import { expect } from 'chai';
import fc from 'fast-check';
import { gunzipSync, gzipSync } from 'node:zlib';
import { failureOf } from '../../support/answers';
import { piecesOf, textFiles } from './reading';

const latin1 = (text) => Buffer.from(text, 'latin1');
const utf16 = (text) => Buffer.from(text, 'utf16le');

describe('text files', () => {
  const { read, write } = textFiles('text');
  const lines = async (content, options = {}) => (await read(content, options)).rows.flat();

  it('gives a row for each line, blank ones too', async () => {
    expect(await read('a\r\n\nb\rc')).to.deep.include({
      names: ['value'],
      rows: [['a'], [''], ['b'], ['c']],
    });
    expect(await lines('')).to.eql([]);
    expect(await lines('a\nb|c', { lineSep: '|' })).to.eql(['a\nb', 'c']);
    expect(await lines('a\nb\n', { wholetext: true })).to.eql(['a\nb\n']);
  });

  it('finds the same lines wherever a file is divided', () =>
    fc.assert(
      fc.asyncProperty(
        fc.string({ unit: fc.constantFrom('a', 'é', '\n', '\r', '|', '~') }),
        fc.constantFrom(undefined, '|', '||', '|~', '\r\n'),
        fc.integer({ min: 1, max: 6 }),
        async (text, lineSep, bytes) => {
          const expected = text.split(lineSep ?? /\r\n|\r|\n/);
          if (expected.at(-1) === '') expected.pop();
          expect(await lines(text, { lineSep, conf: piecesOf(bytes) })).to.eql(expected);
        },
      ),
      { seed: 1, numRuns: 80 },
    ));

  const TEXT = 'Zoë paid 5 €\nand “left”\n';
  const WINDOWS = latin1('Zo\xeb paid 5 \x80\nand \x93left\x94\n');
  const utf32 = (text) =>
    Buffer.from(Uint32Array.from(text, (each: string) => each.codePointAt(0)).buffer);
  for (const [form, bytes] of Object.entries({
    'UTF-8 with a mark': Buffer.from(`\ufeff${TEXT}`),
    'UTF-16LE with a mark': utf16(`\ufeff${TEXT}`),
    'UTF-16BE with a mark': utf16(`\ufeff${TEXT}`).swap16(),
    'UTF-16LE without one': utf16(TEXT),
    'UTF-16BE without one': utf16(TEXT).swap16(),
    'UTF-32': utf32(`\ufeff${TEXT}`),
    'Windows-1252': WINDOWS,
    'gzipped UTF-16': gzipSync(utf16(`\ufeff${TEXT}`)),
    'gzip in two members': Buffer.concat(TEXT.split(/(?= 5)/).map((part) => gzipSync(part))),
  })) {
    it(`detects ${form}`, async () => {
      expect(await read(bytes)).to.deep.include({
        rows: [['Zoë paid 5 €'], ['and “left”']],
        warnings: [],
      });
    });
  }

  it('finds Windows-1252 that first shows far into a file', async () => {
    const bytes = Buffer.concat([Buffer.from(`${'a'.repeat(999)}\n`.repeat(1200)), WINDOWS]);
    expect(await lines(bytes, { then: (frame) => frame.filter("value LIKE 'Z%'") })).to.eql([
      'Zoë paid 5 €',
    ]);
  });

  it('warns of another code page, and reads it when it is named', async () => {
    const bytes = latin1('city\n\xcc\xee\xf1\xea\xe2\xe0\n');
    expect((await read(bytes)).warnings.join()).to.match(/PATH, line 2: .*option encoding/);
    expect(await lines(bytes, { encoding: 'windows-1251' })).to.eql(['city', 'Москва']);
  });

  it('takes a file for UTF-8 when told not to detect', async () => {
    const { rows, warnings } = await read(latin1('Zo\xeb'), { detect: false });
    expect([rows, warnings.length]).to.eql([[['Zo\ufffd']], 1]);
  });

  it('reads a line that is longer than a chunk', async () => {
    const then = (frame) => frame.selectExpr('length(value)');
    expect(await lines(`a\n${'é'.repeat(1_500_000)}\nb`, { then })).to.eql(['1', '1500000', '1']);
  });

  for (const [what, content, options, pattern] of [
    ['a workbook', 'PK\x03\x04rest', {}, /Excel workbook/],
    ['gzip that is cut short', gzipSync(TEXT).subarray(0, -5), {}, /gzip data cannot be unpacked/],
    ['an unknown encoding', 'a', { encoding: 'utf-99' }, /not a known character set/],
    ['a column that is not a string', 'a', { schema: 'n INT' }, /UNSUPPORTED_DATA_TYPE/],
  ] as const) {
    it(`refuses ${what}`, async () => {
      expect((await failureOf(() => read(content, options))).message).to.match(pattern);
    });
  }

  it('writes lines, with any line end, encoding and gzip', async () => {
    const query = "VALUES ('€'), (NULL)";
    expect((await write(query)).text).to.equal('€\n\n');
    expect((await write(query, { encoding: 'cp1252', lineSep: '\r\n' })).bytes).to.eql(
      latin1('\x80\r\n\r\n'),
    );
    const { name, bytes } = await write(query, { compression: 'gzip', encoding: 'UTF-16' });
    expect([name.slice(-7), gunzipSync(bytes).toString('hex')]).to.eql([
      '.txt.gz',
      'feff20ac000a000a',
    ]);
    expect((await failureOf(() => write(query, { encoding: 'US-ASCII' }))).message).to.include('€');
  });
});
