import type { CsvOptions } from './options';
import { ABSENT } from './record';

/** One column's fields: row `i` is `bytes` from `spans[2 * i]` up to `spans[2 * i + 1]`. */
export interface Cells {
  readonly bytes: Buffer;
  readonly spans: Int32Array;
  readonly rows: number;
}

/**
 * Makes the fields that mean NULL absent. An empty one that remains was in quotes, and stands for the
 * option `emptyValue`.
 */
export function nullMarker({ nullValue, emptyValue = '' }: CsvOptions): (cells: Cells) => void {
  const [mark, emptyIsNull] = [Buffer.from(nullValue), emptyValue === nullValue];
  return ({ bytes, spans, rows }) => {
    for (let at = 0; at < 2 * rows; at += 2) {
      const start = spans[at];
      const length = spans[at + 1] - start;
      if (length === 0 ? !emptyIsNull : length !== mark.length) continue;
      let same = 0;
      while (same < length && bytes[start + same] === mark[same]) same++;
      if (same === length) spans[at] = spans[at + 1] = ABSENT;
    }
  };
}
