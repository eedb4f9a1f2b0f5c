import { prettyPrinter } from '../functions/conversion';
import type { Settings } from '../plan/settings';
import type { Field } from '../types/sql-type';
import { reader } from '../vector/read';
import type { Batch } from '../vector/vector';

/** The first rows of a result, as text. */
export interface Preview {
  readonly fields: readonly Field[];
  readonly rows: readonly (readonly (string | null)[])[];
  /** Whether the result has rows beyond these. */
  readonly hasMore: boolean;
}

export function previewOf(
  fields: readonly Field[],
  batches: readonly Batch[],
  limit: number,
  settings: Settings,
): Preview {
  const printers = fields.map(({ type }) => prettyPrinter(type, settings));
  const rows = batches.flatMap(({ length, columns }) => {
    const readers = columns.map(reader);
    return Array.from({ length }, (_, row) =>
      readers.map((read, index) => {
        const value = read(row);
        return value === null ? null : printers[index](value);
      }),
    );
  });
  return { fields, rows: rows.slice(0, limit), hasMore: rows.length > limit };
}
