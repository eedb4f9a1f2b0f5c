// What each save mode means for the path.
import { chmodSync, writeFileSync } from 'node:fs';
import { dirname, join, relative, sep } from 'node:path';
import { AnalysisException } from '../../errors/spark-error';
import type { SaveMode } from '../../plan/file-source';
import { statOf } from '../paths/location';
import type { Move } from './commit';

export interface Placement {
  readonly path: string;
  readonly mode: SaveMode;
  readonly singleFile: boolean;
  /** Whether `overwrite` replaces only the partitions that have new rows. */
  readonly dynamic: boolean;
}

const SUCCESS_MARKER = '_SUCCESS';

/** Whether the write should go ahead. */
export function mayWrite({ path, mode, singleFile, dynamic }: Placement): boolean {
  const existing = statOf(path);
  if (!existing) return true;
  if (mode === 'ignore') return false;
  const refusal = (why: string): AnalysisException =>
    new AnalysisException('PATH_ALREADY_EXISTS', `${path} ${why}.`);
  if (mode === 'errorifexists')
    throw refusal("already exists. Use mode('overwrite') to replace it");
  if (!existing.isFile() && !existing.isDirectory()) throw refusal('is not a file or a folder');
  if (mode === 'append' || dynamic) {
    if (existing.isDirectory() && !singleFile) return true;
    throw refusal('already exists, and rows can be added only as new part files in a folder');
  }
  if (relative(path, process.cwd()).split(sep)[0] === '..') return true;
  throw refusal('holds the working folder, and will not be replaced. Write to a folder inside it');
}

/** The renames that put the `names` under `staged` in place, and what they replace in `discard`. */
export function planMoves(
  { path, mode, singleFile, dynamic }: Placement,
  { staged, discard }: { staged: string; discard: string },
  names: readonly string[],
): Move[] {
  const replace = (from: string, to: string, index = 0): Move[] => {
    const existing = statOf(to);
    if (!existing) return [{ from, to }];
    // What was private stays private.
    if (existing.isFile() === singleFile) chmodSync(from, existing.mode);
    const inOneStep = singleFile && existing.isFile();
    return [...(inOneStep ? [] : [{ from: to, to: join(discard, String(index)) }]), { from, to }];
  };
  if (singleFile) return replace(join(staged, names[0]), path);
  if (!statOf(path) || (mode === 'overwrite' && !dynamic)) {
    writeFileSync(join(staged, SUCCESS_MARKER), '');
    return replace(staged, path);
  }
  const items = mode === 'append' ? names : [...new Set(names.map(dirname))];
  return items.flatMap((item, index) => replace(join(staged, item), join(path, item), index));
}
