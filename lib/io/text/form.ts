// How a text file is stored: what the options say, and what its first bytes show.
import { isUtf8 } from 'node:buffer';
import { pause } from '../../vector/pause';
import { readFailure, skipOrThrow } from '../file-errors';
import type { Configured, ListedFile } from '../format';
import { InputFile } from '../input-file';
import { emitNotices, type Notice } from '../notices';
import { choiceOption, invalidOption, textOption } from '../options';
import { charsetNamed, decoderOf, UTF_8, WINDOWS_1252 } from './charsets';
import { countLineEnds } from './line-ends';
import { censusOf, looksLikeWindows1252 } from './repair';
import { isCompressed, unpackedBlocks } from './unpack';

/** Plain data. */
export interface TextForm {
  readonly compressed: boolean;
  readonly charset: string;
  /** Whether neither an option nor a byte order mark gave the charset. */
  readonly guessed: boolean;
  /** The length of the byte order mark. */
  readonly markBytes: number;
  /** Without one, lines end at LF, CRLF or CR. */
  readonly lineSep: string | undefined;
  /** An estimate of the lines in the file. */
  readonly lines: number;
}

const SAMPLE_BYTES = 1 << 16;
const USUAL_COMPRESSION = 5;

/** Byte order marks in hexadecimal. That of UTF-32LE starts with that of UTF-16LE. */
const MARKS = [
  [UTF_8, 'efbbbf'],
  ['utf-32le', 'fffe0000'],
  ['utf-32be', '0000feff'],
  ['utf-16le', 'fffe'],
  ['utf-16be', 'feff'],
] as const;

/** Whether what the options leave open is found from the file, rather than left as Spark has it. */
export function detects(context: Configured): boolean {
  return choiceOption(context, 'detect', ['true', 'false']) === 'true';
}

export function charsetOption(context: Configured): string | undefined {
  const option = ['encoding', 'charset'].find((name) => textOption(context, name) !== undefined);
  return option && charsetNamed(textOption(context, option) as string, option);
}

export function lineSepOption(context: Configured): string | undefined {
  const text = textOption(context, 'lineSep');
  if (text === '') throw invalidOption('lineSep', text, 'at least one character');
  return text;
}

/** Digits, separators and line ends are ASCII, which has zeros at set places in UTF-16 and UTF-32. */
function wideCharset(sample: Buffer): string | undefined {
  if (!sample.includes(0)) return undefined;
  const zeros = [0, 0, 0, 0];
  sample.forEach((byte, at) => (zeros[at % 4] += Number(byte === 0)));
  const units = sample.length / 4;
  if (zeros[3] === units && zeros[2] > units / 2 && zeros[0] < units / 2) return 'utf-32le';
  if (zeros[0] === units && zeros[1] > units / 2 && zeros[3] < units / 2) return 'utf-32be';
  const [even, odd] = [zeros[0] + zeros[2], zeros[1] + zeros[3]];
  if (Math.max(even, odd) < Math.max(2, units / 4, 4 * Math.min(even, odd))) return undefined;
  return odd > even ? 'utf-16le' : 'utf-16be';
}

function guessCharset(sample: Buffer): string {
  const wide = wideCharset(sample);
  if (wide || isUtf8(sample)) return wide ?? UTF_8;
  const end = sample.length < SAMPLE_BYTES ? sample.length : sample.findLastIndex((b) => b < 0x80);
  const census = censusOf(sample.subarray(0, end));
  return looksLikeWindows1252({ ...census, strays: census.strays / 10 }) ? WINDOWS_1252 : UTF_8;
}

async function sampleOf(file: InputFile, compressed: boolean): Promise<Buffer> {
  if (!compressed) return Buffer.from(file.read(0, Math.min(file.size, SAMPLE_BYTES)).buffer);
  let sample = Buffer.alloc(0);
  for await (const block of unpackedBlocks(file, true)) {
    if ((sample = Buffer.concat([sample, block])).length >= SAMPLE_BYTES) break;
  }
  return sample.subarray(0, SAMPLE_BYTES);
}

export async function formOf(file: InputFile, context: Configured): Promise<TextForm> {
  const compressed = isCompressed(file);
  const sample = await sampleOf(file, compressed);
  const named = charsetOption(context) ?? (detects(context) ? undefined : UTF_8);
  const start = sample.toString('hex', 0, 4);
  const mark = MARKS.find(
    ([name, bytes]) => name.startsWith(named ?? '') && start.startsWith(bytes),
  );
  const open = named === 'utf-16' || named === 'utf-32';
  const ordered = open && `${named}${wideCharset(sample)?.slice(-2) ?? 'be'}`;
  const charset = mark?.[0] ?? (ordered || named) ?? guessCharset(sample);
  const lineSep = lineSepOption(context);
  const text = charset === UTF_8 ? sample : Buffer.from(decoderOf(charset)(sample));
  const whole = sample.length < SAMPLE_BYTES;
  const scale = whole ? 1 : (file.size * (compressed ? USUAL_COMPRESSION : 1)) / sample.length;
  return {
    compressed,
    charset,
    guessed: !named && !mark,
    markBytes: (mark?.[1].length ?? 0) / 2,
    lineSep,
    lines: Math.ceil((countLineEnds(text, lineSep) + 1) * scale),
  };
}

/**
 * Gives each file the `details` that `describe` finds, such as its `formOf`. A file that cannot be
 * read is an error, or is left out if the user asked for that.
 */
export async function describeFiles<Details>(
  files: readonly ListedFile[],
  context: Configured,
  describe: (file: InputFile, context: Configured) => Promise<Details>,
): Promise<(ListedFile<Details> & { readonly details: Details })[]> {
  charsetOption(context);
  lineSepOption(context);
  const described = [];
  const notices: Notice[] = [];
  for (const listed of files) {
    let file: InputFile | undefined;
    try {
      described.push({
        ...listed,
        details: await describe((file = new InputFile(listed)), context),
      });
    } catch (error) {
      notices.push(skipOrThrow(readFailure(listed.path, error), context));
    } finally {
      file?.close();
    }
    await pause();
  }
  emitNotices(notices);
  return described;
}
