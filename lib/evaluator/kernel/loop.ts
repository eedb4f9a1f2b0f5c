import type { Call, Expression } from '../../plan/expression';
import { fingerprint } from '../../plan/expression-walk';
import type { SqlType } from '../../types/sql-type';
import { i32, select } from '../../wasm/instructions';
import { sizeOf, type FunctionBody, type I32, type Label, type Local } from '../../wasm/node';
import type { Nullable } from '../../wasm/operand';
import { emissionOf, inTurn, type Emission } from '../implementation';
import { InputColumn, RUN_ROWS, type InputShape, type Row } from './input';
import { KernelCode } from './kernel-code';
import { Block, BLOCK_ROWS, hasMask } from './masks';
import { OutputColumn } from './output';

/** Both conditions, where a missing one holds. */
export function both(left: I32 | undefined, right: I32 | undefined): I32 | undefined {
  return left && right ? i32.and(left, right) : (left ?? right);
}

/** What a loop does with the rows that pass its conditions. */
export interface LoopBody {
  /** Takes a block at a time, with a bit set for each row that passed. Needs SIMD conditions. */
  block?(block: Block, selected: I32): void;
  row?(row: I32): void;
}

/** Some rows of the morsel, from a multiple of the block size. */
export interface Span {
  readonly start: I32;
  readonly end: I32;
}

/** A body of more instructions than this gains too little from being written out for a run of rows. */
const SHORT_BODY = 200;

/** This many rows are looked up before any is written, since a load after a store may have to wait. */
const ROWS_AT_ONCE = 4;

/**
 * Writes the part of a row's work that changes nothing and may branch to `giveUp`, and gives the
 * function that writes the rest.
 */
export type UsualWay = (giveUp: Label) => (row: I32) => void;

const indexOf = ({ index, ahead }: Row): I32 => (ahead ? i32.add(index, ahead) : index);

/** Writes one kernel: a loop over a morsel, with the expressions that it computes for each row. */
export class Loop {
  readonly code = new KernelCode();
  readonly inputs: readonly InputColumn[];
  readonly outputs: OutputColumn[] = [];
  readonly #inputsByLeaf: ReadonlyMap<string, InputColumn>;
  readonly #written = this.code.local('i32', 'written');
  #row!: Row;
  #kept?: I32;

  constructor(leaves: readonly Expression[], shapes: readonly InputShape[]) {
    this.inputs = leaves.map(({ type }, at) => new InputColumn(this.code, type, shapes[at]));
    this.#inputsByLeaf = new Map(leaves.map((leaf, at) => [fingerprint(leaf), this.inputs[at]]));
  }

  /** Runs `body` for the rows where all conditions are true. Those with a SIMD form go first. */
  over(
    conditions: readonly Expression[],
    body: LoopBody,
    span: Span = { start: i32.const(0), end: this.code.rows },
  ): void {
    const { code } = this;
    const masked = conditions.filter(hasMask);
    const rest = conditions.filter((condition) => !masked.includes(condition));
    const visit = (row: I32): void => this.#visit(row, rest, body);
    if (masked.length > 0 || body.block) {
      code.for({ ...span, step: BLOCK_ROWS }, (base) => {
        const block = new Block(code, (leaf) => this.#inputOf(leaf), base);
        const selected = this.#select(block, i32.sub(span.end, base), masked);
        body.block?.(block, selected);
        if (!body.row || masked.length === 0) return;
        code.while(selected, () => {
          const row = code.let(i32.add(base, i32.ctz(selected)), 'row');
          code.set(selected, i32.and(selected, i32.sub(selected, 1)));
          visit(row);
        });
      });
    }
    if (body.row && masked.length === 0) code.for(span, visit);
  }

  /**
   * Takes each row the `usual` way, or else runs `rare` for it. The usual way is then a short loop of
   * its own, which keeps its values in registers and, if it is short enough, takes a run of rows in
   * each turn. It has no outputs.
   */
  overMostly(span: Span, usual: UsualWay, rare: (row: I32) => void): void {
    const { code } = this;
    code.for(span, (row, done) => {
      code.block((giveUp) => {
        const take = (rows: readonly Row[]): void => {
          const rests = rows.map((at) => this.#at(at, () => usual(giveUp)));
          rows.forEach((at, index) => this.#at(at, () => rests[index](indexOf(at))));
        };
        const isShort = sizeOf(code.capture(() => take([{ index: row }])).statements) <= SHORT_BODY;
        const lacksRun = i32.lt_u(i32.sub(span.end, row), RUN_ROWS);
        if (isShort) code.branch(giveUp, i32.or(i32.and(row, RUN_ROWS - 1), lacksRun));
        code.loop((again) => {
          const index = code.let(row, 'run');
          for (let ahead = 0; isShort && ahead < RUN_ROWS; ahead += ROWS_AT_ONCE) {
            take(Array.from({ length: ROWS_AT_ONCE }, (_, at) => ({ index, ahead: ahead + at })));
            code.set(row, i32.add(index, ahead + ROWS_AT_ONCE));
          }
          if (!isShort) {
            take([{ index }]);
            code.advance(row);
          }
          code.branch(again, isShort ? i32.eqz(lacksRun) : i32.lt_u(row, span.end));
          code.branch(done, i32.ge_u(row, span.end));
        });
      });
      this.#at({ index: row }, () => rare(row));
    });
  }

  /** The value of an expression in the current row. Equal expressions are computed once. */
  value(node: Expression): Nullable {
    const { code } = this;
    if (node.kind === 'literal') {
      const { value, type } = node;
      if (typeof value === 'boolean') return { value: i32.const(Number(value)) };
      if (value === null) return code.null(type);
      return { value: code.hoist(node, () => code.parameter(value, type)) };
    }
    return code.once(fingerprint(node), () => {
      const emission = node.kind === 'call' && emissionOf(node);
      return emission ? this.#call(node, emission) : this.#inputOf(node).at(this.#row);
    });
  }

  /** The current row's entry, if an expression is an input column that is still in its dictionary. */
  entry(node: Expression): I32 | undefined {
    return this.#inputsByLeaf.get(fingerprint(node))?.entryAt(this.#row);
  }

  /** How many different values `entry` may have. */
  entries(node: Expression): I32 | undefined {
    return this.#inputsByLeaf.get(fingerprint(node))?.entries;
  }

  /** The position in the whole batch of a row of this morsel. */
  position(row: I32): I32 {
    return i32.add(this.firstRow, row);
  }

  /** The position of this morsel in its batch. */
  get firstRow(): I32 {
    const { code } = this;
    return code.hoist('first row', () => code.let(i32.load(code.frame), 'first'));
  }

  /** 1 where a condition is true, and 0 where it is false or null. */
  holds(condition: Expression): I32 {
    const { value, valid } = this.value(condition);
    return both(valid, value as I32) as I32;
  }

  /** Adds a column to the kernel's result. Every row that is visited must write to it. */
  output(type: SqlType, { value, valid }: Nullable): void {
    const held = { value: this.code.hold(value), valid: valid && this.code.hold(valid) };
    this.outputs.push(new OutputColumn(this.code, type, held, this.#written));
  }

  /** Takes back the current row's outputs unless `condition` is 1. It needs no branch to mispredict. */
  keepIf(condition: I32): void {
    this.#kept = condition;
  }

  /** The function, which gives the number of rows written. */
  finish(): FunctionBody {
    for (const output of this.outputs) output.finish(this.code, this.#written);
    const { locals, statements } = this.code.finish(this.#written);
    return { locals, statements: [...this.code.prologue, ...statements] };
  }

  #inputOf(leaf: Expression): InputColumn {
    return this.#inputsByLeaf.get(fingerprint(leaf)) as InputColumn;
  }

  #select(block: Block, rows: I32, conditions: readonly Expression[]): Local<'i32'> {
    const { code } = this;
    const left = code.let(rows, 'left');
    const present = select(i32.lt_u(left, BLOCK_ROWS), i32.sub(i32.shl(1, left), 1), -1);
    const selected = code.let(present, 'selected');
    for (const condition of conditions) {
      const { bits, valid } = block.mask(condition);
      code.set(selected, i32.and(selected, i32.and(bits, valid)));
    }
    return selected;
  }

  #at<T>(row: Row, write: () => T): T {
    this.#row = row;
    return this.code.scoped(write);
  }

  #visit(row: I32, conditions: readonly Expression[], body: LoopBody): void {
    const { code } = this;
    this.#at({ index: row }, () =>
      code.block((skip) => {
        for (const condition of conditions) code.branch(skip, i32.eqz(this.holds(condition)));
        body.row?.(row);
        if (this.outputs.length > 0) code.advance(this.#written, this.#kept);
      }),
    );
  }

  #call(call: Call, emission: Emission): Nullable {
    const { code } = this;
    if ('emitBranches' in emission) {
      return emission.emitBranches(code, ...call.args.map((arg) => () => this.value(arg)));
    }
    // As in Spark, an argument after a null one is not evaluated, and so cannot fail.
    let present: I32 | undefined;
    const evaluated = inTurn(call, call.args).map((arg) => {
      const { value, valid } = code.onlyIf(present, () => this.value(arg));
      present = both(present, valid);
      present &&= code.hold(present, 'valid');
      return { type: arg.type, value };
    });
    const args = inTurn(call, evaluated);
    const { value, valid } = code.onlyIf(present, () =>
      code.at({ type: call.type, origin: call.origin, args }, () =>
        emission.emit(code, ...(args.map((arg) => arg.value) as never[])),
      ),
    );
    return { value, valid: both(present, valid) };
  }
}
