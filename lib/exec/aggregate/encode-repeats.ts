// Puts strings that repeat into a dictionary, for rows that will be read many times.
import { withArena, type Arena } from '../../evaluator/kernel/arena';
import { identityOf } from '../../evaluator/kernel/identity';
import { Kernel } from '../../evaluator/kernel/kernel';
import type { Loop } from '../../evaluator/kernel/loop';
import { INT, STRING } from '../../types/sql-type';
import { concatVectors } from '../../vector/concat';
import { allocateInt32, privateMemory, type Allocator } from '../../vector/memory';
import { splitBatch } from '../../vector/slice';
import {
  countRows,
  dictionaryVector,
  flatVector,
  type DictionaryVector,
  type Vector,
} from '../../vector/vector';
import { i32, select } from '../../wasm/instructions';
import { privateColumn } from '../keys';
import { GroupTable, NUMBER } from './group-table';
import { FEW_ROWS, forEachGroup, forEachRecord } from './grouping-loop';

const CHUNK_ROWS = 1 << 14;
/** A kernel copies the whole dictionary for each batch, so it has to be small beside the rows. */
const BYTES_PER_ROW = 2;
/** If more than this share of the first rows differ, the rest are not looked at. */
const HOPELESS_SHARE = 0.9;

const [TEXT, RECORD] = [privateColumn(0, STRING), privateColumn(1, INT)];
const NO_STATES = { bytes: 0, clear: (): void => undefined };

function kernelsOf(table: GroupTable): Record<'number' | 'list', Kernel> {
  const number = (loop: Loop): void =>
    forEachGroup(loop, table, { conditions: [], keys: [TEXT], hasOutputs: true }, (record) => {
      const [{ valid }, entry] = [loop.value(TEXT), i32.load(record, NUMBER)];
      loop.output(INT, { value: valid ? select(valid, entry, -1) : entry });
    });
  const list = (loop: Loop): void =>
    forEachRecord(loop, table, RECORD, (record) =>
      loop.output(STRING, { value: table.keysAt(record)[0].value }),
    );
  return {
    number: new Kernel('numberStrings', [TEXT], number, identityOf([])),
    list: new Kernel('listStrings', [RECORD], list, identityOf([])),
  };
}

function encode(
  arena: Arena,
  parts: readonly Vector[],
  allocate: Allocator,
): DictionaryVector | undefined {
  const length = countRows(parts);
  const table = new GroupTable(arena, [STRING], NO_STATES, length);
  const { number, list } = kernelsOf(table);
  const beforeMorsel = (rows: number): void => table.reserve(rows);
  const numbers = allocateInt32(length);
  let at = 0;
  for (const part of parts) {
    for (const chunk of splitBatch({ length: part.length, columns: [part] }, CHUNK_ROWS)) {
      const [{ values }] = number.run(arena, chunk.columns, chunk.length, { beforeMorsel });
      numbers.set(values as Int32Array, at);
      at += chunk.length;
      if (table.size > Math.min(length / 4, HOPELESS_SHARE * Math.max(at, FEW_ROWS))) return;
    }
  }
  const records = flatVector(INT, table.size, { values: table.records() });
  const [strings] = list.run(arena, [records], table.size, { allocate: privateMemory });
  if (strings.values.length + 4 * table.size > BYTES_PER_ROW * length) return;
  const indices = allocateInt32(length, allocate);
  indices.set(numbers);
  const dictionary = concatVectors(STRING, [strings], allocate);
  return dictionaryVector(dictionary, indices, !numbers.includes(-1));
}

/** One vector for all `parts`, if they are many strings of few values. */
export function encodeRepeats(
  parts: readonly Vector[],
  allocate: Allocator,
): DictionaryVector | undefined {
  if (parts[0].type.kind !== 'string' || countRows(parts) <= FEW_ROWS) return undefined;
  return withArena((arena) => encode(arena, parts, allocate));
}
