import { mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

/** Gives the specs of a `describe` a temporary folder of their own, and a way to list it. */
export function useOwnTemporaryFolder() {
  const { TMPDIR } = process.env;
  const own = {
    path: '',
    list: () => readdirSync(own.path).filter((name) => name.startsWith('flintframe')),
  };
  beforeEach(() => (process.env.TMPDIR = own.path = mkdtempSync(join(tmpdir(), 'spill-spec-'))));
  afterEach(() => {
    if (TMPDIR === undefined) delete process.env.TMPDIR;
    else process.env.TMPDIR = TMPDIR;
    rmSync(own.path, { recursive: true });
  });
  return own;
}
