// The loop that finds each row's group.
//
// Once a table has outgrown the cache, a row waits for two loads from memory, one after the other, and
// the branches on them keep the processor from starting on the next rows. Wasm has no prefetch, so
// plain loops that only load what the next rows will need do that job.
import type { Loop, Span } from '../../evaluator/kernel/loop';
import type { Expression } from '../../plan/expression';
import { i32, select } from '../../wasm/instructions';
import type { I32, Label } from '../../wasm/node';
import type { Nullable } from '../../wasm/operand';
import { GroupMemo } from './group-memo';
import type { GroupTable } from './group-table';

/** For so few rows, writing the code of the faster loops takes longer than they save. */
export const FEW_ROWS = 1 << 12;
const CHUNK_ROWS = 512;
const CACHED_BYTES = 1 << 20;
const CACHE_LINE = 64;

export interface Grouping {
  readonly conditions: readonly Expression[];
  readonly keys: readonly Expression[];
  /** Whether each row adds to the loop's outputs. */
  readonly hasOutputs: boolean;
}

function inChunks({ code }: Loop, write: (span: Span) => void): void {
  code.for({ end: code.rows, step: CHUNK_ROWS }, (start) => {
    const next = i32.add(start, CHUNK_ROWS);
    write({ start, end: code.let(select(i32.lt_u(next, code.rows), next, code.rows), 'end') });
  });
}

function isLarge(table: GroupTable): I32 {
  return table.hasOver(Math.ceil(CACHED_BYTES / table.recordBytes));
}

function loadAhead(
  loop: Loop,
  table: GroupTable,
  { conditions, keys }: Grouping,
  span: Span,
  list: I32,
): void {
  const { code } = loop;
  const end = code.let(list, 'listed');
  const note = (): void => {
    code.do(
      i32.store(
        end,
        table.slotOf(
          code,
          keys.map((key) => loop.value(key)),
        ),
      ),
    );
    code.advance(end, 4);
  };
  loop.over(conditions, { row: note }, span);
  code.for({ start: list, end, step: 4 }, (at) => code.do(i32.store(at, i32.load(i32.load(at)))));
  const reach = Math.min(table.recordBytes, CACHE_LINE);
  code.for({ start: list, end, step: 4 }, (at) => {
    const record = code.let(i32.load(at), 'record');
    code.do(i32.store(at, i32.or(i32.load(record), i32.load(record, reach))));
  });
}

/** Runs `write` for each row that passes, with the record of its group. */
export function forEachGroup(
  loop: Loop,
  table: GroupTable,
  grouping: Grouping,
  write: (record: I32, row: I32) => void,
): void {
  const { code } = loop;
  const { conditions, keys, hasOutputs } = grouping;
  const values = (): Nullable[] => keys.map((key) => loop.value(key));
  const find = (): I32 => table.find(code, values());
  if (table.expectedRows <= FEW_ROWS)
    return loop.over(conditions, { row: (at) => write(find(), at) });
  const hasMemo = !table.isDirect && GroupMemo.suits(loop, keys);
  const memo = hasMemo ? new GroupMemo(loop, keys, conditions) : undefined;
  const row = (at: I32): void => write(memo?.recallOr(find) ?? find(), at);
  const known = (absent: Label): I32 =>
    memo?.recall(absent) ?? table.findDirect(code, values()[0], absent);
  const list = code.allocate(4 * CHUNK_ROWS);
  inChunks(loop, (span) => {
    code.if(memo ? i32.and(isLarge(table), i32.eqz(memo.pays)) : isLarge(table), () =>
      loadAhead(loop, table, grouping, span, list),
    );
    if (!(table.isDirect || memo) || conditions.length > 0 || hasOutputs)
      return loop.over(conditions, { row }, span);
    loop.overMostly(
      span,
      (absent) => {
        const record = known(absent);
        return (at) => write(record, at);
      },
      row,
    );
  });
}

/** Runs `write` for each row, with the record whose address is in the column `records`. */
export function forEachRecord(
  loop: Loop,
  table: GroupTable,
  records: Expression,
  write: (record: I32) => void,
): void {
  const { code } = loop;
  const record = (): I32 => loop.value(records).value as I32;
  const body = { row: () => write(record()) };
  if (table.expectedRows <= FEW_ROWS) return loop.over([], body);
  const sink = code.allocate(4);
  const touch = (): void => {
    const lines = [0, 0.5, 1].map((part) => part * Math.min(table.recordBytes, 2 * CACHE_LINE));
    code.do(
      i32.store(
        sink,
        lines.map((at) => i32.load(record(), at)).reduce((a, b) => i32.or(a, b)),
      ),
    );
  };
  inChunks(loop, (span) => {
    code.if(isLarge(table), () => loop.over([], { row: touch }, span));
    loop.over([], body, span);
  });
}
