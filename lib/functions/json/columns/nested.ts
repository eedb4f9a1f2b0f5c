import type { Field, SqlType, StructType } from '../../../types/sql-type';
import type { Buffers } from '../../../vector/vector';
import { NameTable } from '../name-table';
import type { Scanner, Token } from '../scanner';
import type { StringColumn } from './bytes';
import { Column, Offsets, type Outcome } from './column';

/** A member that does not fit is NULL, and the others are still read. Names match exactly. */
export class StructColumn extends Column {
  private lastMisfit = 0;
  private readonly names: NameTable;
  /** The position of the field that each name in the table is read into. */
  private readonly positions: readonly number[];

  /** The field at `unread`, if any, is left for the caller to fill. */
  constructor(
    private readonly struct: StructType,
    readonly members: readonly Column[],
    unread = -1,
  ) {
    super(struct);
    const positions = new Map(struct.fields.map(({ name }, position) => [name, position]));
    if (unread >= 0) positions.delete(struct.fields[unread].name);
    this.names = new NameTable(positions.keys());
    this.positions = [...positions.values()];
  }

  protected store(scanner: Scanner, token: Token, row: number): Outcome {
    if (token !== 'object') return this.misfit(scanner, token);
    let outcome: Outcome = 'whole';
    while (scanner.nextName()) {
      const number = this.names.find(scanner);
      const value = scanner.value();
      if (number < 0) scanner.skip(value);
      else if (this.members[this.positions[number]].read(scanner, value, row) !== 'whole') {
        this.lastMisfit = this.positions[number];
        outcome = 'partial';
      }
    }
    return outcome;
  }

  /** The last field that did not fit. */
  get misfitField(): Field {
    return this.struct.fields[this.lastMisfit];
  }

  /** Makes a row a struct of NULLs. */
  setEmpty(row: number): void {
    this.truncate(row);
    this.mark(row);
  }

  protected forget(row: number): void {
    for (const member of this.members) member.truncate(row);
  }

  protected buffers(rows: number): Buffers {
    return { children: this.members.map((member) => member.finish(rows)) };
  }
}

/** An array, or with `keys` a map. If one of its values does not fit, neither does the whole. */
export class ListColumn extends Column {
  protected readonly offsets = new Offsets();
  private readonly children: readonly Column[];

  constructor(
    type: SqlType,
    protected readonly values: Column,
    private readonly keys?: StringColumn,
  ) {
    super(type);
    this.children = keys ? [keys, values] : [values];
  }

  protected store(scanner: Scanner, token: Token, row: number): Outcome {
    const { keys, values } = this;
    if (token !== (keys ? 'object' : 'array')) return this.misfit(scanner, token);
    let next = this.offsets.startOf(row);
    let outcome: Outcome = 'whole';
    while (keys ? scanner.nextName() : scanner.nextElement()) {
      keys?.read(scanner, 'string', next);
      const read = values.read(scanner, scanner.value(), next++);
      if (read === 'partial') outcome = read;
      if (read !== 'misfit') continue;
      this.forget(row);
      return this.misfit(scanner, token);
    }
    this.offsets.endAt(next);
    return outcome;
  }

  protected forget(row: number): void {
    const start = this.offsets.startOf(row);
    for (const child of this.children) child.truncate(start);
  }

  protected buffers(rows: number): Buffers {
    const offsets = this.offsets.copy(rows);
    return { offsets, children: this.children.map((child) => child.finish(offsets[rows])) };
  }
}

/** An array of structs that also takes one object alone, as its only element. */
export class RecordsColumn extends ListColumn {
  protected override store(scanner: Scanner, token: Token, row: number): Outcome {
    if (token !== 'object') return super.store(scanner, token, row);
    const start = this.offsets.startOf(row);
    const outcome = this.values.read(scanner, token, start);
    this.offsets.endAt(start + 1);
    return outcome;
  }
}
