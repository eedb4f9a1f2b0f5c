import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import { documentedFamilies, exampleQuery, referencePages } from '../../scripts/function-reference';
import { session } from '../support/answers';

/** Spark gives its own version, and has `product` only as a function of Columns. */
const NOT_SPARKS = ['version', 'product'];

describe('the function reference', () => {
  it('is what `npm run docs` writes', () => {
    const folder = join(__dirname, '..', '..', 'docs', 'functions');
    const pages = referencePages();
    expect(readdirSync(folder)).to.have.members([...pages.keys()]);
    expect(
      [...pages]
        .filter(([name, text]) => readFileSync(join(folder, name), 'utf8') !== text)
        .map(([name]) => name),
    ).to.eql([]);
  });

  for (const { name, docs } of documentedFamilies().flatMap(([, definitions]) => definitions)) {
    it(`has a true example of ${name}${NOT_SPARKS.includes(name) ? ' @in-process' : ''}`, async () => {
      const table = await session().sql(exampleQuery(docs)).showString({ truncate: false });
      const rows = table
        .split('\n')
        .slice(3, -2)
        .map((line) => line.slice(1, -1).trimEnd());
      expect(rows.join('\n')).to.equal(docs.example[1].trimEnd());
    });
  }
});
