import type { StructType } from '../../../types/sql-type';
import type { Buffers } from '../../../vector/vector';
import { NameTable } from '../name-table';
import type { Scanner, Token } from '../scanner';
import type { StringValues } from './bytes';
import { misfit, Offsets, type Outcome, type Values, type Column } from './column';

/** A member that does not fit is NULL, and the others are still read. Names match exactly. */
export class StructValues implements Values {
  /** The position of the last field that did not fit. */
  lastMisfit = 0;
  /** The position of the field that each name is read into. */
  readonly positions: ReadonlyMap<string, number>;
  private readonly names: NameTable;
  private readonly numbered: readonly number[];

  /** The field at `corrupt`, if any, is not read, and takes the text of a damaged record. */
  constructor(
    { fields }: StructType,
    readonly members: readonly Column[],
    private readonly corrupt = -1,
  ) {
    const positions = new Map(fields.map(({ name }, position) => [name, position]));
    if (corrupt >= 0) positions.delete(fields[corrupt].name);
    this.positions = positions;
    this.names = new NameTable(positions.keys());
    this.numbered = [...positions.values()];
  }

  store(scanner: Scanner, token: Token, row: number): Outcome {
    if (token !== 'object') return misfit(scanner, token);
    let outcome: Outcome = 'whole';
    while (scanner.nextName()) {
      const number = this.names.find(scanner);
      const value = scanner.value();
      if (number < 0) scanner.skip(value);
      else if (this.members[this.numbered[number]].read(scanner, value, row) !== 'whole') {
        this.lastMisfit = this.numbered[number];
        outcome = 'partial';
      }
    }
    return outcome;
  }

  keepDamaged(row: number, bytes: Uint8Array, start: number, end: number): void {
    if (this.corrupt < 0) return;
    const column = this.members[this.corrupt] as Column<StringValues>;
    column.values.copy(row, bytes, start, end);
    column.mark(row);
  }

  forget(row: number): void {
    for (const member of this.members) member.truncate(row);
  }

  buffers(rows: number): Buffers {
    return { children: this.members.map((member) => member.finish(rows)) };
  }
}

/** An array, or with `keys` a map. If one of its values does not fit, neither does the whole. */
export class ListValues implements Values {
  protected readonly offsets = new Offsets();
  private readonly children: readonly Column[];

  constructor(
    protected readonly values: Column,
    private readonly keys?: Column,
  ) {
    this.children = keys ? [keys, values] : [values];
  }

  store(scanner: Scanner, token: Token, row: number): Outcome {
    const { keys, values } = this;
    if (token !== (keys ? 'object' : 'array')) return misfit(scanner, token);
    let next = this.offsets.startOf(row);
    let outcome: Outcome = 'whole';
    while (keys ? scanner.nextName() : scanner.nextElement()) {
      keys?.read(scanner, 'string', next);
      const read = values.read(scanner, scanner.value(), next++);
      if (read === 'partial') outcome = read;
      if (read !== 'misfit') continue;
      this.forget(row);
      return misfit(scanner, token);
    }
    this.offsets.endAt(next);
    return outcome;
  }

  forget(row: number): void {
    const start = this.offsets.startOf(row);
    for (const child of this.children) child.truncate(start);
  }

  buffers(rows: number): Buffers {
    const offsets = this.offsets.copy(rows);
    return { offsets, children: this.children.map((child) => child.finish(offsets[rows])) };
  }
}

/** An array of structs that also takes one object alone, as its only element. */
export class RecordsValues extends ListValues {
  override store(scanner: Scanner, token: Token, row: number): Outcome {
    if (token !== 'object') return super.store(scanner, token, row);
    const start = this.offsets.startOf(row);
    const outcome = this.values.read(scanner, token, start);
    this.offsets.endAt(start + 1);
    return outcome;
  }
}
