const MAX_LENGTH = 12;
const SLOT_BITS = 10;
/** A slot has the three words of a string's bytes, and its length. */
const SLOT_WORDS = 4;

/** The first `length` bytes of a word, or all four. */
function leading(word: number, length: number): number {
  return length >= 4 ? word : length <= 0 ? 0 : word & ((1 << (8 * length)) - 1);
}

/** Gives equal short values one string, as the collector has to move each new string twice. */
export class ShortStrings {
  readonly #words = new Int32Array(SLOT_WORDS << SLOT_BITS);
  readonly #strings = new Array<string>(1 << SLOT_BITS).fill('');

  /** A slice of the ASCII `text`, whose bytes are in `view`, or an equal one that was made before. */
  slice(text: string, view: DataView, start: number, end: number): string {
    const length = end - start;
    if (length > MAX_LENGTH || start + MAX_LENGTH > text.length) return text.slice(start, end);
    const first = leading(view.getInt32(start, true), length);
    const second = leading(view.getInt32(start + 4, true), length - 4);
    const third = leading(view.getInt32(start + 8, true), length - 8);
    const mixed = Math.imul(Math.imul(first, 0x85ebca6b) ^ second, 0xc2b2ae35) ^ third;
    const slot = Math.imul(mixed, 0x9e3779b1) >>> (32 - SLOT_BITS);
    const words = this.#words;
    const at = SLOT_WORDS * slot;
    const differs =
      (words[at] ^ first) |
      (words[at + 1] ^ second) |
      (words[at + 2] ^ third) |
      (words[at + 3] ^ length);
    if (!differs) return this.#strings[slot];
    words[at] = first;
    words[at + 1] = second;
    words[at + 2] = third;
    words[at + 3] = length;
    return (this.#strings[slot] = text.slice(start, end));
  }
}
