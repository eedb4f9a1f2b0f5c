import { gather32 } from './gather';
import { allocateInt32 } from './memory';
import { transientMemory } from './slab';
import { constantVector, dictionaryVector, type Batch, type Vector } from './vector';

/** The chosen rows of a batch, with no value copied. An index of -1 gives a row of nulls. */
export function selectRows(batch: Batch, rows: Int32Array, isComplete = !rows.includes(-1)): Batch {
  const composed = new Map<Int32Array, Int32Array>();
  const compose = (indices: Int32Array): Int32Array => {
    let result = composed.get(indices);
    if (!result) {
      composed.set(indices, (result = allocateInt32(rows.length, transientMemory)));
      gather32(indices, rows, result, -1);
    }
    return result;
  };
  const pick = (column: Vector): Vector => {
    switch (column.encoding) {
      case 'flat':
        return dictionaryVector(column, rows, isComplete);
      case 'dictionary':
        return dictionaryVector(
          column.dictionary,
          compose(column.indices),
          isComplete && column.isComplete,
        );
      case 'constant':
        return !isComplete
          ? dictionaryVector(
              column.value,
              rows.map((row) => Math.min(row, 0)),
            )
          : constantVector(column.value, rows.length);
    }
  };
  return { length: rows.length, columns: batch.columns.map(pick) };
}

/** `selectRows` for one column. */
export function select(vector: Vector, rows: Int32Array): Vector {
  return selectRows({ length: vector.length, columns: [vector] }, rows).columns[0];
}

/** The rows below `length` that pass `test`. */
export function rowsWhere(length: number, test: (row: number) => boolean): Int32Array {
  const rows = allocateInt32(length, transientMemory);
  let count = 0;
  for (let row = 0; row < length; row++) if (test(row)) rows[count++] = row;
  return rows.subarray(0, count);
}
