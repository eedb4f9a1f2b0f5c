// The expected figures are DuckDB's, from the same file. UPDATE_NOTEBOOK=1 saves the new outputs.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import { session } from '../support/answers';
import { execute, install, NOTEBOOK_FOLDER, printedByDeno } from './kernel';

const NAME = 'flights.ipynb';
const VEGA_LITE = 'application/vnd.vegalite.v5+json';

before(async function () {
  this.timeout(600_000);
  await install();
});

/** Without the specs, whose data the images repeat. */
function forReading(notebook) {
  const brief = (output) => ({ ...output, data: { ...output.data, [VEGA_LITE]: undefined } });
  const cells = notebook.cells.map((cell) => ({ ...cell, outputs: cell.outputs?.map(brief) }));
  return `${JSON.stringify({ ...notebook, cells }, null, 1)}\n`;
}

describe("the example notebook in Deno's kernel", () => {
  let notebook;
  before(async function () {
    this.timeout(600_000);
    notebook = await execute(NAME);
    if (process.env.UPDATE_NOTEBOOK)
      writeFileSync(join(NOTEBOOK_FOLDER, NAME), forReading(notebook));
  });

  function output(id, from = notebook) {
    const { outputs } = from.cells.find((cell) => cell.id === id);
    expect(outputs.map((each) => each.output_type)).to.eql(['execute_result']);
    return outputs[0].data;
  }

  function tableRows(id, from = notebook) {
    const rows = output(id, from)['text/html'].match(/<tr>.*?<\/tr>/g);
    return rows.map((row) =>
      row
        .replace(/<[^>]*>/g, ' ')
        .trim()
        .replace(/ +/g, ' '),
    );
  }

  /** A chart's data, once it is certain that the image has a mark of this shape for each datum. */
  function marks(id, shape, expected?) {
    const { [VEGA_LITE]: spec, 'image/svg+xml': svg } = output(id);
    const [, drawn] = new RegExp(`class="mark-${shape} role-mark[^>]*>(.*?)</g>`).exec(svg);
    expect(drawn.match(/<path /g)).to.have.length(expected ?? spec.data.values.length);
    return spec.data.values;
  }

  it('shows DataFrames as tables', () => {
    expect(tableRows('first-rows')).to.have.length(6);
    expect(tableRows('first-rows').slice(0, 2)).to.eql([
      'date timestamp_ntz delay bigint distance bigint origin string destination string',
      '2001-01-01 00:01:00 33 2176 LAS PHL',
    ]);
    expect(tableRows('summary')[1]).to.equal('3000000 6.67 1688');
    expect(tableRows('round-the-clock')[1]).to.equal(`ANC SEA ${'1'.repeat(24)} 24`);
  });

  it('is saved with the tables that it gives', () => {
    const saved = JSON.parse(readFileSync(join(NOTEBOOK_FOLDER, NAME), 'utf8'));
    for (const id of ['first-rows', 'summary', 'round-the-clock'])
      expect(tableRows(id, saved)).to.eql(tableRows(id));
  });

  it('draws bars', () => {
    expect(
      marks('bar', 'rect')
        .map(({ x }) => x)
        .join(' '),
    ).to.equal('ORD DFW ATL LAX PHX STL DTW MSP LAS DEN');
    expect(marks('bar', 'rect')[0].y).to.equal(166_341);
  });

  it('draws a histogram', () => {
    const bins = marks('hist', 'rect');
    expect(bins.reduce((total, { rows }) => total + rows, 0)).to.equal(2_985_696);
    expect(bins.find(({ start }) => start === 0)).to.include({ end: 5, rows: 393_503 });
  });

  it('draws a line', () => {
    expect(marks('line', 'line', 1).find(({ x }) => x === 21).y).to.be.closeTo(17.5924097, 1e-6);
  });

  it('draws boxes', () => {
    const { median, outliers } = marks('box', 'rect').find(({ series }) => series === 'ORD');
    expect(median).to.be.closeTo(3.2981651, 1e-6);
    expect(outliers.at(-1)).to.be.closeTo(79.7337808, 1e-6);
  });

  it('draws points', () => expect(marks('scatter', 'symbol')).to.have.length(172));

  it('draws bits', () => {
    expect(marks('bits', 'rect'))
      .to.have.length(24)
      .and.deep.include({ bit: 8, rows: 2177, share: 2177 / 3399 });
  });
});

describe("Deno's workers", () => {
  it('hand over every row of a large result', async () => {
    const printed = await printedByDeno(`
      import { SparkSession } from 'flintframe';
      const spark = SparkSession.builder().config('flintframe.batchSize', '500').getOrCreate();
      const ids = (await spark.range(3e6).selectExpr('int(id)').toArrow()).getChildAt(0).toArray();
      console.log(ids.length, ids.every((id, row) => id === row));`);
    expect(printed).to.equal('3000000 true');
  });
});

describe('a chart under Node, with the renderer in the working folder', () => {
  const start = process.cwd();
  before(() => process.chdir(NOTEBOOK_FOLDER));
  after(() => process.chdir(start));

  it('is a page that loads nothing, and keeps names and values as text', async () => {
    const text = '<script>"\'\\';
    const frame = session().createDataFrame([{ [text]: text, n: 1 }]);
    const name = `\`${text}\``;
    const options = { title: text };
    for (const chart of [
      frame.plot.bar(name, 'n', { ...options, color: name }),
      frame.plot.scatter('n', 'n', { ...options, color: name }),
      frame.plot.box('n', { ...options, by: name }),
    ]) {
      const page = await chart.toHTML();
      expect(page).to.contain('<svg').and.contain('>&lt;script&gt;"\'\\</text>');
      expect(page).not.to.match(/<script|src=/);
    }
  });
});
