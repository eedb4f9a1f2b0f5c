// Output is written to a hidden folder beside its target, and renamed into place. Where that takes
// several renames they are first listed in a journal, whose removal is the moment of commit: whoever
// next uses the path undoes the renames of a process that died before it.
import { lstatSync, mkdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { basename, dirname, join, relative, sep } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { zlib } from '../codecs/codecs';
import { systemCode } from '../file-errors';
import { realPath, statOf } from '../paths/location';

export interface Move {
  readonly from: string;
  readonly to: string;
}

/** Paths are relative to the target's folder. `identity` tells the thing moved from any other. */
interface Journal {
  readonly process: number;
  readonly moves: readonly (Move & { readonly identity: string })[];
}

export const STAGING_PREFIX = '.flintframe-';
/** With its prefix, a journal's name must fit the 255 bytes that file systems allow. */
const LONGEST_NAME_BYTES = 200;
const POLL_MS = 10;
/** After this, a journal's process is taken to be another that has been given the same id. */
const LONGEST_COMMIT_MS = 30_000;
/** A journal that cannot be parsed is being written, or its process died while writing it. */
const LONGEST_JOURNAL_WRITE_MS = 1000;

function journalPath(target: string): string {
  const name = basename(target);
  const short = Buffer.byteLength(name) <= LONGEST_NAME_BYTES ? name : zlib().crc32(name);
  return join(dirname(target), `${STAGING_PREFIX}commit-${short}`);
}

function identityOf(path: string): string | undefined {
  const stats = statOf(path, lstatSync);
  return stats && `${stats.ino}:${stats.birthtimeMs}`;
}

function isRunning(id: number): boolean {
  try {
    return id !== process.pid && id > 0 && process.kill(id, 0);
  } catch (error) {
    return systemCode(error) === 'EPERM';
  }
}

/** A journal may have come with someone else's files, so it can move only what a commit would. */
function undo(target: string, { moves }: Journal): void {
  const folder = dirname(target);
  const isOurs = (path: string): boolean => {
    const [top] = relative(folder, path).split(sep);
    return top === basename(target) || top.startsWith(STAGING_PREFIX);
  };
  for (const move of moves.toReversed()) {
    const [from, to] = [join(folder, move.from), join(folder, move.to)];
    const made = isOurs(from) && isOurs(to) && identityOf(to) === move.identity;
    if (made && !identityOf(from) && statOf(dirname(from))) renameSync(to, from);
  }
}

function readJournal(path: string): Journal | undefined {
  try {
    const journal = JSON.parse(readFileSync(path, 'utf8')) as Journal;
    const isMove = ({ from, to }: Move): boolean =>
      typeof from === 'string' && typeof to === 'string';
    return journal.moves.every(isMove) ? journal : undefined;
  } catch {
    return undefined;
  }
}

/** Waits for a commit to `path` that is under way, or undoes one that was cut short. */
export async function recover(path: string): Promise<void> {
  const target = realPath(path);
  const file = journalPath(target);
  for (let stats; (stats = statOf(file)); await setTimeout(POLL_MS)) {
    const [journal, age] = [readJournal(file), Math.abs(Date.now() - stats.mtimeMs)];
    const live = journal
      ? isRunning(journal.process) && age < LONGEST_COMMIT_MS
      : age < LONGEST_JOURNAL_WRITE_MS;
    if (live) continue;
    if (journal) undo(target, journal);
    rmSync(file, { force: true });
  }
}

/** Makes all of the moves or none. It does not yield, so nothing on this thread sees them half done. */
export function commit(target: string, moves: readonly Move[]): void {
  const rename = ({ from, to }: Move): void => {
    mkdirSync(dirname(to), { recursive: true });
    renameSync(from, to);
  };
  if (moves.length <= 1) return moves.forEach(rename);
  const journal: Journal = {
    process: process.pid,
    moves: moves.map(({ from, to }) => ({
      from: relative(dirname(target), from),
      to: relative(dirname(target), to),
      identity: identityOf(from) ?? '',
    })),
  };
  writeFileSync(journalPath(target), JSON.stringify(journal), { flag: 'wx', flush: true });
  try {
    moves.forEach(rename);
  } catch (error) {
    undo(target, journal);
    rmSync(journalPath(target));
    throw error;
  }
  rmSync(journalPath(target));
}

/** Whether a commit has not been finished or undone, so that its staging folder is still needed. */
export function isCommitting(target: string): boolean {
  return statOf(journalPath(target)) !== undefined;
}
