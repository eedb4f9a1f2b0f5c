import { lstatSync, readlinkSync, realpathSync, statSync, type Stats } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { AnalysisException, notImplemented } from '../../errors/spark-error';
import { systemCode } from '../file-errors';

/** A path or a `file:` address as an absolute path. As in Spark, `%` in either is just a character. */
export function localPath(text: string): string {
  if (text === '' || text.includes('\0')) {
    const message = `${JSON.stringify(text)} is not a path. Name a file or a folder.`;
    throw new AnalysisException('INVALID_EMPTY_LOCATION', message);
  }
  const path = text.replace(/^file:(\/\/(localhost)?(?=\/)|(?=\/[^/]))/i, '');
  const scheme = /^([a-z][a-z\d+.-]+):\/\//i.exec(path)?.[1];
  if (scheme) throw notImplemented(`reading or writing ${scheme}:// addresses, only local paths`);
  return resolve(path);
}

/** `undefined` if nothing is there. Links are followed, unless `stat` is `lstatSync`. */
export function statOf(path: string, stat = statSync): Stats | undefined {
  try {
    return stat(path, { throwIfNoEntry: false });
  } catch (error) {
    if (systemCode(error) === 'ENOTDIR') return undefined;
    throw error;
  }
}

/** Markers, checksums and files still being written, which are not data. */
export function isHidden(name: string): boolean {
  const marker = name.startsWith('_') && !name.includes('=');
  return marker || name.startsWith('.') || name.endsWith('._COPYING_');
}

/** A path with its links followed, even one to where nothing is just now. */
export function realPath(path: string): string {
  if (statOf(path)) return realpathSync(path);
  const isLink = statOf(path, lstatSync)?.isSymbolicLink();
  return isLink ? realPath(resolve(realpathSync(dirname(path)), readlinkSync(path))) : path;
}
