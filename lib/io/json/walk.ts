import type { Configured, Piece } from '../format';
import type { InputFile } from '../input-file';
import { MAX_RECORD_BYTES } from '../limits';
import type { Notice } from '../notices';
import { lineChunks, textChunks } from '../text/chunks';
import { detects } from '../text/form';
import { eachLine } from '../text/line-ends';
import { textPieces, wholeFile, type TextPart } from '../text/pieces';
import type { Consumer } from './consumer';
import { HeldText } from './held-text';
import type { JsonForm } from './layout';
import { readLine } from './lines';
import { RecordStream } from './stream';

export type JsonPart = JsonForm & TextPart;

const USUAL_RECORD_BYTES = 100;
/** Skimming sets aside several times a chunk's size, and only a very long line makes one this large. */
const MOST_SKIMMED_BYTES = 1 << 22;

/** Only lines can be found from the middle of a file. */
export function jsonPieces(
  size: number,
  { form, layout }: JsonForm,
  context: Configured,
): Piece<JsonPart>[] {
  if (size === 0) return [];
  if (layout === 'lines') {
    return textPieces(size, form, context).map(({ part, rows }) => ({
      part: { ...part, layout },
      rows,
    }));
  }
  return [
    { part: { ...wholeFile(size, form).part, layout }, rows: Math.ceil(size / USUAL_RECORD_BYTES) },
  ];
}

/** Gives the records of a piece to `consumer`, and hands it back after each chunk of them. */
export async function* walk<C extends Consumer>(
  file: InputFile,
  part: JsonPart,
  consumer: C,
  context: Configured,
  notify: (notice: Notice) => void,
): AsyncGenerator<C> {
  if (part.layout === 'lines') {
    const [readsOn, { lineSep }] = [detects(context), part.form];
    for await (const chunk of lineChunks(file, part, notify)) {
      const read = (start: number, end: number): void =>
        readLine(consumer, chunk, start, end, readsOn);
      const skims = lineSep === undefined && chunk.bytes.length <= MOST_SKIMMED_BYTES;
      if (skims && consumer.skim) consumer.skim(chunk, read);
      else eachLine(chunk.bytes, lineSep, read);
      yield consumer;
    }
    return;
  }
  const held = new HeldText();
  const stream = part.layout === 'stream' ? new RecordStream(consumer) : undefined;
  // A record that was cut short is tried again once there is twice as much of it.
  let wanted = 0;
  for await (const chunk of textChunks(file, part.form, notify)) {
    held.append(chunk);
    if (held.bytes.length < wanted) continue;
    held.keepFrom(stream?.read(held, false) ?? 0);
    wanted = Math.min(2 * held.bytes.length, MAX_RECORD_BYTES);
    yield consumer;
  }
  if (stream) stream.read(held, true);
  else readLine(consumer, held, 0, held.bytes.length, false);
  yield consumer;
}
