// What a function's author sees of code generation.
import type { SparkError } from '../errors/spark-error';
import type { SqlType } from '../types/sql-type';
import type { Value } from '../types/value';
import type { Code } from '../wasm/code';
import type { Input } from '../wasm/instructions';
import type { I32, Node, V128, ValueType } from '../wasm/node';
import type { Nullable, Operand } from '../wasm/operand';

/** The code for one row of one call. */
export interface RowCode extends Code {
  /** Raises an error where `condition` holds. `error` is given the values of the arguments. */
  failIf(condition: I32, error: (...values: never[]) => SparkError): void;
  /** Makes the result NULL where `condition` holds, and skips the rest of the emitter. */
  nullIf(condition: I32): void;
  /** Gives the result from JavaScript where `condition` holds: for rare rows, such as non-ASCII. */
  evaluateIf(condition: I32, evaluate: (...values: never[]) => Value): void;
  /** The address of `bytes` new bytes, for this morsel. Until the next call, slack after them may be written. */
  allocate(bytes: Input<'i32'>): I32;
  /** A value that is not null, passed in as data. Whatever comes from a user goes in this way. */
  parameter<T extends Operand>(value: Value, type: SqlType): T;
}

/**
 * Writes the code for one row whose arguments are not null. Each is an `Operand` that is cheap to
 * use many times: annotate it as `I32`, `I64`, `F32`, `F64`, `Wide` or `Bytes`.
 */
export type Emitter = (code: RowCode, ...args: never[]) => Operand;

/** An argument whose code is written where this is called, at most once. */
export type LazyOperand = () => Nullable;

/** Code that a function runs only for some rows, or with null arguments. */
export interface BranchCode extends Code {
  /** `condition ? whenTrue() : whenFalse()`, with no branch where both are cheap and safe. */
  choose(condition: I32, whenTrue: LazyOperand, whenFalse: LazyOperand): Nullable;
  /** The NULL of a type. */
  null(type: SqlType): Nullable;
}

export type BranchEmitter = (code: BranchCode, ...args: LazyOperand[]) => Nullable;

/**
 * The function on a vector of values that all have one width, with no way to fail. A BOOLEAN result
 * is a lane of all ones or all zeros.
 */
export type LaneEmitter = (...args: V128[]) => V128;

/** One bit for each of 32 rows. An argument that is not BOOLEAN has only its `valid`. */
export interface Mask {
  readonly bits: I32;
  readonly valid: I32;
}

export type MaskEmitter = (...args: Mask[]) => Mask;

/** The state of one aggregate for one group. It starts as all zeros. */
export interface State {
  get<T extends ValueType>(slot: number): Node<T>;
  set(slot: number, value: Node<ValueType>): void;
  /** Where the emitter's `bytes` are. */
  readonly address: I32;
}

export interface AggregateEmitter {
  readonly slots: readonly ValueType[];
  /** The size of a block of memory that each state has besides its slots. */
  readonly bytes?: number;
  /** Takes in a row whose arguments are not null. With `takesNulls`, each is a `Nullable`. */
  update(code: RowCode, state: State, ...args: never[]): void;
  readonly takesNulls?: boolean;
  /** For a state that needs only the number of rows: takes in `count` of them, maybe none. */
  updateCount?(state: State, count: I32): void;
  /** Takes in `other`, whose rows came after those of `state`. */
  merge(code: RowCode, state: State, other: State): void;
  finish(code: RowCode, state: State): Operand;
}
