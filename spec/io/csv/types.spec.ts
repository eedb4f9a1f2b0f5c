import { expect } from 'chai';
import { piecesOf, textFiles } from '../text/reading';

describe('the types of CSV columns', () => {
  const { read } = textFiles('csv');
  const column = async (values, options = {}) => {
    const content = values.map((value) => `${value}\n`).join('');
    const { types, rows, warnings } = await read(content, {
      sep: '|',
      inferSchema: true,
      ...options,
    });
    return { type: types[0], values: rows.flat(), warnings };
  };

  for (const [written, type, values, options] of [
    [['1', ' -2 ', '""'], 'int', ['1', '-2', null]],
    [['1', '9007199254740993'], 'bigint', ['1', '9007199254740993']],
    [['1', '99999999999999999999'], 'decimal(20,0)', ['1', '99999999999999999999']],
    [['1', '1.234', '1e3', 'inf', 'NaN'], 'double', ['1.0', '1.234', '1000.0', 'Infinity', 'NaN']],
    [['1,5', '1.234', '7'], 'double', ['1.5', '1234.0', '7.0']],
    [['1,234', '1,234,567'], 'int', ['1234', '1234567']],
    [['1,234.5', '−2'], 'double', ['1234.5', '-2.0']],
    [['1\u00a0234,5', "1'000"], 'double', ['1234.5', '1000.0']],
    [['1,234'], 'double', ['1.234'], { locale: 'de-DE' }],
    [['1.234'], 'int', ['1234'], { locale: 'de-DE' }],
    [['1,234'], 'int', ['1234'], { locale: 'en-US' }],
    [['1,5', '1.5'], 'string', ['1,5', '1.5']],
    [['12F', '3D'], 'string', ['12F', '3D']],
    [['TRUE', 'false'], 'boolean', ['true', 'false']],
    [['Yes', 'no'], 'boolean', ['true', 'false']],
    [['F', 'F'], 'string', ['F', 'F']],
    [
      ['2024-01-02', '2024/12/31', '5 Mar 2024', 'March 6, 2024'],
      'date',
      ['2024-01-02', '2024-12-31', '2024-03-05', '2024-03-06'],
    ],
    [['03/04/2024', '31/12/2024'], 'date', ['2024-04-03', '2024-12-31']],
    [['3/4/2024', '12/31/2024'], 'date', ['2024-03-04', '2024-12-31']],
    [['03/04/2024'], 'date', ['2024-04-03'], { dateFormat: 'dd/MM/yyyy' }],
    [['13/01/2024', '01/13/2024'], 'string', ['13/01/2024', '01/13/2024']],
    [
      ['1/31/2024 12:05 AM', '2/1/2024'],
      'timestamp',
      ['2024-01-31 00:05:00', '2024-02-01 00:00:00'],
    ],
    [
      ['2024-01-02', '2024-01-02T03:04:05.5Z'],
      'timestamp',
      ['2024-01-02 00:00:00', '2024-01-02 03:04:05.5'],
    ],
    [
      ['2024-03-10 01:30:00', '2024-03-10 03:30:00', '2024-07-01 00:00:00'],
      'timestamp',
      ['2024-03-10 06:30:00', '2024-03-10 07:30:00', '2024-07-01 04:00:00'],
      { timeZone: 'America/New_York' },
    ],
    [['12:00'], 'string', ['12:00']],
    [['1', '2024-01-02'], 'string', ['1', '2024-01-02']],
    [['1', 'NA'], 'int', ['1', null], { nullValue: 'NA' }],
    [[' 1', '2d'], 'double', ['1.0', '2.0'], { detect: false }],
    [['1,5', '2,5'], 'string', ['1,5', '2,5'], { detect: false }],
    [['1.234,5'], 'double', ['1234.5'], { schema: 'n DOUBLE', locale: 'de' }],
  ] as const) {
    it(`reads ${written.join(' | ')} as ${type}${options ? ` with ${JSON.stringify(options)}` : ''}`, async () => {
      for (const conf of [{}, piecesOf(2)]) {
        expect(await column(written, { ...options, conf })).to.eql({ type, values, warnings: [] });
      }
    });
  }

  for (const [written, option, options] of [
    [['01/01/2024', '03/04/2024'], 'dateFormat'],
    [['1/15/24'], 'dateFormat'],
    [['03/04/2024 10:00'], 'timestampFormat'],
    [['5', '1,234'], 'locale'],
    [['5', '1.234'], 'locale', { sep: ';' }],
  ] as const) {
    it(`leaves ${written.join(' | ')} a string, and names ${option}`, async () => {
      const { type, values, warnings } = await column(written, options);
      expect([type, values]).to.eql(['string', written]);
      expect(warnings.join())
        .to.include(`'${written.at(-1)}'`)
        .and.include(`option ${option}`);
    });
  }

  it('looks at every row', async () => {
    const then = (frame) => frame.selectExpr('max(_c0)');
    expect(await column([...Array(50_000).fill(1), 1.5], { then })).to.deep.include({
      type: 'double',
      values: ['1.5'],
    });
  });

  it('does not take a decimal comma for a separator of thousands', async () => {
    const { values, warnings } = await column(['1,000.5', '1,5'], { schema: 'n DECIMAL(6,2)' });
    expect([values, warnings.length]).to.eql([['1000.50', null], 1]);
  });
});
