import { expect } from 'chai';
import { col } from '../../../lib';
import { failureOf, session } from '../../support/answers';
import { tables } from '../../support/frames';

const marks = async (chart) => (await chart.toSpec()).data.values;
const pairs = async (chart) => (await marks(chart)).map(({ x, y }) => [x, y]);
const values = (list, conf = {}) => session(conf).sql(`SELECT explode(array(${list})) AS v`);

describe('df.plot', () => {
  describe('bar', () => {
    it('sums y, counts rows without it, and takes another aggregate', async () => {
      const { plot } = tables().sales;
      expect(await pairs(plot.bar('city', 'amount'))).to.eql([
        ['a', 30],
        ['b', 70],
      ]);
      expect(await pairs(plot.bar(col('year')))).to.eql([
        ['2023', 1],
        ['2024', 3],
      ]);
      expect(await pairs(plot.barh({ x: 'city', y: 'amount', agg: 'max' }))).to.eql([
        ['a', 20],
        ['b', 40],
      ]);
    });

    it('names the aggregate only where rows were merged', async () => {
      const title = async (frame) =>
        (await frame.plot.bar('city', 'n').toSpec()).encoding.y.axis.title;
      expect(await title(tables().sales)).to.equal('sum(n)');
      expect(await title(tables().sales.limit(1))).to.equal('n');
    });

    it('keeps text in the order of the rows, and sorts numbers without rounding them', async () => {
      expect(await pairs(values("'b', NULL, 'a', 'b'").plot.bar('v'))).to.eql([
        ['b', 2],
        ['NULL', 1],
        ['a', 1],
      ]);
      expect(await pairs(values('9007199254740993, 10, 9').plot.bar('v'))).to.eql([
        ['9', 1],
        ['10', 1],
        ['9007199254740993', 1],
      ]);
    });

    it('makes a series of each y, or of each color', async () => {
      const { plot } = tables().sales.filter("city = 'a'");
      expect(await marks(plot.bar('city', ['n', 'amount']))).to.eql([
        { x: 'a', y: 3, series: 'n' },
        { x: 'a', y: 30, series: 'amount' },
      ]);
      expect(await marks(plot.bar('city', 'n', { color: 'year' }))).to.eql([
        { x: 'a', y: 1, series: '2023' },
        { x: 'a', y: 2, series: '2024' },
      ]);
    });

    it('gathers the rarest colors into one', async () => {
      const bars = await marks(
        session().range(30).plot.bar(col('id').multiply(0), { color: 'id' }),
      );
      expect(bars).to.have.length(20).and.deep.include({ x: '0', y: 11, series: '(others)' });
    });

    it('says when it leaves bars out', async () => {
      const { data, title } = await session().range(1001).plot.bar('id').toSpec();
      expect(data.values).to.have.length(1000);
      expect(title.text).to.contain('first 1000');
    });
  });

  describe('line', () => {
    it('averages y at each x', async () => {
      expect(await pairs(tables().sales.plot.line('year', col('amount')))).to.eql([
        [2023, 10],
        [2024, 30],
      ]);
    });

    it("places times at the session's wall clock", async () => {
      const conf = { 'spark.sql.session.timeZone': 'Asia/Tokyo' };
      const at = async (literal) => (await marks(values(literal, conf).plot.line('v')))[0].x;
      expect(await at("TIMESTAMP '1969-03-01 22:30:01.5Z'")).to.equal(
        Date.UTC(1969, 2, 2, 7, 30, 1, 500),
      );
      expect(await at("TIMESTAMP_NTZ '2024-03-01 22:30:00'")).to.equal(
        Date.UTC(2024, 2, 1, 22, 30),
      );
      expect(await at("DATE '2024-03-01'")).to.equal(Date.UTC(2024, 2, 1));
    });

    it('merges many positions into equal steps that cover every row', async () => {
      const { data, title } = await session().range(5000).plot.area('id').toSpec();
      expect(data.values).to.eql(
        Array.from({ length: 1000 }, (_, step) => ({ x: 5 * step, y: 5 })),
      );
      expect(title.text).to.contain('1000 equal steps');
    });
  });

  describe('scatter', () => {
    it('draws each row that has both values', async () => {
      expect(await pairs(tables().people.plot.scatter('id', 'score'))).to.eql([
        [1, 1.5],
        [4, 4],
      ]);
    });

    it('merges many rows, and keeps a lone outlier', async () => {
      const frame = session().range(10_000).selectExpr('id', 'if(id = 777, 1e6, 0) AS y');
      const points = await marks(frame.plot.scatter('id', 'y'));
      expect(points).to.have.length(61).and.deep.include({ x: 777, y: 1e6, rows: 1 });
      expect(points.reduce((total, { rows }) => total + rows, 0)).to.equal(10_000);
    });
  });

  describe('hist', () => {
    const bins = async (chart) =>
      (await marks(chart)).map(({ start, end, rows }) => [start, end, rows]);

    it('counts in equal bins, of which the last includes its end', async () => {
      const frame = values("0, 1, 2, 3, 6, NULL, double('NaN'), double('inf')");
      expect(await bins(frame.plot.hist('v', 3))).to.eql([
        [0, 2, 2],
        [2, 4, 2],
        [4, 6, 1],
      ]);
    });

    it('shares the bins between all numeric columns', async () => {
      const frame = session().createDataFrame([{ 'a.b': 0, text: 'x', c: 10 }]);
      expect(await marks(frame.plot.hist())).to.eql([
        { start: 0, end: 1, rows: 1, series: 'a.b' },
        { start: 9, end: 10, rows: 1, series: 'c' },
      ]);
    });

    it('copes with one value and with none', async () => {
      expect(await bins(values('7, 7').plot.hist({ bins: 1 }))).to.eql([[6.5, 7.5, 2]]);
      expect(await bins(values('int(NULL)').plot.hist())).to.eql([]);
    });
  });

  describe('box', () => {
    it('ends the whiskers at the last values within reach', async () => {
      expect(await marks(values('-50, 2, 3, 4, 5, 6, 7, 8, 100, NULL').plot.box())).to.eql([
        { series: 'v', low: 2, q1: 3, median: 5, q3: 7, high: 8, outliers: [-50, 100] },
      ]);
    });

    it('draws a box for each value of by', async () => {
      const boxes = await marks(tables().sales.plot.box('amount', { by: 'city' }));
      expect(boxes.map(({ series, low, high }) => [series, low, high])).to.eql([
        ['a', 10, 20],
        ['b', 30, 40],
      ]);
    });
  });

  describe('bits', () => {
    const setBits = async (frame) =>
      (await marks(frame.plot.bits('v'))).filter(({ rows }) => rows > 0);

    it('gives the share of the values that have each bit', async () => {
      expect(await setBits(values('5, 4, NULL'))).to.eql([
        { bit: 2, rows: 2, share: 1 },
        { bit: 0, rows: 1, share: 0.5 },
      ]);
    });

    it("reaches the sign bit of the column's own width", async () => {
      expect(await setBits(values('-128Y'))).to.eql([{ bit: 7, rows: 1, share: 1 }]);
      expect(await setBits(values('shiftleft(1L, 63)'))).to.eql([{ bit: 63, rows: 1, share: 1 }]);
    });
  });

  const REFUSALS = [
    [
      'text as y',
      (plot) => plot.bar('year', 'city'),
      'PLOT_INVALID_TYPE_COLUMN',
      '`city` is string',
    ],
    [
      'bits of a fraction',
      (plot) => plot.bits(col('n').divide(2)),
      'PLOT_INVALID_TYPE_COLUMN',
      'a whole number',
    ],
    ['a star', (plot) => plot.hist('*'), 'PLOT_INVALID_TYPE_COLUMN', '4 columns'],
    [
      'an unknown column',
      (plot) => plot.box('amont'),
      'UNRESOLVED_COLUMN.WITH_SUGGESTION',
      '`amount`',
    ],
    ['no bins', (plot) => plot.hist('n', 0), 'VALUE_NOT_ALLOWED', 'bins'],
    [
      'an unknown option',
      (plot) => plot.line('n', 'n', { colour: 'city' }),
      'UNEXPECTED_ARGUMENT',
      'color',
    ],
    [
      'a third column',
      (plot) => plot.scatter('n', 'n', col('n')),
      'UNEXPECTED_ARGUMENT',
      'too many',
    ],
    ['a missing y', (plot) => plot.scatter('n'), 'NOT_EXPECTED_TYPE', '`y`'],
  ];
  for (const [what, build, errorClass, mention] of REFUSALS) {
    it(`refuses ${what}`, async () => {
      const error = await failureOf(() => build(tables().sales.plot).toSpec());
      expect(error.errorClass).to.equal(errorClass);
      expect(error.message).to.contain(mention);
    });
  }
});
