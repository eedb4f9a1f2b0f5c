// Any text file as a series of chunks of valid UTF-8.
import { isUtf8 } from 'node:buffer';
import type { InputFile } from '../input-file';
import { checkRecordSize, MAX_RECORD_BYTES } from '../limits';
import type { Notice } from '../notices';
import { decoderOf, UTF_8 } from './charsets';
import type { TextForm } from './form';
import { countLineEnds, wholeLinesEnd } from './line-ends';
import { isPlain, lineStart, wholeFile, type TextPart } from './pieces';
import type { Place } from './place';
import { repairUtf8 } from './repair';
import { unpackedBlocks } from './unpack';

/** Good only until the next chunk is asked for, as the memory is used again. */
export interface TextChunk {
  readonly bytes: Buffer;
  /** The line that holds `bytes[at]`. It costs a pass over the bytes before that. */
  placeOf(at: number): Place;
}

type Notify = (notice: Notice) => void;

/** Puts the next bytes at the start of `target`, and tells how many. None means the end. */
interface Source {
  fill(target: Buffer): number | Promise<number>;
  close?(): Promise<unknown>;
}

const CHUNK_BYTES = 1 << 20;

/** Fresh memory costs more than reading into it does. */
let spareBuffer: Buffer | undefined;

function rangeSource(file: InputFile, start: number, end: number): Source {
  return {
    fill(target) {
      const { length } = file.readInto(target.subarray(0, Math.max(0, end - start)), start);
      start += length;
      return length;
    },
  };
}

async function* utf8Blocks(file: InputFile, form: TextForm): AsyncGenerator<Uint8Array> {
  const decode = form.charset === UTF_8 ? undefined : decoderOf(form.charset);
  // A byte that is never UTF-8 stands for what was not a character, so that it is reported.
  const encode = (text: string): Buffer => {
    const bytes = Buffer.from(text);
    if (!text.includes('\ufffd') || form.charset.startsWith('utf-')) return bytes;
    return Buffer.from(bytes.toString('latin1').replaceAll('\xef\xbf\xbd', '\xff'), 'latin1');
  };
  let skipped = form.markBytes;
  for await (const block of unpackedBlocks(file, form.compressed)) {
    const bytes = block.subarray(skipped);
    skipped -= block.length - bytes.length;
    yield decode ? encode(decode(bytes)) : bytes;
  }
  if (decode?.()) yield Uint8Array.of(0xff);
}

function streamSource(blocks: AsyncGenerator<Uint8Array>): Source {
  let rest: Uint8Array = new Uint8Array(0);
  return {
    async fill(target) {
      while (rest.length === 0) {
        const next = await blocks.next();
        if (next.done) return 0;
        rest = next.value;
      }
      const count = Math.min(rest.length, target.length);
      target.set(rest.subarray(0, count));
      rest = rest.subarray(count);
      return count;
    },
    close: () => blocks.return(undefined),
  };
}

/** `cut` tells how much of some bytes can be given out. The rest start the next chunk. */
async function* cutUp(source: Source, cut: (bytes: Buffer) => number): AsyncGenerator<Buffer> {
  const usual = spareBuffer ?? Buffer.allocUnsafeSlow(CHUNK_BYTES);
  spareBuffer = undefined;
  try {
    for (let buffer = usual, held = 0, ended = false; !ended;) {
      const room = Math.min(buffer.length, Math.max(CHUNK_BYTES, 2 * held));
      while (held < room && !ended) {
        const count = await source.fill(buffer.subarray(held, room));
        [held, ended] = [held + count, count === 0];
      }
      const end = ended ? held : cut(buffer.subarray(0, held));
      if (end > 0) yield buffer.subarray(0, end);
      buffer.copyWithin(0, end, held);
      if ((held -= end) < buffer.length) continue;
      checkRecordSize(held + 1);
      buffer = Buffer.concat([buffer], Math.min(2 * held, MAX_RECORD_BYTES));
    }
  } finally {
    spareBuffer = usual;
    await source.close?.();
  }
}

async function* chunksOf(
  file: InputFile,
  { form, start, end }: TextPart,
  notify: Notify,
  cut: (bytes: Buffer) => number,
): AsyncGenerator<TextChunk> {
  const [plain, { lineSep }] = [isPlain(form), form];
  let [offset, lines] = [plain ? lineStart(file, form, start) : 0, 0];
  const source = plain
    ? rangeSource(file, offset, lineStart(file, form, end))
    : streamSource(utf8Blocks(file, form));
  const { path, size, modified } = file;
  for await (const stored of cutUp(source, cut)) {
    const losses: number[] = [];
    const bytes = isUtf8(stored)
      ? stored
      : repairUtf8(stored, form.guessed, (at) => losses.push(at));
    const first = { file: { path, size, modified }, lineSep, offset, lines };
    const placeOf = (at: number): Place => ({
      ...first,
      lines: first.lines + countLineEnds(bytes.subarray(0, at), lineSep),
    });
    if (losses.length > 0) {
      const example = `it is not ${form.charset.toUpperCase()}, and U+FFFD stands for what could not be read. Set the option encoding to the file's character set.`;
      const topic = 'Lines with unreadable characters';
      notify({ topic, count: losses.length, place: placeOf(losses[0]), example });
    }
    if (plain) offset += stored.length;
    else lines += countLineEnds(bytes, lineSep);
    yield { bytes, placeOf };
  }
}

/** The lines that start in a piece, with their line ends. No line is divided between chunks. */
export function lineChunks(
  file: InputFile,
  part: TextPart,
  notify: Notify,
): AsyncGenerator<TextChunk> {
  return chunksOf(file, part, notify, (bytes) => wholeLinesEnd(bytes, part.form.lineSep));
}

/** All of a file, however long its lines. No character is divided between chunks. */
export function textChunks(
  file: InputFile,
  form: TextForm,
  notify: Notify,
): AsyncGenerator<TextChunk> {
  return chunksOf(file, wholeFile(file.size, form).part, notify, (bytes) => {
    let last = bytes.length - 1;
    while (last > bytes.length - 4 && bytes[last] >> 6 === 0b10) last--;
    return wholeLinesEnd(bytes, form.lineSep) || last;
  });
}
