import type { Origin } from '../../errors/origin';
import type { SparkError } from '../../errors/spark-error';
import type { BranchCode, LazyOperand, RowCode } from '../../functions/emitter';
import type { SqlType } from '../../types/sql-type';
import type { Value } from '../../types/value';
import { Code } from '../../wasm/code';
import { i32, lift, select, type Input } from '../../wasm/instructions';
import { hasEffect, type I32, type Label, type Local, type Node } from '../../wasm/node';
import { mapParts, partsOf, type Nullable, type Operand } from '../../wasm/operand';
import { imported } from '../../wasm/routine';
import { SCRATCH, type Arena, type Region } from './arena';
import { cellOf, loadCell, readCell, storeCell, writeCell, zeroOf } from './operands';

/** JavaScript and a kernel exchange values through the slots of a frame. */
export const SLOT_BYTES = 16;

const host = imported('host', ['i32'], 'void');
const refill = imported('refill', ['i32', 'i32'], 'i32');

/** The call whose emitter is running. */
export interface Site {
  readonly type: SqlType;
  readonly origin?: Origin;
  readonly args: readonly { readonly type: SqlType; readonly value: Operand }[];
}

/** A place where a kernel calls into JavaScript. */
interface Host {
  readonly origin?: Origin;
  readonly answer: (arena: Arena, frame: number) => void;
}

interface OpenSite extends Site {
  readonly exit: Label;
  /** Where the result goes, once the emitter has a way to leave early. */
  early?: { readonly value: Operand; readonly valid: Local<'i32'> };
}

interface Attempt<T> {
  readonly statements: readonly Node[];
  readonly result: T;
  /** Whether the statements are safe and cheap enough to run for every row. */
  readonly pure: boolean;
}

/** The function that a kernel exports, which takes its frame and a number of rows. */
export class KernelCode extends Code implements RowCode, BranchCode {
  readonly frame = this.local('i32', 'frame');
  readonly rows = this.local('i32', 'rows');
  readonly prologue: Node[] = [];
  /** Fill the frame's constants before the first morsel of a batch of `rows`. */
  readonly setUps: ((arena: Arena, frame: number, rows: number) => void)[] = [];
  readonly hosts: Host[] = [];
  /** The first slot holds the position of the morsel in its batch. */
  frameBytes = SLOT_BYTES;
  /** Whether some function takes scratch for each row. */
  makesBytes = false;
  readonly #known = new Map<string, Nullable>();
  readonly #hoisted = new Map<unknown, unknown>();
  readonly #learned: string[] = [];
  #site!: OpenSite;

  /** The offset in the frame of `count` new slots. */
  slots(count = 1): number {
    return (this.frameBytes += count * SLOT_BYTES) - count * SLOT_BYTES;
  }

  /** Writes code that runs once, before any row. */
  ahead<T>(write: () => T): T {
    const { statements, result } = this.capture(write);
    this.prologue.push(...statements);
    return result;
  }

  /** `ahead`, written only the first time that `key` is asked for. */
  hoist<T>(key: unknown, write: () => T): T {
    if (!this.#hoisted.has(key)) this.#hoisted.set(key, this.ahead(write));
    return this.#hoisted.get(key) as T;
  }

  /** An operand that is cheap to use many times. */
  hold<T extends Operand>(operand: T, hint?: string): T {
    return mapParts(operand, (part) => (part.args.length > 0 ? this.let(part, hint) : part));
  }

  /** The value known under `key` on this path through the code, written now if there is none. */
  once(key: string, write: LazyOperand): Nullable {
    let found = this.#known.get(key);
    if (!found) {
      const { value, valid } = write();
      this.#known.set(key, (found = { value: this.hold(value), valid: valid && this.hold(valid) }));
      this.#learned.push(key);
    }
    return found;
  }

  /** Writes code whose values are not to be reused after it. */
  scoped<T>(write: () => T): T {
    const mark = this.#learned.length;
    const result = write();
    for (const key of this.#learned.splice(mark)) this.#known.delete(key);
    return result;
  }

  /** Runs `write` only where `condition` holds, if there is one. */
  when(condition: I32 | undefined, write: () => void): void {
    if (condition) this.if(condition, () => this.scoped(write));
    else write();
  }

  /** A value that matters only where `condition` holds, and must not fail elsewhere. */
  onlyIf(condition: I32 | undefined, write: LazyOperand): Nullable {
    if (!condition) return write();
    const attempt = this.#attempt(write);
    if (attempt.pure) return (this.do(...attempt.statements), attempt.result);
    const { value, valid } = attempt.result;
    const result = { value: this.#variable(value), valid: valid && this.#variable(valid) };
    this.if(condition, () => this.#conclude(attempt, result));
    return result;
  }

  choose(condition: I32, whenTrue: LazyOperand, whenFalse: LazyOperand): Nullable {
    const test = this.hold(condition);
    const [yes, no] = [this.#attempt(whenTrue), this.#attempt(whenFalse)];
    const nullable = yes.result.valid ?? no.result.valid;
    if (yes.pure && no.pure) {
      this.do(...yes.statements, ...no.statements);
      const others = partsOf(no.result.value);
      return {
        value: mapParts(yes.result.value, (part, index) => select(test, part, others[index])),
        valid: nullable && select(test, yes.result.valid ?? i32.const(1), no.result.valid ?? 1),
      };
    }
    const value = this.#variable(yes.result.value);
    const result = { value, valid: nullable && this.#variable(nullable) };
    this.if(
      test,
      () => this.#conclude(yes, result),
      () => this.#conclude(no, result),
    );
    return result;
  }

  null(type: SqlType): Nullable {
    return { value: zeroOf(type), valid: i32.const(0) };
  }

  /** Runs an emitter, giving it `failIf`, `nullIf` and `evaluateIf`. */
  at(site: Site, write: () => Operand | undefined): Nullable {
    const outer = this.#site;
    let value: Operand | undefined;
    const { statements } = this.capture(() =>
      this.block((exit) => {
        this.#site = { ...site, exit };
        value = write();
        const { early } = this.#site;
        if (early && value) this.#assign(early, { value });
      }),
    );
    const { early } = this.#site;
    this.#site = outer;
    if (early) this.#assign(early, this.null(site.type));
    this.do(...(early ? statements : (statements[0].bodies?.[0] ?? [])));
    return early ?? { value: value ?? zeroOf(site.type) };
  }

  failIf(condition: I32, error: (...values: never[]) => SparkError): void {
    this.if(condition, () => {
      this.#callHost((values) => {
        throw error(...(values as never[]));
      });
      this.unreachable();
    });
  }

  nullIf(condition: I32): void {
    this.#earlyResult();
    this.branch(this.#site.exit, condition);
  }

  evaluateIf(condition: I32, evaluate: (...values: never[]) => Value): void {
    const { type, exit } = this.#site;
    const slot = this.slots(2);
    this.if(condition, () => {
      this.#callHost((values, arena, frame) => {
        const result = evaluate(...(values as never[]));
        if (result !== null) writeCell(arena, frame + slot, type, result);
        arena.words[(frame + slot + SLOT_BYTES) / 4] = Number(result !== null);
      });
      const valid = i32.load(this.frame, slot + SLOT_BYTES);
      this.#assign(this.#earlyResult(), { value: loadCell(cellOf(type), this.frame, slot), valid });
      this.branch(exit);
    });
  }

  allocate(bytes: Input<'i32'>, region: Region = SCRATCH): I32 {
    this.makesBytes ||= region === SCRATCH && this.#site !== undefined;
    const size = this.hold(lift('i32', bytes));
    const start = this.let(i32.load(region), 'start');
    this.if(i32.ge_u(size, i32.sub(i32.load(region + 4), start)), () =>
      this.set(start, refill(region, size)),
    );
    this.do(i32.store(region, i32.add(start, size)));
    return start;
  }

  parameter<T extends Operand>(value: Value, type: SqlType): T {
    const slot = this.slots();
    this.setUps.push((arena, frame) => writeCell(arena, frame + slot, type, value));
    return this.ahead(() => this.hold(loadCell(cellOf(type), this.frame, slot), 'literal')) as T;
  }

  #attempt(write: LazyOperand): Attempt<Nullable> {
    const { statements, result } = this.capture(() =>
      this.scoped(() => {
        const { value, valid } = write();
        return { value: this.hold(value), valid: valid && this.hold(valid) };
      }),
    );
    return { statements, result, pure: !statements.some(hasEffect) };
  }

  #conclude({ statements, result }: Attempt<Nullable>, target: Nullable): void {
    this.do(...statements);
    this.#assign(target, result);
  }

  /** Variables of the same form. They start at zero, so no value is carried over from another row. */
  #variable<T extends Operand>(like: T): T {
    return mapParts(like, ({ type }) => this.let(lift(type, 0)));
  }

  #assign(target: Nullable, { value, valid }: Nullable): void {
    const parts = partsOf(value);
    partsOf(target.value).forEach((local, index) => this.set(local as Local, parts[index]));
    if (target.valid) this.set(target.valid as Local<'i32'>, valid ?? 1);
  }

  #earlyResult(): Nullable {
    return (this.#site.early ??= {
      value: mapParts(zeroOf(this.#site.type), ({ type }) => this.local(type)),
      valid: this.local('i32', 'valid'),
    });
  }

  #callHost(answer: (values: Value[], arena: Arena, frame: number) => void): void {
    const { args, origin } = this.#site;
    const first = this.slots(args.length);
    const slotOf = (index: number): number => first + index * SLOT_BYTES;
    args.forEach(({ type, value }, index) =>
      this.do(...storeCell(cellOf(type), this.frame, value, slotOf(index))),
    );
    this.do(host(this.hosts.length));
    const argumentsIn = (arena: Arena, frame: number): Value[] =>
      args.map(({ type }, index) => readCell(arena, frame + slotOf(index), type));
    this.hosts.push({
      origin,
      answer: (arena, frame) => answer(argumentsIn(arena, frame), arena, frame),
    });
  }
}
