import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import { keywords } from '../../lib/sql/vocabulary';

const FOLDER = join(__dirname, '..', '..', 'lib', 'sql');

/** The parser reads these by a pattern. */
const UNQUOTED = `CATALOG DAYS HOURS MICROSECONDS MILLISECONDS MINUTES MONTHS NANOSECOND NANOSECONDS
  RESET ROLE SECONDS VAR VARIABLE WEEKS YEARS`.split(/\s+/);

/** The marks of numbers, raw strings and UTC, and the classes of the lexer's errors. */
const NOT_KEYWORD = /^(BD|[^X])$|_.*_/;

/** The words of each quoted text that has only words in capitals, and is no error class. */
function quotedWords(source) {
  const code = source.replace(
    /(error|Exception|Error)\(\s*['`][^'`]*['`]|errorClass =[^;]*|^\s*(\/\/|\/?\*).*/gm,
    '',
  );
  const texts = [...code.matchAll(/(['`])([A-Z][A-Z_\s]*)\1/g)];
  return texts.flatMap((match) => match[2].trim().split(/\s+/));
}

describe('the list of keywords', () => {
  it('has the words that the parser reads, in order', () => {
    const read = readdirSync(FOLDER)
      .filter((name) => name !== 'vocabulary.ts')
      .flatMap((name) => quotedWords(readFileSync(join(FOLDER, name), 'utf8')))
      .filter((word) => !NOT_KEYWORD.test(word));
    expect(keywords()).to.eql([...new Set([...read, ...UNQUOTED])].sort());
  });
});
