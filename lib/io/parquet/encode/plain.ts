import { view } from '../../../arrow/import-buffers';
import { resizeIntegers } from '../../../arrow/numbers';
import { bitmapBytes } from '../../../vector/bitmap';
import { privateMemory } from '../../../vector/memory';
import { bytesOf, isFixed, layoutOf, WIDTHS, type FlatVector } from '../../../vector/vector';
import { i32 } from '../../../wasm/instructions';
import { copyRun } from '../../codecs/lz77';
import { compiled, copyOut, place, reserve, withArena } from '../../scratch';
import type { LeafType } from '../leaf-type';
import { Physical } from '../metadata';

const interleave = compiled('interleave', ['bytes', 'offsets', 'last', 'output'], (code, args) => {
  const { bytes, offsets, last, output } = args;
  code.for({ start: offsets, end: last, step: 4 }, (at) => {
    const length = code.let(i32.sub(i32.load(at, 4), i32.load(at)), 'length');
    code.do(i32.store(output, length));
    copyRun(code, i32.add(output, 4), code.let(i32.add(bytes, i32.load(at))), length);
    code.advance(output, i32.add(length, 4));
  });
  return output;
});

/** Each value after its length. */
function encodeBytes({ values, offsets, length }: FlatVector): Uint8Array {
  return withArena((arena) => {
    const bytes = place(arena, values.subarray(0, offsets[length])).start;
    const { start, end } = place(arena, offsets.subarray(0, length + 1));
    const output = reserve(arena, 4 * length + offsets[length] - offsets[0]);
    interleave(arena, { bytes, offsets: start, last: end - 4, output: output.start });
    return copyOut(arena, output);
  });
}

function toBigEndian(wide: Uint8Array, length: number, width: number): Uint8Array {
  const bytes = privateMemory(length * width);
  for (let row = 0, at = 0; row < length; row++) {
    for (let byte = width - 1; byte >= 0; byte--) bytes[at++] = wide[WIDTHS.i128 * row + byte];
  }
  return bytes;
}

/** Values, none of them null, in the PLAIN encoding. */
export function encodePlain(vector: FlatVector, { physical, width }: LeafType): Uint8Array {
  const { values, length } = vector;
  const layout = layoutOf(vector.type);
  if (layout === 'bytes') return encodeBytes(vector);
  if (!isFixed(layout)) return view(Uint8Array, values, bitmapBytes(length));
  if (physical === Physical.FixedBytes) return toBigEndian(bytesOf(values), length, width);
  if (WIDTHS[layout] < 4) return bytesOf(new Int32Array((values as Int8Array).subarray(0, length)));
  const from = WIDTHS[layout] / 4;
  return bytesOf(
    resizeIntegers(view(Int32Array, values, from * length), { from, to: width / 4 }, null),
  );
}
