import { CONTROL, TYPE_CODES } from './instructions';
import { unsigned } from './leb128';
import type { FunctionBody, Label, Node, Routine } from './node';
import { reachableRoutines } from './routine';

const PREAMBLE = [0x00, 0x61, 0x73, 0x6d, 1, 0, 0, 0];
const SECTIONS = { type: 1, import: 2, function: 3, export: 7, code: 10 };
const [FUNCTION_KIND, MEMORY_KIND, FUNCTION_TYPE] = [0, 2, 0x60];

const sized = (bytes: readonly number[]): number[] => unsigned(bytes.length).concat(bytes);
const list = (items: readonly number[][]): number[] => unsigned(items.length).concat(...items);
const name = (text: string): number[] => sized([...Buffer.from(text)]);
const section = (id: number, items: number[][]): number[] => [id].concat(sized(list(items)));

function encodeSignature({ parameters, result }: Routine): number[] {
  const results = result === 'void' ? [] : [TYPE_CODES[result]];
  return [FUNCTION_TYPE, ...sized(parameters.map((type) => TYPE_CODES[type])), ...sized(results)];
}

function encodeBody(routine: Routine, routines: readonly Routine[]): number[] {
  const { locals, statements } = routine.body?.() as FunctionBody;
  const declared = locals.slice(routine.parameters.length);
  const bytes = list(declared.map(({ type }) => [1, TYPE_CODES[type]]));
  const open: (Label | undefined)[] = [];
  const write = (node: Node): void => {
    for (const arg of node.args) write(arg);
    for (const byte of node.bytes) bytes.push(byte);
    if (node.bodies) {
      bytes.push(TYPE_CODES.void);
      open.push(node.label);
      node.bodies.forEach((body, arm) => {
        if (arm > 0) bytes.push(CONTROL.else);
        body.forEach(write);
      });
      open.pop();
      bytes.push(CONTROL.end);
    } else if (node.label) {
      bytes.push(...unsigned(open.length - 1 - open.lastIndexOf(node.label)));
    } else if (node.callee) {
      bytes.push(...unsigned(routines.indexOf(node.callee)));
    }
  };
  statements.forEach(write);
  bytes.push(CONTROL.end);
  return sized(bytes);
}

/** A module that exports these functions, and imports `env.memory` and what they call from `env`. */
export function encodeModule(exported: readonly Routine[]): Uint8Array<ArrayBuffer> {
  const routines = reachableRoutines(exported);
  const index = (routine: Routine): number[] => unsigned(routines.indexOf(routine));
  const entry = (each: Routine): number[] => [...name(each.name), FUNCTION_KIND, ...index(each)];
  const defined = routines.filter(({ body }) => body);
  return Uint8Array.from(
    PREAMBLE.concat(
      section(SECTIONS.type, routines.map(encodeSignature)),
      section(SECTIONS.import, [
        [...name('env'), ...name('memory'), MEMORY_KIND, 0, 0],
        ...routines.filter(({ body }) => !body).map((each) => [...name('env'), ...entry(each)]),
      ]),
      section(SECTIONS.function, defined.map(index)),
      section(SECTIONS.export, exported.map(entry)),
      section(
        SECTIONS.code,
        defined.map((each) => encodeBody(each, routines)),
      ),
    ),
  );
}
