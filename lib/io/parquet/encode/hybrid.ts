import { varintBytes } from '../../codecs/bytes';

/** A shorter run saves less than its header, and that of the groups after it, cost. */
const SHORTEST_RUN = 32;

/** Levels or indices of up to 24 bits, as runs of one value and as bit-packed groups of eight. */
export function encodeHybrid(values: Uint8Array | Int32Array, width: number): Uint8Array {
  const { length } = values;
  const bytes = new Uint8Array(32 + Math.ceil((length * (width + 4)) / 8) + width);
  let size = 0;
  const writeHeader = (header: number): void => {
    for (const byte of varintBytes(header)) bytes[size++] = byte;
  };
  const pack = (start: number, end: number): void => {
    const groups = Math.ceil((end - start) / 8);
    if (groups === 0) return;
    writeHeader(2 * groups + 1);
    let [held, bits, at] = [0, 0, size];
    for (let row = start; row < end; row++) {
      held |= values[row] << bits;
      for (bits += width; bits >= 8; bits -= 8, held >>>= 8) bytes[at++] = held;
    }
    bytes[at] = held;
    size += groups * width;
  };
  // A run can start only after whole groups.
  let pending = 0;
  for (let start = 0; start < length;) {
    let end = start + 1;
    while (end < length && values[end] === values[start]) end++;
    if (end - start < SHORTEST_RUN && end - start < length) {
      start += 8;
      continue;
    }
    pack(pending, start);
    writeHeader(2 * (end - start));
    for (let bit = 0; bit < width; bit += 8) bytes[size++] = values[start] >>> bit;
    pending = start = end;
  }
  pack(pending, length);
  return bytes.subarray(0, size);
}
