import type * as Arrow from 'apache-arrow';
import { userFrame } from '../errors/origin';

export type ArrowModule = typeof Arrow;
export type ArrowLoader = () => Promise<ArrowModule>;

// eslint-disable-next-line @typescript-eslint/no-require-imports -- it is slow to load
const requireArrow: ArrowLoader = async () => require('apache-arrow');
let importArrow: ArrowLoader | undefined;

/** apache-arrow's CommonJS and ESM copies do not mix, so the ESM entry point hands over its own. */
export function setArrowLoader(loader: ArrowLoader): void {
  importArrow = loader;
}

/** Whether the user's code that is running now is CommonJS, and may have required Arrow. */
function callerRequiresArrow(): boolean {
  const [, file] =
    /(?:at (?:async )?|\()(\/.*|\w:\\.*):\d+:\d+\)?$/.exec(userFrame(new Error()) ?? '') ?? [];
  return !!require.cache?.[file] && require.resolve('apache-arrow') in require.cache;
}

/** The copy of Arrow that suits the caller. Ask for it before anything is awaited. */
export function arrowForCaller(): ArrowLoader {
  return !importArrow || callerRequiresArrow() ? requireArrow : importArrow;
}

/** Either copy, for tables that no user sees. */
export function loadArrow(): Promise<ArrowModule> {
  return (importArrow ?? requireArrow)();
}
