import type { RecordBatch, Table } from 'apache-arrow';
import { toArrowSchema, toArrowTable } from '../../arrow/export';
import { arrowForCaller } from '../../arrow/module';
import type { BatchMapper } from '../../plan/relation';
import type { Term } from '../../plan/unresolved-expression';
import type { Query } from '../../plan/unresolved-relation';
import type { Field, StructType } from '../../types/sql-type';
import { countSetBits } from '../../vector/bitmap';
import { flatten } from '../../vector/gather';
import { reader } from '../../vector/read';
import { sliceBatch, sliceFlat } from '../../vector/slice';
import type { Batch } from '../../vector/vector';
import type { Unknown } from '../row-types';
import { functionTerm, referenceTerm, sortKeyOf, valueTerm } from '../terms';
import { userFailure } from '../user-failure';
import { exporter } from '../values/to-javascript';
import { returnedBatches } from './arrow-mapper';

type Returned = RecordBatch | Table | Promise<RecordBatch | Table>;

/** The function that `applyInArrow` takes. If it declares two parameters, the first is the group's key. */
export type GroupMapper =
  ((group: Table) => Returned) | ((key: Unknown[], group: Table) => Returned);

/** The same for `cogroup`, with a table for each side. */
export type CogroupMapper =
  | ((left: Table, right: Table) => Returned)
  | ((key: Unknown[], left: Table, right: Table) => Returned);

/** The pieces of each run of rows that have the same number in the first column. */
async function* runsOf(batches: AsyncIterable<Batch>): AsyncGenerator<Batch[]> {
  let run: Batch[] = [];
  let current: unknown;
  for await (const batch of batches) {
    const numberAt = reader(batch.columns[0]);
    for (let start = 0, end = 0; start < batch.length; start = end) {
      if (run.length > 0 && numberAt(start) !== current) {
        yield run;
        run = [];
      }
      current = numberAt(start);
      while (end < batch.length && numberAt(end) === current) end++;
      run.push(sliceBatch(batch, start, end));
    }
  }
  if (run.length > 0) yield run;
}

/** The tables that a function is given for one group: their columns, and their part of its rows. */
type Sides = (
  fields: readonly Field[],
) => { fields: readonly Field[]; pick: (rows: Batch) => Batch }[];

const whole: Sides = (fields) => [{ fields, pick: (rows) => rows }];

/** Each row holds one side's row as a struct, and NULL for the other's. The first side's come first. */
const paired: Sides = (fields) =>
  fields.map(({ type }, side) => ({
    fields: (type as StructType).fields,
    pick: ({ columns, length }) => {
      const first = flatten(columns[0]);
      const count = first.validity ? countSetBits(first.validity, length) : length;
      const { children, length: rows } =
        side === 0 ? sliceFlat(first, 0, count) : sliceFlat(flatten(columns[1]), count, length);
      return { length: rows, columns: children };
    },
  }));

function groupMapper(
  func: GroupMapper | CogroupMapper,
  keyCount: number,
  sidesOf: Sides,
  fields: readonly Field[],
): BatchMapper {
  const [added, loadArrow] = [1 + keyCount, arrowForCaller()];
  return async function* (input, inputFields) {
    const arrow = await loadArrow();
    const sides = sidesOf(inputFields.slice(added)).map((side) => ({
      ...side,
      schema: toArrowSchema(arrow, side.fields),
    }));
    const exporters = inputFields.slice(1, added).map(({ type }) => exporter(type));
    for await (const run of runsOf(input)) {
      const key = exporters.map((convert, index) => convert(reader(run[0].columns[1 + index])(0)));
      const rows = run.map(({ length, columns }) => ({ length, columns: columns.slice(added) }));
      const tables = sides.map(({ schema, pick }) => toArrowTable(arrow, schema, rows.map(pick)));
      let returned: unknown;
      try {
        returned = await Reflect.apply(
          func,
          undefined,
          func.length > tables.length ? [key, ...tables] : tables,
        );
      } catch (error) {
        throw userFailure(func.name || 'applyInArrow', error);
      }
      yield* returnedBatches(returned, fields);
    }
  };
}

/** A DataFrame and the keys that it is grouped by. */
export interface Groups {
  readonly input: Query;
  readonly keys: readonly Term[];
}

function named(value: Term, name: string): Term {
  return { kind: 'alias', value, names: [name] };
}

function unnamed(keys: readonly Term[]): Term[] {
  return keys.map((key) => (key.kind === 'alias' ? key.value : key));
}

/** The group's number, its keys and then `columns`, sorted by that number. The sort is stable. */
function inRuns(input: Query, keys: readonly Term[], columns: readonly Term[]): Query {
  const window = { partitionBy: [], orderBy: keys.map(sortKeyOf) };
  const number: Term =
    keys.length > 0 ? { kind: 'over', call: functionTerm('dense_rank'), window } : valueTerm(1);
  const numbered: Query = {
    kind: 'project',
    input,
    columns: [named(number, '#group'), ...keys, ...columns],
  };
  return {
    kind: 'sort',
    input: numbered,
    keys: [sortKeyOf(referenceTerm('#group'))],
    global: true,
  };
}

export function mapGroups(
  { input, keys }: Groups,
  func: GroupMapper,
  fields: readonly Field[],
): Query {
  const runs = inRuns(input, unnamed(keys), [referenceTerm('*')]);
  return {
    kind: 'mapBatches',
    input: runs,
    fields,
    map: groupMapper(func, keys.length, whole, fields),
  };
}

export function mapCogroups(
  both: readonly [Groups, Groups],
  func: CogroupMapper,
  fields: readonly Field[],
): Query {
  const [left, right] = both.map(({ input, keys }, side): Query => {
    const row = named(functionTerm('struct', referenceTerm('*')), `side${side}`);
    return {
      kind: 'project',
      input,
      columns: [...unnamed(keys).map((key, at) => named(key, `key${at}`)), row],
    };
  });
  const union: Query = {
    kind: 'setOperation',
    operator: 'union',
    all: true,
    byName: true,
    allowMissingColumns: true,
    left,
    right,
  };
  const keys = both[0].keys.map((_, at) => referenceTerm(`key${at}`));
  const runs = inRuns(union, keys, [referenceTerm('side0'), referenceTerm('side1')]);
  return {
    kind: 'mapBatches',
    input: runs,
    fields,
    map: groupMapper(func, keys.length, paired, fields),
  };
}
