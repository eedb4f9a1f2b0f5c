import { expect } from 'chai';
import { gzipSync } from 'node:zlib';
import { failureOf } from '../../support/answers';
import { piecesOf, textFiles } from '../text/reading';

describe('CSV as people save it', () => {
  const { read } = textFiles('csv');
  const header = true;
  const TABLE = {
    names: ['name', 'n'],
    rows: [
      ['Zoë', '1'],
      ['Al', '2'],
    ],
  };

  for (const [form, content] of Object.entries({
    semicolons: 'name;n\nZoë;1\nAl;2',
    tabs: 'name\tn\r\nZoë\t1\r\nAl\t2\r\n',
    pipes: 'name|n\rZoë|1\rAl|2\r',
    'a sep= line': '\ufeffsep=:\r\nname:n\r\nZoë:1\r\nAl:2\r\n',
    "Excel's Unicode text": Buffer.from('\ufeffname\tn\r\nZoë\t1\r\nAl\t2\r\n', 'utf16le'),
    'Windows-1252': Buffer.from('name,n\nZoë,1\nAl,2\n', 'latin1'),
    gzip: gzipSync('name,n\nZoë,1\nAl,2\n'),
    'a title': 'Guests\nname,n\nZoë,1\nAl,2\n',
    'a padded title and an empty row': 'Guests;\n;\nname;n\nZoë;1\nAl;2\n',
    'a title with a comma': 'Guests\nMade on May 1, 2024\n\nname;n\nZoë;1\nAl;2\n',
    'blank lines': '\n\nname,n\n\nZoë,1\n  \nAl,2\n\n',
    'spaces around names': ' name , "n" \nZoë,1\nAl,2\n',
    'spaces before quotes': 'name, n\nZoë, "1"\nAl, 2\n',
  })) {
    it(`reads ${form}`, async () => {
      for (const conf of [{}, piecesOf(3)]) {
        expect(await read(content, { header, conf })).to.deep.include({ ...TABLE, warnings: [] });
      }
    });
  }

  for (const [what, content, options, names, rows] of [
    ['no header unless asked', 'zip\n06075\n', {}, ['_c0'], [['zip'], ['06075']]],
    [
      'decimal commas between semicolons',
      '1,5;2,5\n3,5;4\n',
      {},
      ['_c0', '_c1'],
      [
        ['1,5', '2,5'],
        ['3,5', '4'],
      ],
    ],
    [
      'lists inside commas',
      '1,a|b\n2,c|d\n',
      {},
      ['_c0', '_c1'],
      [
        ['1', 'a|b'],
        ['2', 'c|d'],
      ],
    ],
    ['one column of lists', 'tags\na|b\nc|d\n', { header }, ['tags'], [['a|b'], ['c|d']]],
    ['one column of decimal commas', 'price\n1,5\n2\n', { header }, ['price'], [['1,5'], ['2']]],
    ['one declared column', 'a;b\nc;d\n', { schema: 'v STRING' }, ['v'], [['a;b'], ['c;d']]],
    ['a delimiter that is set', 'a;b\nc;d\n', { sep: ',' }, ['_c0'], [['a;b'], ['c;d']]],
    [
      'empty and repeated names',
      'a,,A,b\n1,2,3,4',
      { header },
      ['a0', '_c1', 'A2', 'b'],
      [['1', '2', '3', '4']],
    ],
    [
      'a header with one name',
      'id,,\n1,x,y\n',
      { header },
      ['id', '_c1', '_c2'],
      [['1', 'x', 'y']],
    ],
    [
      'years for names',
      'Sales\n\nland,2023\nNorway,5\n',
      { header },
      ['land', '2023'],
      [['Norway', '5']],
    ],
    [
      'both escapes',
      '"a""b","C:\\d\\"\n"a\\"b",x\n',
      {},
      ['_c0', '_c1'],
      [
        ['a"b', 'C:\\d\\'],
        ['a"b', 'x'],
      ],
    ],
    ['line breaks in quotes', '"a\r\nb",c\r\n', {}, ['_c0', '_c1'], [['a\r\nb', 'c']]],
    ['comments', '#"x\na\n#b\n', { comment: '#' }, ['_c0'], [['a']]],
    [
      'long delimiters and other quotes',
      "'a||b'||c~d||e",
      { sep: '||', quote: "'", lineSep: '~' },
      ['_c0', '_c1'],
      [
        ['a||b', 'c'],
        ['d', 'e'],
      ],
    ],
    [
      'null and empty values',
      'NA,"",\n',
      { nullValue: 'NA' },
      ['_c0', '_c1', '_c2'],
      [[null, '', null]],
    ],
  ] as const) {
    it(`reads ${what}`, async () =>
      expect(await read(content, options)).to.deep.include({ names, rows }));
  }

  it('warns when it takes a line for a title on thin evidence', async () => {
    const { names, warnings } = await read('Our guests\nname,city\nAl,Oslo\n', { header });
    expect(names).to.eql(['name', 'city']);
    expect(warnings.join()).to.include("'Our guests' was taken for a title");
  });

  it("leaves out a spreadsheet's empty rows, but not Spark's rows of NULLs", async () => {
    const content = 'a,b\n1,2\n,\n';
    const { rows, warnings } = await read(content, { header });
    expect(rows).to.eql([['1', '2']]);
    expect(warnings.join()).to.match(/Blank rows left out: 1.*line 3/);
    expect((await read(content, { header, skipBlankRows: false })).rows).to.have.length(2);
    expect((await read({ 'part-00000-x.csv': content }, { header })).rows).to.have.length(2);
  });

  it('does just what Spark does when told not to detect', async () => {
    const literal = async (content, options = {}) =>
      (await read(content, { detect: false, ...options })).rows;
    expect(await literal('a;b\n"a""b"\n"c\nd"\n')).to.eql([['a;b'], ['"a""b"'], ['c'], ['d"']]);
    expect(await literal('a,"x\r\ny"\r\n', { multiLine: true })).to.eql([['a', 'x\ny']]);
    expect((await read('Title\n a,b\n', { detect: false, header })).names).to.eql(['Title']);
  });

  describe('in several files', () => {
    it('matches columns that come in another order, whatever the dialect', async () => {
      const files = { 'a.csv': '', 'b.csv': 'name,n\nZoë,1\n', 'c.csv': 'n;name\n2;Al\n' };
      expect(await read(files, { header, inferSchema: true })).to.deep.include({
        ...TABLE,
        types: ['string', 'int'],
      });
    });

    it('warns of another header, or refuses it', async () => {
      const files = { 'a.csv': 'x,y\n1,2\n', 'b.csv': 'x,z\n3,4\n' };
      expect((await read(files, { header })).warnings.join()).to.include(
        "b.csv: its header is 'x, z'",
      );
      expect(
        (await failureOf(() => read(files, { header, enforceSchema: false }))).message,
      ).to.include('x, z');
    });

    it("lets a partition's column hide one in the file", async () => {
      expect((await read({ 'k=7/a.csv': 'k,v\n1,x\n' }, { header })).rows).to.eql([['x', '7']]);
    });
  });
});
