export type ValueType = 'i32' | 'i64' | 'f32' | 'f64' | 'v128';

/** One instruction with its operands. A node used twice is computed twice: see `Code.let`. */
export interface Node<T extends ValueType | 'void' = ValueType | 'void'> {
  readonly type: T;
  /** The instruction as the text format writes it. */
  readonly text: string;
  /** The opcode and any immediates. */
  readonly bytes: readonly number[];
  readonly args: readonly Node[];
  /** Whether it may trap, branch or write, and so cannot run for a row that does not need it. */
  readonly effect: boolean;
  /** The statements of a block or loop, or the two arms of an `if`. */
  readonly bodies?: readonly (readonly Node[])[];
  /** The label that a block defines or that a branch goes to. */
  readonly label?: Label;
  readonly callee?: Routine;
}

export type I32 = Node<'i32'>;
export type I64 = Node<'i64'>;
export type F32 = Node<'f32'>;
export type F64 = Node<'f64'>;
export type V128 = Node<'v128'>;
export type Statement = Node<'void'>;

export interface Local<T extends ValueType = ValueType> extends Node<T> {
  readonly index: number;
  readonly name: string;
}

export interface Label {
  readonly name: string;
}

export interface FunctionBody {
  /** The parameters, then the other locals. */
  readonly locals: readonly Local[];
  readonly statements: readonly Node[];
}

/** A function. One without a body is imported from JavaScript under its name. */
export interface Routine {
  readonly name: string;
  readonly parameters: readonly ValueType[];
  readonly result: ValueType | 'void';
  readonly body?: () => FunctionBody;
}

export function hasEffect(node: Node): boolean {
  return node.effect || node.args.some(hasEffect);
}

/** The number of instructions. */
export function sizeOf(nodes: readonly Node[]): number {
  const inner = ({ args, bodies = [] }: Node): number => sizeOf([...args, ...bodies.flat()]);
  return nodes.reduce((size, node) => size + 1 + inner(node), 0);
}
