// Where lines end: at LF, CRLF or CR, or else only at a `separator` that the user chose.

export const [LF, CR] = [0x0a, 0x0d];

/** Calls `visit` with where each line starts and ends. The last need not have a line end. */
export function eachLine(
  bytes: Buffer,
  separator: string | undefined,
  visit: (start: number, end: number) => void,
): void {
  const find = (what: number | Buffer, from: number): number => {
    const at = bytes.indexOf(what, from);
    return at < 0 ? bytes.length : at;
  };
  if (separator !== undefined) {
    const mark = Buffer.from(separator);
    for (let start = 0, end; start < bytes.length; start = end + mark.length) {
      visit(start, (end = find(mark, start)));
    }
    return;
  }
  for (let start = 0, feed = -1, carriage = -1; start < bytes.length;) {
    if (feed < start) feed = find(LF, start);
    if (carriage < start) carriage = find(CR, start);
    const end = Math.min(feed, carriage);
    visit(start, end);
    start = (feed === carriage + 1 ? feed : end) + 1;
  }
}

/** How many lines end in `bytes`. */
export function countLineEnds(bytes: Buffer, separator: string | undefined): number {
  let count = 0;
  eachLine(bytes, separator, (_, end) => (count += Number(end < bytes.length)));
  return count;
}

/** Where the last whole line ends, or 0. A CR at the very end may be half of a CRLF. */
export function wholeLinesEnd(bytes: Buffer, separator: string | undefined): number {
  if (separator === undefined) {
    const feed = bytes.lastIndexOf(LF) + 1;
    return feed + bytes.subarray(feed, -1).lastIndexOf(CR) + 1;
  }
  let whole = 0;
  const width = Buffer.byteLength(separator);
  eachLine(bytes, separator, (_, end) => end < bytes.length && (whole = end + width));
  return whole;
}

/** Where the second line starts, or 0 if `bytes` do not show it. */
export function firstLineEnd(bytes: Buffer, separator: string | undefined): number {
  if (separator !== undefined) {
    const at = bytes.indexOf(separator);
    return at < 0 ? 0 : at + Buffer.byteLength(separator);
  }
  const feed = bytes.indexOf(LF);
  return bytes.subarray(0, feed < 0 ? -1 : Math.max(0, feed - 1)).indexOf(CR) + 1 || feed + 1;
}

/** Whether two matches could overlap, as those of `||` do. Then only the first line's start is sure. */
export function overlapsItself(separator: string): boolean {
  return [...separator].some((_, at) => at > 0 && separator.startsWith(separator.slice(at)));
}
