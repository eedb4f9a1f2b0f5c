// The loop that finds each row's group.
//
// Once a table has outgrown the cache, a row waits for two loads from memory, one after the other, and
// the branches on them keep the processor from starting on the next rows. Wasm has no prefetch, so
// plain loops that only load what the next rows will need do that job.
import type { Loop, Span } from '../../evaluator/kernel/loop';
import { elementAt } from '../../evaluator/kernel/operands';
import type { Expression } from '../../plan/expression';
import { f64, i32, memory, select } from '../../wasm/instructions';
import type { I32 } from '../../wasm/node';
import type { GroupTable } from './group-table';

/** For so few rows, writing the code of the faster loops takes longer than they save. */
export const FEW_ROWS = 1 << 12;
const CHUNK_ROWS = 512;
const CACHED_BYTES = 1 << 18;
const CACHE_LINE = 64;

export interface Grouping {
  readonly conditions: readonly Expression[];
  readonly keys: readonly Expression[];
  /** Whether each row adds to the loop's outputs. */
  readonly hasOutputs: boolean;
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

/** Where all keys come from small dictionaries, each combination of entries is looked up once a morsel. */
function findGroup(loop: Loop, table: GroupTable, keys: readonly Expression[]): I32 {
  const { code } = loop;
  const find = (): I32 =>
    table.find(
      code,
      keys.map((key) => loop.value(key)),
    );
  const entries = keys.flatMap((key) => loop.entry(key) ?? []);
  if (entries.length === 0 || entries.length < keys.length) return find();
  const { memo, mask } = code.ahead(() => {
    const combinations = entries
      .map(({ count }) => f64.convert_i32_u(count))
      .reduce((all, one) => f64.mul(all, one));
    const pays = code.let(f64.le(combinations, f64.convert_i32_u(i32.shr_u(code.rows, 1))));
    const bytes = code.let(select(pays, i32.shl(i32.trunc_sat_f64_s(combinations), 2), 4));
    const start = code.allocate(bytes);
    code.do(memory.fill(start, 0, bytes));
    return { memo: start, mask: code.let(i32.sub(0, pays), 'mask') };
  });
  const [first, ...others] = entries;
  const combination = others.reduce(
    (all, { index, count }) => i32.add(i32.mul(all, count), index),
    first.index,
  );
  const slot = code.let(elementAt('i32', memo, i32.and(combination, mask)), 'slot');
  const record = code.let(i32.load(slot), 'record');
  code.when(i32.eqz(record), () => {
    code.set(record, find());
    code.do(i32.store(slot, i32.and(record, mask)));
  });
  return record;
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
  const row = (at: I32): void => write(findGroup(loop, table, keys), at);
  if (table.expectedRows <= FEW_ROWS) return loop.over(conditions, { row });
  const list = code.allocate(4 * CHUNK_ROWS);
  code.for({ end: code.rows, step: CHUNK_ROWS }, (start) => {
    const next = i32.add(start, CHUNK_ROWS);
    const span = {
      start,
      end: code.let(select(i32.lt_u(next, code.rows), next, code.rows), 'end'),
    };
    code.if(table.hasOver(Math.ceil(CACHED_BYTES / table.recordBytes)), () =>
      loadAhead(loop, table, grouping, span, list),
    );
    if (!table.isDirect || conditions.length > 0 || hasOutputs)
      return loop.over(conditions, { row }, span);
    loop.overMostly(
      span,
      (at, absent) => write(table.findDirect(code, loop.value(keys[0]), absent), at),
      row,
    );
  });
}
