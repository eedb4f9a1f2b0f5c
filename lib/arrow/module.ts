import type * as Arrow from 'apache-arrow';

export type ArrowModule = typeof Arrow;

// eslint-disable-next-line @typescript-eslint/no-require-imports -- it is slow to load
let load = (): ArrowModule | Promise<ArrowModule> => require('apache-arrow');

/** apache-arrow's CommonJS and ESM copies do not mix, so the ESM entry point hands over its own. */
export function setArrowLoader(loader: () => Promise<ArrowModule>): void {
  load = loader;
}

export async function loadArrow(): Promise<ArrowModule> {
  return load();
}
