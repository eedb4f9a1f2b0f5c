// A gather inside an arena, which needs none of the bounds checks of one in JavaScript.
import { Code } from '../../wasm/code';
import { i32 } from '../../wasm/instructions';
import type { Arena } from './arena';
import { moduleOf } from './modules';
import { elementAt, loadCell, storeCell, type CellLayout } from './operands';

const CELLS: Readonly<Record<number, CellLayout>> = {
  1: 'i8',
  2: 'i16',
  4: 'i32',
  8: 'i64',
  16: 'i128',
};

function compilePick(cell: CellLayout, isShared: boolean): WebAssembly.Module {
  const code = new Code();
  const parameters = ['i32', 'i32', 'i32', 'i32'] as const;
  const [source, indices, count, target] = parameters.map((type) => code.local(type));
  code.for({ end: count }, (row) => {
    const from = code.let(elementAt(cell, source, i32.load(elementAt('i32', indices, row))));
    code.do(...storeCell(cell, elementAt(cell, target, row), loadCell(cell, from)));
  });
  const body = code.finish();
  return moduleOf({ name: 'pick', parameters, result: 'void', body: () => body }, isShared);
}

const modules: Record<string, WebAssembly.Module | undefined> = {};

interface Picking {
  readonly source: number;
  readonly width: number;
  readonly indices: number;
  readonly count: number;
}

/** The address of a new list of the chosen values. An index of -1 gives any value. */
export function pick(arena: Arena, { source, width, indices, count }: Picking): number {
  const target = arena.allocate(count * width);
  const module = (modules[`${width} ${arena.isShared}`] ??= compilePick(
    CELLS[width],
    arena.isShared,
  ));
  (arena.exportsOf(module).pick as (...args: number[]) => void)(source, indices, count, target);
  return target;
}
