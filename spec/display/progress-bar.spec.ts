import { mock } from 'node:test';
import { expect } from 'chai';
import { trackProgress } from '../../lib/display/progress-bar';

const ERASE = '\x1b[2K';

/** What a scene writes to a stderr like this one, on a clock that the scene moves. */
function written(stream, scene, variables = {}) {
  const writes = [];
  const { env } = process;
  process.env = variables;
  mock.timers.enable({ apis: ['setTimeout', 'Date'] });
  mock.getter(process, 'stderr', () => ({ ...stream, write: (text) => writes.push(text) }));
  try {
    scene((millis) => mock.timers.tick(millis));
  } finally {
    mock.reset();
    process.env = env;
  }
  return writes;
}

const lasting = (millis) => (tick) => {
  const bar = trackProgress();
  bar.onProgress({ completedTasks: 1, totalTasks: 3 });
  tick(millis);
  bar.end();
  tick(10_000);
};

describe('the progress bar', () => {
  it('appears after two seconds, and is erased at the end', () => {
    expect(written({ isTTY: true }, lasting(1999))).to.eql([]);
    expect(written({ isTTY: true }, lasting(2000))).to.eql([
      `${ERASE}[==========>                   ] 1/3 tasks, 2.0 s\r`,
      `\r${ERASE}`,
    ]);
  });

  it('stays away from pipes, dumb terminals and those who opt out', () => {
    expect(written({}, lasting(5000))).to.eql([]);
    expect(written({ isTTY: true }, lasting(5000), { TERM: 'dumb' })).to.eql([]);
    expect(written({ isTTY: true }, lasting(5000), { FLINTFRAME_NO_PROGRESS: '1' })).to.eql([]);
  });

  it('never wraps', () => {
    expect(written({ isTTY: true, columns: 6 }, lasting(2000))[0]).to.equal(`${ERASE}[====\r`);
  });

  it('sums queries that run together', () => {
    const writes = written({ isTTY: true }, (tick) => {
      const bars = [trackProgress(), trackProgress()];
      for (const bar of bars) bar.onProgress({ completedTasks: 1, totalTasks: 4 });
      tick(2000);
      for (const bar of bars) bar.end();
    });
    expect(writes[0]).to.contain('2/8 tasks');
  });
});
