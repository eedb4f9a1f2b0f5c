// Runs conformance cases, and fails if the total or any sizeable case file is below its floor:
// node scripts/check-areas.mjs PATH/TO/run.mjs [its options]
import { spawnSync } from 'node:child_process';

const [LEAST_VALUES, FLOOR] = [20, 0.85];

const { status, stdout } = spawnSync(process.execPath, [...process.argv.slice(2), '--areas'], {
  encoding: 'utf8',
  stdio: ['ignore', 'pipe', 'inherit'],
});
const areas = [...stdout.matchAll(/^(\S+) +values (\d+)\/(\d+) .*$/gm)];
const weak = areas.filter(([, , passed, all]) => all >= LEAST_VALUES && passed / all < FLOOR);

console.log(stdout.trimEnd().split('\n').at(-1));
for (const [line] of weak) console.error(`Below ${100 * FLOOR}%: ${line}`);
if (areas.length === 0) console.error('The runner reported on no case file.');
process.exitCode = status !== 0 || areas.length === 0 || weak.length > 0 ? 1 : 0;
