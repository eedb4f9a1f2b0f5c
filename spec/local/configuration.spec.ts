import { expect } from 'chai';
import { Configuration } from '../../lib/local/configuration';
import { failureOf, session, textRows } from '../support/answers';

const ANSI = 'spark.sql.ansi.enabled';

describe('settings', () => {
  it('take effect without being awaited, but not on an action that has started', async () => {
    const spark = session();
    const before = failureOf(() => spark.sql('SELECT 1 / 0').collect());
    spark.sql(`SET ${ANSI} = false`);
    expect(await textRows(spark.sql('SELECT 1 / 0'))).to.eql([[null]]);
    expect((await before).errorClass).to.equal('DIVIDE_BY_ZERO');
  });

  it('are shown by SET, and put back by RESET', async () => {
    const spark = session({ [ANSI]: 'false', 'spark.executor.cores': '4' });
    expect(await textRows(spark.sql('SET spark.executor.cores'))).to.eql([
      ['spark.executor.cores', '4'],
    ]);
    spark.sql('RESET');
    expect(await textRows(spark.sql(`SET ${ANSI}`))).to.eql([[ANSI, 'true']]);
    expect(await textRows(spark.sql('SET other'))).to.eql([['other', '<undefined>']]);
  });

  for (const [assignment, errorClass] of [
    [`${ANSI} = 3`, 'INVALID_CONF_VALUE.TYPE_MISMATCH'],
    ['spark.sql.session.timeZone = Mars', 'INVALID_CONF_VALUE.TIME_ZONE'],
    ['flintframe.threads = 0', 'INVALID_CONF_VALUE.TYPE_MISMATCH'],
    ['flintframe.memoryLimit = lots', 'INVALID_CONF_VALUE.TYPE_MISMATCH'],
    ['flintframe.thraeds = 2', 'SQL_CONF_NOT_FOUND'],
  ]) {
    it(`refuse ${assignment}`, async () => {
      const error = await failureOf(() => session().sql(`SET ${assignment}`).collect());
      expect(error.errorClass).to.equal(errorClass);
    });
  }

  it('read sizes in powers of 1,024', () => {
    const bytesOf = (text) =>
      Configuration.of({ 'flintframe.memoryLimit': text }).value('flintframe.memoryLimit');
    expect(['100', '2k', '512m', '1GB'].map(bytesOf)).to.eql([100, 2048, 2 ** 29, 2 ** 30]);
  });

  it("default to the machine's time zone", () => {
    const canonical = (timeZone) =>
      new Intl.DateTimeFormat('en', { timeZone }).resolvedOptions().timeZone;
    expect(canonical(Configuration.of({}).settings.timeZone)).to.equal(canonical(undefined));
  });

  it('make names case-sensitive', async () => {
    const spark = session({ 'spark.sql.caseSensitive': 'true' });
    expect(await textRows(spark.sql('SELECT A FROM (SELECT 1 AS a, 2 AS A)'))).to.eql([['2']]);
  });
});

describe('a setting that would change answers', () => {
  it('is refused unless it has its default', () => {
    const key = 'spark.sql.legacy.ctePrecedencePolicy';
    expect(() => Configuration.of({ [key]: 'LEGACY' })).to.throw('NOT_IMPLEMENTED');
    expect(Configuration.of({ [key]: 'CORRECTED' }).text(key)).to.equal('CORRECTED');
  });
});
