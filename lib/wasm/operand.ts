import type { I32, I64, Node, ValueType } from './node';

/**
 * One value in generated code. A BOOLEAN is an `I32` of 0 or 1, and a TINYINT or SMALLINT an `I32`
 * extended by its sign. The other types follow their layout in a vector.
 */
export type Operand = Node<ValueType> | Wide | Bytes;

/** A 128-bit integer: a decimal of over 18 digits. */
export interface Wide {
  readonly low: I64;
  readonly high: I64;
}

/** A string or binary value in memory. At least `SLACK` bytes after its end can be read. */
export interface Bytes {
  readonly start: I32;
  readonly length: I32;
}

/** Lets loops over bytes work a whole vector at a time, and run past the end. */
export const SLACK = 64;

/** A value that may be null. Without `valid` it never is. Under a null, `value` is anything. */
export interface Nullable<T extends Operand = Operand> {
  readonly value: T;
  readonly valid?: I32;
}

export function partsOf(operand: Operand): readonly Node<ValueType>[] {
  if ('low' in operand) return [operand.low, operand.high];
  return 'start' in operand ? [operand.start, operand.length] : [operand];
}

/** An operand of the same form, with each of its parts changed. */
export function mapParts<T extends Operand>(
  operand: T,
  change: (part: Node<ValueType>, index: number) => Node<ValueType>,
): T {
  const [first, second] = partsOf(operand).map(change);
  if ('low' in operand) return { low: first, high: second } as T;
  return ('start' in operand ? { start: first, length: second } : first) as T;
}
