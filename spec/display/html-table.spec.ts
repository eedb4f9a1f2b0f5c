import { expect } from 'chai';
import { session } from '../support/answers';

const cells = (html) => [...html.matchAll(/<t[dh] [^>]*text-align:(\w+)">(.*?)<\/t[dh]>/g)];
const contents = (html) =>
  cells(html).map(([, , content]) => content.replace(/ style="[^"]*"/g, ''));

describe('toHTML', () => {
  it('puts types under the names, and numbers on the right', async () => {
    const html = await session().sql("SELECT 9007199254740993 AS n, 1.50 AS d, '7' AS s").toHTML();
    expect(contents(html)).to.eql([
      'n<br><small>bigint</small>',
      'd<br><small>decimal(3,2)</small>',
      's<br><small>string</small>',
      '9007199254740993',
      '1.50',
      '7',
    ]);
    expect(
      cells(html)
        .map(([, side]) => side)
        .join(),
    ).to.equal('right,right,left,right,right,left');
  });

  it('tells NULL from the text NULL', async () => {
    const html = await session().sql("VALUES (NULL), ('NULL')").toHTML();
    expect(contents(html).slice(1)).to.eql(['<i>NULL</i>', 'NULL']);
  });

  it('keeps markup in values, column names and field names as text', async () => {
    const markup = '<script>"&\'</script>';
    const html = await session()
      .createDataFrame([{ [markup]: markup, s: { '<img>': 1 } }])
      .toHTML();
    expect(html).not.to.match(/<script|<img/);
    expect(contents(html)[2]).to.equal('&#60;script&#62;&#34;&#38;&#39;&#60;/script&#62;');
  });

  it('shows the first rows only, and says so', async () => {
    const endless = session().range(1e15);
    expect(await endless.toHTML()).to.contain('only showing top 20 rows');
    expect(contents(await endless.toHTML(2)).slice(1)).to.eql(['0', '1']);
    expect(await endless.limit(2).toHTML(2)).to.contain('>2 rows<');
  });

  it('cuts long cells before escaping them, unless told not to', async () => {
    const frame = session().sql("SELECT repeat('<', 200)");
    expect(contents(await frame.toHTML())[1]).to.equal(`${'&#60;'.repeat(97)}...`);
    expect(contents(await frame.toHTML({ truncate: false }))[1]).to.equal('&#60;'.repeat(200));
  });

  it('is what a notebook shows, beside the text of show', async () => {
    const frame = session().range(30);
    expect(await frame[Symbol.for('Jupyter.display')]()).to.eql({
      'text/html': await frame.toHTML(),
      'text/plain': await frame.showString(),
    });
  });
});
