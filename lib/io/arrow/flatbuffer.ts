import { decodeUtf8 } from '../../types/utf8';
import { damaged } from '../file-errors';

/** A FlatBuffers table, whose fields are known by their order in its definition. */
export class FlatTable {
  private constructor(
    private readonly view: DataView,
    private readonly start: number,
  ) {}

  static root(bytes: Uint8Array): FlatTable {
    const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    return new FlatTable(view, view.getUint32(0, true));
  }

  get bufferBytes(): number {
    return this.view.byteLength;
  }

  /** A signed integer, an enumeration or a boolean. */
  integer(field: number, bytes: number, otherwise = 0): number {
    const at = this.#position(field);
    return at ? this.#integerAt(at, bytes) : otherwise;
  }

  text(field: number): string | undefined {
    const { start, length } = this.#vector(field, 1);
    const { buffer, byteOffset } = this.view;
    return start ? decodeUtf8(new Uint8Array(buffer, byteOffset + start, length)) : undefined;
  }

  table(field: number): FlatTable | undefined {
    const at = this.#position(field);
    return at ? new FlatTable(this.view, this.#follow(at)) : undefined;
  }

  tables(field: number): FlatTable[] {
    const { start, length } = this.#vector(field, 4);
    return Array.from(
      { length },
      (_, at) => new FlatTable(this.view, this.#follow(start + 4 * at)),
    );
  }

  /** A vector of structs of integers, as the integers of each. Every member takes eight bytes. */
  structs(field: number, memberBytes: readonly number[]): number[][] {
    const size = 8 * memberBytes.length;
    const { start, length } = this.#vector(field, size);
    return Array.from({ length }, (_, index) =>
      memberBytes.map((bytes, member) => this.#integerAt(start + size * index + 8 * member, bytes)),
    );
  }

  #integerAt(at: number, bytes: number): number {
    if (bytes === 8) return Number(this.view.getBigInt64(at, true));
    if (bytes === 4) return this.view.getInt32(at, true);
    return bytes === 2 ? this.view.getInt16(at, true) : this.view.getInt8(at);
  }

  #follow(at: number): number {
    return at + this.view.getUint32(at, true);
  }

  /** Zero if the field is absent. */
  #position(field: number): number {
    const directory = this.start - this.view.getInt32(this.start, true);
    const entry = 4 + 2 * field;
    if (entry >= this.view.getUint16(directory, true)) return 0;
    const offset = this.view.getUint16(directory + entry, true);
    return offset && this.start + offset;
  }

  #vector(field: number, elementBytes: number): { start: number; length: number } {
    const at = this.#position(field);
    if (!at) return { start: 0, length: 0 };
    const [start, length] = [this.#follow(at) + 4, this.view.getUint32(this.#follow(at), true)];
    if (start + length * elementBytes <= this.view.byteLength) return { start, length };
    throw damaged('a list in its metadata ends early');
  }
}
