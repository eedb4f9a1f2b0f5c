import { encodeUtf8 } from '../../types/utf8';
import type { Scanner } from './scanner';

function hashOf(bytes: Uint8Array, start: number, end: number): number {
  let hash = 0;
  for (let at = start; at < end; at++) hash = Math.imul(hash ^ bytes[at], 0x01000193);
  return hash ^ (hash >>> 15);
}

function isAt(name: Uint8Array, bytes: Uint8Array, start: number, end: number): boolean {
  if (name.length !== end - start) return false;
  for (let at = 0; at < name.length; at++) if (name[at] !== bytes[start + at]) return false;
  return true;
}

/** Numbers the names of an object's members, and finds them by their bytes. */
export class NameTable {
  private readonly names: Uint8Array[] = [];
  /** Open addressing: a name's number, or -1. */
  private slots = new Int32Array(8).fill(-1);
  /** A bit for each length, modulo 32, that some name has. */
  private lengths = 0;
  /** Records mostly list their names in one order, so the one after the last is tried first. */
  private likely = 0;

  /** The names must differ. */
  constructor(names: Iterable<string> = []) {
    for (const name of names) this.add(name);
  }

  add(name: string): number {
    const bytes = new Uint8Array(encodeUtf8(name));
    const number = this.names.push(bytes) - 1;
    this.lengths |= 1 << bytes.length;
    const isCrowded = 2 * this.names.length > this.slots.length;
    if (isCrowded) this.slots = new Int32Array(4 * this.slots.length).fill(-1);
    for (let next = isCrowded ? 0 : number; next <= number; next++) {
      this.slots[this.slotOf(this.names[next], 0, this.names[next].length)] = next;
    }
    return number;
  }

  /** The number of the name that was just read, or -1. */
  find(scanner: Scanner): number {
    if (!scanner.escaped) return this.findBytes(scanner.bytes, scanner.start, scanner.stop);
    const bytes = encodeUtf8(scanner.text());
    return this.findBytes(bytes, 0, bytes.length);
  }

  private findBytes(bytes: Uint8Array, start: number, end: number): number {
    if ((this.lengths & (1 << (end - start))) === 0) return -1;
    const number = isAt(this.names[this.likely], bytes, start, end)
      ? this.likely
      : this.slots[this.slotOf(bytes, start, end)];
    if (number >= 0) this.likely = number + 1 < this.names.length ? number + 1 : 0;
    return number;
  }

  private slotOf(bytes: Uint8Array, start: number, end: number): number {
    const { slots, names } = this;
    const mask = slots.length - 1;
    let slot = hashOf(bytes, start, end) & mask;
    while (slots[slot] >= 0 && !isAt(names[slots[slot]], bytes, start, end))
      slot = (slot + 1) & mask;
    return slot;
  }
}
