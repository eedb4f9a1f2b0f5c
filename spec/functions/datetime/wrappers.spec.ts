import { expect } from 'chai';
import {
  convert_timezone,
  date_add,
  date_format,
  lit,
  make_interval,
  timestamp_add,
  window,
} from '../../../lib';
import { session, textRows } from '../../support/answers';

describe('the datetime wrappers', () => {
  const visits = () => session().sql("SELECT TIMESTAMP '2024-08-15 17:42:09' AS seen, 2 AS n");

  it('take patterns and units as text, and other strings as columns', async () => {
    const frame = visits().select(
      date_format('seen', 'HH:mm'),
      date_add('seen', 'n'),
      timestamp_add('HOUR', 'n', 'seen'),
    );
    expect(await textRows(frame)).to.eql([['17:42', '2024-08-17', '2024-08-15 19:42:09']]);
  });

  it('fill in the arguments that are skipped', async () => {
    const frame = visits().select(
      make_interval(undefined, 'n'),
      convert_timezone(null, lit('Asia/Tokyo'), 'seen'),
    );
    expect(await textRows(frame)).to.eql([['2 months', '2024-08-16 02:42:09']]);
  });

  it('group by a window, under that name', async () => {
    const frame = visits()
      .groupBy(window('seen', '1 hour', undefined, '15 minutes'))
      .count();
    expect(await textRows(frame.select('window.start', 'count'))).to.eql([
      ['2024-08-15 17:15:00', '1'],
    ]);
  });
});
