import type { RecordBatch, Table } from 'apache-arrow';
import { toArrowSchema, toArrowTable } from '../../arrow/export';
import { loadArrow } from '../../arrow/module';
import type { BatchMapper } from '../../plan/relation';
import type { Term } from '../../plan/unresolved-expression';
import type { Query } from '../../plan/unresolved-relation';
import type { Field } from '../../types/sql-type';
import { reader } from '../../vector/read';
import { sliceBatch } from '../../vector/slice';
import type { Batch } from '../../vector/vector';
import type { Unknown } from '../row-types';
import { functionTerm, referenceTerm, sortKeyOf, valueTerm } from '../terms';
import { userFailure } from '../user-failure';
import { exporter } from '../values/to-javascript';
import { returnedBatches } from './arrow-mapper';

type Returned = RecordBatch | Table | Promise<RecordBatch | Table>;

/** The function that `applyInArrow` takes. If it declares two parameters, the first is the group's key. */
export type GroupMapper = ((group: Table) => Returned) | ((key: Unknown[], group: Table) => Returned);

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

function groupMapper(func: GroupMapper, keyCount: number, fields: readonly Field[]): BatchMapper {
  const added = 1 + keyCount;
  return async function* (input, inputFields) {
    const arrow = await loadArrow();
    const schema = toArrowSchema(arrow, inputFields.slice(added));
    const exporters = inputFields.slice(1, added).map(({ type }) => exporter(type));
    for await (const run of runsOf(input)) {
      const key = exporters.map((convert, index) => convert(reader(run[0].columns[1 + index])(0)));
      const group = toArrowTable(arrow, schema, run.map(({ length, columns }) => ({ length, columns: columns.slice(added) })));
      let returned: unknown;
      try {
        returned = await Reflect.apply(func, undefined, func.length === 2 ? [key, group] : [group]);
      } catch (error) {
        throw userFailure(func.name || 'applyInArrow', error);
      }
      yield* returnedBatches(returned, fields);
    }
  };
}

/** Numbers the groups, sorts by that number, and hands each run of rows to `func`. */
export function mapGroups(input: Query, groupKeys: readonly Term[], func: GroupMapper, fields: readonly Field[]): Query {
  const keys = groupKeys.map((key) => (key.kind === 'alias' ? key.value : key));
  const window = { partitionBy: [], orderBy: keys.map(sortKeyOf) };
  const number: Term = keys.length > 0 ? { kind: 'over', call: functionTerm('dense_rank'), window } : valueTerm(1);
  const columns: Term[] = [{ kind: 'alias', value: number, names: ['#group'] }, ...keys, referenceTerm('*')];
  const numbered: Query = { kind: 'project', input, columns };
  const sorted: Query = { kind: 'sort', input: numbered, keys: [sortKeyOf(referenceTerm('#group'))], global: true };
  return { kind: 'mapBatches', input: sorted, fields, map: groupMapper(func, keys.length, fields) };
}
