import { once } from 'node:events';
import type { Readable, Writable } from 'node:stream';

/** The part of `process` that the shell talks through. */
export interface Streams {
  readonly stdin: Readable & { readonly isTTY?: boolean };
  readonly stdout: Writable;
  readonly stderr: Writable;
  readonly env: NodeJS.ProcessEnv;
}

export const EXIT = { success: 0, failure: 1, usage: 2, interrupted: 130 } as const;

/** Writes, and waits while the reader is behind. */
export async function print(output: Writable, text: string): Promise<void> {
  if (!output.write(text)) await once(output, 'drain');
}
