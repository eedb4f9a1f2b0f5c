// A frame lists its files and learns their schema once, and again only if one of them changes.
import { statSync } from 'node:fs';
import { survey } from '../exec/survey';
import { openSource } from '../io';
import type { FileSource } from '../plan/file-source';
import type { Query, Read } from '../plan/unresolved-relation';
import type { Configuration } from './configuration';
import { Deferred } from './deferred';

export type Opening = Deferred<{ readonly source: FileSource; readonly stamp: string }>;

const openings = new WeakMap<Query, Opening>();

function stampOf({ files }: FileSource): string {
  const stamps = files.map(({ path }) => {
    const status = statSync(path, { throwIfNoEntry: false });
    return status && `${status.size} ${status.mtimeMs}`;
  });
  return stamps.join();
}

export function isStale(opening: Opening): boolean {
  if (!opening.ready) return opening.failed;
  const { source, stamp } = opening.get();
  return stampOf(source) !== stamp;
}

export function open(read: Read, configuration: Configuration): Opening {
  return new Deferred(async () => {
    const threads = configuration.value('flintframe.threads');
    const source = await openSource(read, configuration.settings, (task) => survey(task, threads));
    return { source, stamp: stampOf(source) };
  });
}

export function openOnce(read: Read, configuration: Configuration): Opening {
  let opening = openings.get(read);
  if (!opening || isStale(opening)) openings.set(read, (opening = open(read, configuration)));
  return opening;
}

/** The reads in a plan, bar those that only a view or a subquery leads to. */
export function readsOf(root: Query): Read[] {
  const steps = new Set([root]);
  for (const step of steps) {
    if ('input' in step) steps.add(step.input);
    else if ('left' in step) steps.add(step.left).add(step.right);
  }
  return [...steps].filter((step) => step.kind === 'read');
}
