import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect } from 'chai';
import * as ts from 'typescript';
import * as flintframe from '../../lib';
import { printedBy } from '../support/frames';
import { typeCheck } from '../support/type-check';

const AsyncFunction = (async () => undefined).constructor;

/** The `ts` blocks of each page are one program, and its `text` blocks are what that prints.
 * On a Spark server the blocks that are marked `ts @in-process` are left out. */
const PAGES = [
  'README.md',
  'docs/dataframes.md',
  'docs/guide.md',
  'docs/from-pyspark.md',
  'docs/exploring.md',
];

for (const path of PAGES) {
  describe(`the code in ${path}`, () => {
    const page = readFileSync(join(__dirname, '..', '..', path), 'utf8');
    const blocks = (language) =>
      [
        ...page.matchAll(
          new RegExp(
            `^\`\`\`${language}${process.env.SPARK_REMOTE ? '' : '(?: @in-process)?'}\n(.*?)^\`\`\``,
            'gms',
          ),
        ),
      ].map(([, text]) => text);
    const source = blocks('ts').join('\n');

    // The files that a page writes go to a folder of their own, or to the server's working folder.
    const start = process.cwd();
    let folder;
    before(() => {
      folder = mkdtempSync(join(tmpdir(), 'flintframe-guide-'));
      process.chdir(process.env.SPARK_FOLDER ?? folder);
    });
    after(() => {
      process.chdir(start);
      rmSync(folder, { recursive: true });
    });

    it('type-checks', () => expect(typeCheck(source).errors).to.eql([]));

    it('prints what the page says', async () => {
      const { outputText } = ts.transpileModule(source, {
        compilerOptions: { module: 'commonjs', target: 'es2023', esModuleInterop: false },
      });
      const load = (name) => (name === 'flintframe' ? flintframe : module.require(name));
      const printed = await printedBy(() =>
        new AsyncFunction('require', 'exports', outputText)(load, {}),
      );
      for (const text of blocks('text')) expect(printed).to.contain(text);
    });
  });
}
