// The temporary folder of one query. Only the calling thread makes and removes it, so a worker that
// is late can never bring it back.
import { mkdtempSync, promises, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { spillFailure } from './file';

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;
const REMOVAL = { recursive: true, force: true, maxRetries: 5, retryDelay: 10 };

const existing = new Set<string>();

function removeAll(): void {
  for (const path of existing) {
    try {
      rmSync(path, REMOVAL);
    } catch (error) {
      warnOfLeftover(path, error);
    }
  }
}

/** A signal that the program does not handle would end it without an exit event. */
function onSignal(signal: NodeJS.Signals): void {
  if (process.listenerCount(signal) > 0) return;
  removeAll();
  process.kill(process.pid, signal);
}

function remember(path: string): void {
  if (existing.add(path).size > 1) return;
  process.on('exit', removeAll);
  // First and once, so that the program's own listeners never see this one.
  for (const signal of SIGNALS) process.prependOnceListener(signal, onSignal);
}

function forget(path: string): void {
  existing.delete(path);
  if (existing.size > 0) return;
  process.off('exit', removeAll);
  for (const signal of SIGNALS) process.off(signal, onSignal);
}

function warnOfLeftover(path: string, error: unknown): void {
  process.emitWarning(`flintframe could not remove ${path}: ${(error as Error).message}`);
}

export class SpillFolder {
  #path?: string;
  #files = 0;
  #removal?: Promise<void>;

  /** A path that no other job has. The folder is made on first use, for this user alone. */
  newFile(): string {
    try {
      if (!this.#path) remember((this.#path = mkdtempSync(join(tmpdir(), 'flintframe-spill-'))));
    } catch (error) {
      throw spillFailure(tmpdir(), error);
    }
    return join(this.#path, String(++this.#files));
  }

  remove(): Promise<void> | undefined {
    const path = this.#path;
    if (!path) return undefined;
    return (this.#removal ??= promises
      .rm(path, REMOVAL)
      .catch((error: unknown) => warnOfLeftover(path, error))
      .then(() => forget(path)));
  }
}
