import { asBuffer } from '../../types/utf8';
import { InputFile, type FileIdentity } from '../input-file';
import { countLineEnds, wholeLinesEnd } from './line-ends';

/**
 * A line of a file, as plain data: so many `lines` after the one that starts at byte `offset`. The
 * lines before that are counted only if the place is shown, as it takes a pass over them.
 */
export interface Place {
  readonly file: FileIdentity;
  readonly lineSep: string | undefined;
  readonly offset: number;
  readonly lines: number;
}

function linesBefore({ file: identity, lineSep, offset }: Place): number {
  const file = new InputFile(identity);
  try {
    let [count, buffer] = [0, Buffer.allocUnsafe(Math.min(offset, 1 << 20))];
    for (let at = 0; at < offset;) {
      const bytes = asBuffer(file.readInto(buffer.subarray(0, offset - at), at));
      const end = at + bytes.length === offset ? bytes.length : wholeLinesEnd(bytes, lineSep);
      if (end === 0) buffer = Buffer.allocUnsafe(2 * buffer.length);
      count += countLineEnds(bytes.subarray(0, end), lineSep);
      at += end;
    }
    return count;
  } finally {
    file.close();
  }
}

/** Counts from 1. */
export function lineNumber(place: Place): number {
  return (place.offset > 0 ? linesBefore(place) : 0) + place.lines + 1;
}

export function describePlace(place: Place): string {
  try {
    return `${place.file.path}, line ${lineNumber(place)}`;
  } catch {
    // The query has overwritten the file that it read.
    return `${place.file.path}, ${place.lines} lines after byte ${place.offset}`;
  }
}
