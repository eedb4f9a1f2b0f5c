import { join } from 'node:path';
import { pause } from '../../vector/pause';
import { sliceBatch } from '../../vector/slice';
import type { Batch } from '../../vector/vector';
import type { FileWriter, WritePlan } from '../format';
import { OutputFile } from './output-file';

/** What one file, and what all files together, may hold in memory. */
const [FILE_BUFFER_BYTES, TOTAL_BUFFER_BYTES] = [1 << 20, 1 << 27];
/** A writer is given at most this many rows at once, so that it does not hold up the event loop. */
const STEP_ROWS = 1 << 16;

interface OpenPart {
  readonly output: OutputFile;
  readonly writer: FileWriter;
  rows: number;
}

/** The files of one write: for each folder under `root`, one that is open at a time. */
export class PartFiles {
  /** The paths of the files under `root`. */
  readonly names: string[] = [];
  readonly #open = new Map<string, OpenPart>();
  readonly #id = crypto.randomUUID();

  constructor(
    private readonly root: string,
    private readonly plan: WritePlan,
    private readonly rowsPerFile: number,
  ) {}

  begin(folder: string): OpenPart {
    const number = String(this.names.length).padStart(5, '0');
    const name = join(folder, `part-${number}-${this.#id}${this.plan.extension}`);
    const output = new OutputFile(join(this.root, name));
    const part = { output, writer: this.plan.begin(output), rows: 0 };
    this.names.push(name);
    this.#open.set(folder, part);
    return part;
  }

  async write(folder: string, batch: Batch): Promise<void> {
    for (let start = 0; start < batch.length; await pause()) {
      const part = this.#open.get(folder) ?? this.begin(folder);
      const count = Math.min(batch.length - start, this.rowsPerFile - part.rows, STEP_ROWS);
      await part.writer.write(sliceBatch(batch, start, (start += count)));
      if ((part.rows += count) === this.rowsPerFile) await this.#finish(folder, part);
      else if (part.output.heldBytes > FILE_BUFFER_BYTES) await part.output.drain();
    }
  }

  /** Writes out the fullest files, if together they hold too much. */
  async limitMemory(): Promise<void> {
    const sizeOf = ({ writer, output }: OpenPart): number =>
      (writer.heldBytes ?? 0) + output.heldBytes;
    const parts = [...this.#open.values()];
    let held = parts.reduce((total, part) => total + sizeOf(part), 0);
    if (held <= TOTAL_BUFFER_BYTES) return;
    for (const part of parts.sort((left, right) => sizeOf(right) - sizeOf(left))) {
      held -= sizeOf(part);
      await part.writer.flush?.();
      await part.output.drain();
      if (held <= TOTAL_BUFFER_BYTES / 2) return;
    }
  }

  async finish(signal?: AbortSignal): Promise<void> {
    for (const [folder, part] of this.#open) if (!signal?.aborted) await this.#finish(folder, part);
  }

  async #finish(folder: string, { writer, output }: OpenPart): Promise<void> {
    this.#open.delete(folder);
    await writer.finish();
    await output.drain(true);
  }
}
