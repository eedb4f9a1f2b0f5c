import { execFileSync } from 'node:child_process';
import { join } from 'node:path';

const root = join(__dirname, '..', '..');
let isBuilt = false;

/** The path of the `flintframe` command, bundled from today's source. It starts far faster than ts-node. */
export function builtCommand() {
  if (!isBuilt) {
    for (const script of ['bundle', 'code-cache'])
      execFileSync(process.execPath, [`scripts/${script}.mjs`], { cwd: root });
  }
  isBuilt = true;
  return join(root, 'dist', 'cli.js');
}
