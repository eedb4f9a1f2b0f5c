import { CONTROL, TYPE_CODES } from './instructions';
import { unsigned } from './leb128';
import type { FunctionBody, Label, Node, Routine, ValueType } from './node';
import { reachableRoutines } from './routine';

const PREAMBLE = [0x00, 0x61, 0x73, 0x6d, 1, 0, 0, 0];
const SECTIONS = { type: 1, import: 2, function: 3, export: 7, code: 10 };
const [FUNCTION_KIND, MEMORY_KIND, FUNCTION_TYPE] = [0, 2, 0x60];
/** Flags, the fewest pages and, for shared memory, the most. */
const [ANY_PRIVATE_MEMORY, ANY_SHARED_MEMORY] = [
  [0, 0],
  [3, 0, ...unsigned(1 << 16)],
];

/** Appends bytes to one list. */
class Writer {
  readonly bytes: number[] = [];

  write(bytes: ArrayLike<number>): void {
    for (let at = 0; at < bytes.length; at++) this.bytes.push(bytes[at]);
  }

  number(value: number): void {
    if (value < 0x80) this.bytes.push(value);
    else this.write(unsigned(value));
  }

  name(text: string): void {
    this.number(text.length);
    this.write(Buffer.from(text, 'latin1'));
  }

  list<T>(items: readonly T[], write: (item: T) => void): void {
    this.number(items.length);
    for (const item of items) write(item);
  }

  /** Writes something after its size, which is padded to five bytes so that it can be filled in. */
  sized(write: () => void): void {
    const start = this.bytes.push(0, 0, 0, 0, 0);
    write();
    const size = this.bytes.length - start;
    for (let at = 0; at < 5; at++) {
      this.bytes[start - 5 + at] = ((size >>> (7 * at)) & 0x7f) | (at < 4 ? 0x80 : 0);
    }
  }

  section<T>(id: number, items: readonly T[], write: (item: T) => void): void {
    this.number(id);
    this.sized(() => this.list(items, write));
  }
}

function writeBody(out: Writer, routine: Routine, routines: readonly Routine[]): void {
  const { locals, statements } = routine.body?.() as FunctionBody;
  out.list(locals.slice(routine.parameters.length), ({ type }) => out.write([1, TYPE_CODES[type]]));
  const open: (Label | undefined)[] = [];
  const write = (node: Node): void => {
    for (const arg of node.args) write(arg);
    out.write(node.bytes);
    if (node.bodies) {
      out.number(TYPE_CODES.void);
      open.push(node.label);
      node.bodies.forEach((body, arm) => {
        if (arm > 0) out.number(CONTROL.else);
        body.forEach(write);
      });
      open.pop();
      out.number(CONTROL.end);
    } else if (node.label) {
      out.number(open.length - 1 - open.lastIndexOf(node.label));
    } else if (node.callee) {
      out.number(routines.indexOf(node.callee));
    }
  };
  statements.forEach(write);
  out.number(CONTROL.end);
}

/** A module that exports these functions, and imports `env.memory` and what they call from `env`. */
export function encodeModule(
  exported: readonly Routine[],
  isShared = false,
): Uint8Array<ArrayBuffer> {
  const routines = reachableRoutines(exported);
  const defined = routines.filter(({ body }) => body);
  const out = new Writer();
  const writeType = (type: ValueType): void => out.number(TYPE_CODES[type]);
  const writeEntry = (routine: Routine): void => {
    out.name(routine.name);
    out.number(FUNCTION_KIND);
    out.number(routines.indexOf(routine));
  };
  out.write(PREAMBLE);
  out.section(SECTIONS.type, routines, ({ parameters, result }) => {
    out.number(FUNCTION_TYPE);
    out.list(parameters, writeType);
    out.list(result === 'void' ? [] : [result], writeType);
  });
  out.section(SECTIONS.import, [undefined, ...routines.filter(({ body }) => !body)], (routine) => {
    out.name('env');
    if (routine) return writeEntry(routine);
    out.name('memory');
    out.write([MEMORY_KIND, ...(isShared ? ANY_SHARED_MEMORY : ANY_PRIVATE_MEMORY)]);
  });
  out.section(SECTIONS.function, defined, (routine) => out.number(routines.indexOf(routine)));
  out.section(SECTIONS.export, exported, writeEntry);
  out.section(SECTIONS.code, defined, (routine) =>
    out.sized(() => writeBody(out, routine, routines)),
  );
  return new Uint8Array(out.bytes);
}
