import { mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { inspect } from 'node:util';
import { expect } from 'chai';
import { failureOf, session } from '../../support/answers';

// The renderer is not among this package's dependencies. spec/notebook checks what it draws.
describe('a chart without the renderer', () => {
  const markup = '</script><script>"';
  const chart = () =>
    session()
      .createDataFrame([{ name: markup }])
      .plot.bar('name', { title: markup });
  let folder;
  beforeEach(() => (folder = mkdtempSync(join(tmpdir(), 'flintframe-chart-'))));
  afterEach(() => rmSync(folder, { recursive: true }));

  async function saved(name) {
    await chart().save(join(folder, name));
    return readFileSync(join(folder, name), 'utf8');
  }

  it('saves its spec', async () => {
    expect(JSON.parse(await saved('chart.json')).data.values).to.eql([{ x: markup, y: 1 }]);
  });

  it('saves a page that holds the spec as text', async () => {
    const page = await saved('chart.HTML');
    const [, attribute] = /data-spec="([^"]*)"/.exec(page);
    const spec = JSON.parse(attribute.replace(/&#(\d+);/g, (_, code) => String.fromCharCode(code)));
    expect(spec).to.eql(await chart().toSpec());
    expect(page).not.to.contain(markup);
  });

  it('gives a notebook the spec', async () => {
    const bundle = await chart()[Symbol.for('Jupyter.display')]();
    expect(bundle).to.have.keys('application/vnd.vegalite.v5+json', 'text/plain');
  });

  it('says what to install for SVG, what it can save, and why a write failed', async () => {
    expect((await failureOf(() => saved('chart.svg'))).message).to.contain(
      'npm install vega vega-lite',
    );
    expect((await failureOf(() => saved('chart.png'))).message).to.contain('.html, .svg, .json');
    expect((await failureOf(() => saved('missing/chart.json'))).message).to.contain('ENOENT');
    expect(readdirSync(folder)).to.eql([]);
  });

  it('runs no query when it is inspected', () => {
    expect(inspect(session().range(1).plot.hist('missing'))).to.equal(
      "Chart[hist: save('chart.html') to see it]",
    );
  });
});
