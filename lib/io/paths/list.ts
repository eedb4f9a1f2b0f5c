import { readdirSync, type Stats } from 'node:fs';
import { basename, dirname, join, relative, sep } from 'node:path';
import { AnalysisException } from '../../errors/spark-error';
import { parseTimestamp } from '../../types/datetime-text';
import { pause } from '../../vector/pause';
import { readFailure, systemCode } from '../file-errors';
import type { Configured } from '../format';
import type { FileIdentity } from '../input-file';
import { invalidOption, textOption } from '../options';
import { recover } from '../write/commit';
import { expandGlob, isGlob, nameMatcher } from './glob';
import { isHidden, localPath, statOf } from './location';

export interface FoundFile extends FileIdentity {
  /** The folder that partition folders are counted from, and the folders from it to the file. */
  readonly base: string;
  readonly folders: readonly string[];
  /** Whether it is in a subfolder of the path that led to it. */
  readonly nested: boolean;
}

function timeOption(context: Configured, name: string): number | undefined {
  const text = textOption(context, name);
  if (text === undefined) return undefined;
  const micros = parseTimestamp(text, context.options.timezone ?? context.settings.timeZone);
  if (micros === undefined) throw invalidOption(name, text, 'a time such as 2024-05-01T13:00:00');
  return Number(micros) / 1000;
}

function fileFilter(context: Configured): (file: FileIdentity) => boolean {
  const named = nameMatcher(textOption(context, 'pathGlobFilter') ?? '*');
  const after = timeOption(context, 'modifiedAfter') ?? -Infinity;
  const before = timeOption(context, 'modifiedBefore') ?? Infinity;
  return ({ path, modified }) => modified > after && modified < before && named(basename(path));
}

/** `ancestors` keeps a link to a folder above from being followed for ever. */
function* walk(path: string, stats: Stats, ancestors: readonly string[]): Generator<FileIdentity> {
  if (stats.isFile()) return yield { path, size: stats.size, modified: stats.mtimeMs };
  const identity = `${stats.dev}:${stats.ino}`;
  if (!stats.isDirectory() || ancestors.includes(identity)) return;
  for (const name of readdirSync(path).sort()) {
    const child = isHidden(name) ? undefined : statOf(join(path, name));
    if (child) yield* walk(join(path, name), child, [...ancestors, identity]);
  }
}

async function rootsOf(text: string): Promise<string[]> {
  const path = localPath(text);
  await recover(path);
  const roots = statOf(path) ? [path] : isGlob(path) ? expandGlob(path) : [];
  if (roots.length > 0) return roots;
  throw new AnalysisException('PATH_NOT_FOUND', `There is no file or folder at ${path}.`);
}

function baseOf(root: string, stats: Stats, context: Configured): string {
  const given = textOption(context, 'basePath');
  if (given === undefined) return stats.isFile() ? dirname(root) : root;
  if (relative(localPath(given), root).split(sep)[0] !== '..') return localPath(given);
  throw invalidOption('basePath', given, `a folder that holds ${root}`);
}

async function listPath(text: string, context: Configured): Promise<FoundFile[]> {
  const [found, wanted] = [[] as FoundFile[], fileFilter(context)];
  for (const root of await rootsOf(text)) {
    const stats = statOf(root);
    if (!stats?.isFile() && !stats?.isDirectory()) {
      const message = `${root} is not a file or a folder. Save a pipe's data to a file first.`;
      throw new AnalysisException('PATH_NOT_FOUND', message);
    }
    const base = baseOf(root, stats, context);
    for (const file of walk(root, stats, [])) {
      const folders = relative(base, dirname(file.path)).split(sep).filter(Boolean);
      const nested = file.path !== root && dirname(file.path) !== root;
      if (wanted(file)) found.push({ ...file, base, folders, nested });
      await pause();
    }
  }
  return found;
}

/** Every file that is not hidden at or under these paths and patterns, in order of name. */
export async function listFiles(
  paths: readonly string[],
  context: Configured,
): Promise<FoundFile[]> {
  const found: FoundFile[][] = [];
  for (const path of paths) {
    try {
      found.push(await listPath(path, context));
    } catch (error) {
      throw systemCode(error) ? readFailure(path, error) : error;
    }
  }
  return found.flat();
}
