import { encodeUtf8 } from '../../../types/utf8';
import { copyBytes } from '../../../vector/memory';
import type { Buffers } from '../../../vector/vector';
import { valueText } from '../rewrite';
import type { Scanner, Token } from '../scanner';
import { misfit, Offsets, withRoom, type Outcome, type Values } from './column';

abstract class BytesValues implements Values {
  private readonly offsets = new Offsets();
  private values = new Uint8Array(0);

  abstract store(scanner: Scanner, token: Token, row: number): Outcome;

  copy(row: number, bytes: Uint8Array, start = 0, end = bytes.length): Outcome {
    const at = this.offsets.startOf(row);
    if (at + end - start > this.values.length)
      this.values = withRoom(this.values, at + end - start);
    copyBytes(bytes, start, end, this.values, at);
    this.offsets.endAt(at + end - start);
    return 'whole';
  }

  forget(row: number): void {
    this.offsets.startOf(row);
  }

  buffers(rows: number): Buffers {
    const offsets = this.offsets.copy(rows);
    return { offsets, values: this.values.slice(0, offsets[rows]) };
  }
}

/** Takes any value. One that is not a string is kept as JSON: `verbatim`, or written again. */
export class StringValues extends BytesValues {
  constructor(private readonly verbatim: boolean) {
    super();
  }

  store(scanner: Scanner, token: Token, row: number): Outcome {
    if (token === 'string' && !scanner.escaped) {
      return this.copy(row, scanner.bytes, scanner.start, scanner.stop);
    }
    if (token === 'string' || !this.verbatim) {
      return this.copy(row, encodeUtf8(valueText(scanner, token)));
    }
    const start = scanner.startOf(token);
    scanner.skip(token);
    return this.copy(row, scanner.bytes, start, scanner.at);
  }
}

/** Groups of four characters, with blanks only between them. */
const BASE64_GROUP = /[\0- ]*(?:[a-z\d+/]{2}(?:[a-z\d+/]{2}|[a-z\d+/]=|==)|$)/giy;

export class BinaryValues extends BytesValues {
  store(scanner: Scanner, token: Token, row: number): Outcome {
    if (token !== 'string') return misfit(scanner, token);
    const text = scanner.text();
    const bytes = Buffer.from(text, 'base64');
    if (bytes.toString('base64') === text) return this.copy(row, bytes);
    if (text.replace(BASE64_GROUP, '') !== '') return 'misfit';
    const runs = text.split(/=+/).map((run) => Buffer.from(run, 'base64'));
    return this.copy(row, Buffer.concat(runs));
  }
}
