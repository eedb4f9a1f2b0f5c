import { SparkError } from '../errors/spark-error';
import { field, type Field } from '../types/sql-type';
import type { Batch, Vector } from '../vector/vector';
import { invalidData } from './import-buffers';
import { importType } from './import-type';
import { importVector } from './import-vector';
import type { ArrowData, ArrowTabular } from './structure';

/** One column of a record batch of `length` rows. An error names it. */
export function importColumn(data: ArrowData, { name, type }: Field, length: number): Vector {
  try {
    if (data.length !== length) throw invalidData('its columns differ in length');
    return importVector(data, type);
  } catch (error) {
    if (error instanceof SparkError) error.message += ` It is in column \`${name}\`.`;
    throw error;
  }
}

function mayHoldNull(vector: Vector): boolean {
  if (vector.encoding === 'dictionary') {
    return mayHoldNull(vector.dictionary) || vector.indices.includes(-1);
  }
  return (vector.encoding === 'flat' ? vector : vector.value).validity !== null;
}

/** A `Table` or `RecordBatch` of any copy of apache-arrow. Buffers are shared where they can be. */
export function fromArrow({ schema, data }: ArrowTabular): { fields: Field[]; batches: Batch[] } {
  const declared = schema.fields.map(({ name, type, nullable }) =>
    field(name, importType(type, name), nullable),
  );
  const batches = [data]
    .flat()
    .filter(({ length }) => length > 0)
    .map(({ length, children }) => ({
      length,
      columns: declared.map((each, index) => importColumn(children[index], each, length)),
    }));
  const fields = declared.map((each, index) => ({
    ...each,
    nullable: each.nullable || batches.some(({ columns }) => mayHoldNull(columns[index])),
  }));
  return { fields, batches };
}
