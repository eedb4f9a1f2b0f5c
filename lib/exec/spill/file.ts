// A record in a spill file is the contents of a value's typed arrays, each padded to 8 bytes, and then
// the value's outline in V8's own format. Reading one copies nothing: its arrays are views of the record.
import { closeSync, openSync, readSync, writeSync } from 'node:fs';
import { dirname } from 'node:path';
import { outOfMemory } from '../../errors/exhaustion';
import type { SparkError } from '../../errors/spark-error';
import { privateMemory } from '../../vector/memory';
import { loadV8 } from '../../vector/memory-limit';
import { bytesOf, type NumericArray } from '../../vector/vector';

/** Where a record is. */
export interface Place {
  readonly path: string;
  readonly start: number;
  readonly arrayBytes: number;
  readonly outlineBytes: number;
}

const ARRAYS = [
  Uint8Array,
  Int8Array,
  Int16Array,
  Int32Array,
  BigInt64Array,
  Float32Array,
  Float64Array,
];
const MAX_CALL_BYTES = 1 << 30;

const padded = (bytes: number): number => 8 * Math.ceil(bytes / 8);

export function spillFailure(folder: string, cause: unknown): SparkError {
  const reason = (cause as NodeJS.ErrnoException).code ?? (cause as Error).message;
  return outOfMemory(
    `The query passed flintframe.memoryLimit, and cannot keep its rows in ${folder} (${reason})`,
    'Make room there, point TMPDIR at another folder, or raise the limit',
    cause,
  );
}

function withFile(path: string, flags: string, use: (descriptor: number) => void): void {
  try {
    const descriptor = openSync(path, flags, 0o600);
    try {
      use(descriptor);
    } finally {
      closeSync(descriptor);
    }
  } catch (error) {
    throw spillFailure(dirname(path), error);
  }
}

function transfer(
  move: (
    descriptor: number,
    bytes: Uint8Array,
    from: number,
    count: number,
    position: number,
  ) => number,
  descriptor: number,
  bytes: Uint8Array,
  position: number,
): void {
  for (let done = 0; done < bytes.length;) {
    const count = Math.min(bytes.length - done, MAX_CALL_BYTES);
    const moved = move(descriptor, bytes, done, count, position + done);
    if (moved === 0) throw new Error('a file was cut short');
    done += moved;
  }
}

export class SpillFile {
  #end = 0;

  constructor(private readonly path: string) {}

  /** Writes plain data, with the whole of each typed array in it. */
  append(value: unknown): Place {
    const arrays: Uint8Array[] = [];
    const outliner = new (loadV8().DefaultSerializer)();
    const _writeHostObject = (array: NumericArray): void => {
      outliner.writeUint32(ARRAYS.findIndex((Class) => array instanceof Class));
      outliner.writeDouble(array.length);
      arrays.push(bytesOf(array));
    };
    Object.assign(outliner, { _writeHostObject }).writeHeader();
    outliner.writeValue(value);
    const [outline, start] = [outliner.releaseBuffer(), this.#end];
    withFile(this.path, start === 0 ? 'wx' : 'r+', (descriptor) => {
      for (const bytes of [...arrays, outline]) {
        transfer(writeSync, descriptor, bytes, this.#end);
        this.#end += padded(bytes.length);
      }
    });
    const arrayBytes = this.#end - padded(outline.length) - start;
    return { path: this.path, start, arrayBytes, outlineBytes: outline.length };
  }
}

export function readRecord({ path, start, arrayBytes, outlineBytes }: Place): unknown {
  const record = privateMemory(arrayBytes + outlineBytes);
  withFile(path, 'r', (descriptor) => transfer(readSync, descriptor, record, start));
  const outline = new (loadV8().Deserializer)(record.subarray(arrayBytes));
  let offset = 0;
  const _readHostObject = (): NumericArray => {
    const Class = ARRAYS[outline.readUint32()];
    const array = new Class(record.buffer as ArrayBuffer, offset, outline.readDouble());
    offset += padded(array.byteLength);
    return array;
  };
  Object.assign(outline, { _readHostObject }).readHeader();
  return outline.readValue();
}
