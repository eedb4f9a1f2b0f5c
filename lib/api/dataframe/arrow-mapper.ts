import type { RecordBatch, Table } from 'apache-arrow';
import { toArrowSchema, toRecordBatch } from '../../arrow/export';
import { arrowForCaller } from '../../arrow/module';
import { isArrowTabular } from '../../arrow/structure';
import { SparkError } from '../../errors/spark-error';
import type { BatchMapper } from '../../plan/relation';
import type { Field } from '../../types/sql-type';
import type { Batch } from '../../vector/vector';
import { describeValue } from '../arguments';
import { userFailure } from '../user-failure';
import { importArrow } from '../values/import-arrow';

type ArrowData = RecordBatch | Table;

/** The function that `mapInArrow` takes. The columns that it gives are matched by name. */
export type ArrowMapper = (
  batches: AsyncIterable<RecordBatch>,
) => AsyncIterable<ArrowData> | Iterable<ArrowData> | Promise<Iterable<ArrowData>>;

/** What a user's function gave, under the schema that it declared. */
export function returnedBatches(data: unknown, fields: readonly Field[]): Batch[] {
  if (!isArrowTabular(data)) {
    throw new SparkError(
      'UDF_RETURN_TYPE',
      `The function must give Arrow batches or tables, but gave ${describeValue(data)}.`,
    );
  }
  const [given, declared] = [data.schema.fields, fields].map((list) =>
    list.map(({ name }) => name),
  );
  const positions = declared.map((name, index) =>
    given[index] === name ? index : given.indexOf(name),
  );
  if (given.length !== declared.length || new Set([-1, ...positions]).size <= positions.length) {
    const message = `The function gave the columns ${given.join(', ')}, but its schema has ${declared.join(', ')}.`;
    throw new SparkError('RESULT_COLUMN_NAMES_MISMATCH', message);
  }
  const inGivenOrder = given.map((_, position) => fields[positions.indexOf(position)]);
  return importArrow(data, { fields: inGivenOrder }).batches.map(({ length, columns }) => ({
    length,
    columns: positions.map((position) => columns[position]),
  }));
}

export function arrowMapper(func: ArrowMapper, fields: readonly Field[]): BatchMapper {
  const loadArrow = arrowForCaller();
  return async function* (input, inputFields) {
    const arrow = await loadArrow();
    const schema = toArrowSchema(arrow, inputFields);
    const recordBatches = (async function* () {
      for await (const batch of input)
        if (batch.length > 0) yield toRecordBatch(arrow, schema, batch);
    })();
    try {
      for await (const data of await func(recordBatches)) yield* returnedBatches(data, fields);
    } catch (error) {
      throw error instanceof SparkError ? error : userFailure(func.name || 'mapInArrow', error);
    } finally {
      await recordBatches.return();
    }
  };
}
