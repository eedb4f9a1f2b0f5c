// The loop that finds each row's group.
//
// Once a table has outgrown the cache, a row waits for two loads from memory, one after the other, and
// the branches on them keep the processor from starting on the next rows. Wasm has no prefetch, so
// plain loops that only load what the next rows will need do that job.
import type { Loop, Span } from '../../evaluator/kernel/loop';
import type { Expression } from '../../plan/expression';
import { i32, select } from '../../wasm/instructions';
import type { I32 } from '../../wasm/node';
import type { GroupTable } from './group-table';

const CHUNK_ROWS = 512;
const CACHED_BYTES = 1 << 18;
const CACHE_LINE = 64;

export interface Grouping {
  readonly conditions: readonly Expression[];
  readonly keys: readonly Expression[];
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
    const row = (at: I32): void =>
      write(
        table.find(
          code,
          grouping.keys.map((key) => loop.value(key)),
        ),
        at,
      );
    loop.over(grouping.conditions, { row }, span);
  });
}
