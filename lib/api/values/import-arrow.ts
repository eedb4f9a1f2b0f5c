import { fromArrow } from '../../arrow/import';
import type { ArrowTabular } from '../../arrow/structure';
import { isNested, sameType, type Field } from '../../types/sql-type';
import { typeToJson } from '../../types/type-json';
import type { Value } from '../../types/value';
import { vectorOf } from '../../vector/build';
import { valuesOf } from '../../vector/read';
import type { Vector } from '../../vector/vector';
import { importer } from './from-javascript';
import type { Declared, LocalData } from './local-data';
import { cellName, placed } from './misfit';
import { lengthMismatch, renamed } from './naming';
import { exporter } from './to-javascript';

function fitsAlready(source: Field, target: Field): boolean {
  if (source.nullable && !target.nullable) return false;
  if (!isNested(target.type)) return sameType(source.type, target.type);
  return JSON.stringify(typeToJson(source.type)) === JSON.stringify(typeToJson(target.type));
}

/** A vector under a declared field. Its values must fit by the rule for JavaScript's values. */
function conform(vector: Vector, target: Field, firstRow: number): Vector {
  const [out, back] = [exporter(vector.type), importer(target.type, target.nullable)];
  // A `Date` has no microseconds, so values that only need checking stay as they are.
  const keeps = sameType(vector.type, target.type);
  const convert = (value: Value, row: number): Value => {
    try {
      const converted = back(out(value));
      return keeps ? value : converted;
    } catch (error) {
      throw placed(error, cellName(firstRow + row, target.name));
    }
  };
  return vectorOf(target.type, valuesOf(vector).map(convert));
}

/** An Arrow table or record batch. What is declared applies to its columns by position. */
export function importArrow(table: ArrowTabular, declared: Declared): LocalData {
  const source = fromArrow(table);
  const names = renamed(
    source.fields.map(({ name }) => name),
    declared.names,
  );
  const { fields = source.fields.map((each, index) => ({ ...each, name: names[index] })) } =
    declared;
  if (fields.length !== names.length) {
    throw lengthMismatch(
      `The schema has ${fields.length} columns, but the Arrow data has ${names.length}.`,
    );
  }
  let rows = 0;
  const batches = source.batches.map(({ length, columns }) => {
    const firstRow = (rows += length) - length;
    const fit = (column: Vector, index: number): Vector =>
      fitsAlready(source.fields[index], fields[index])
        ? column
        : conform(column, fields[index], firstRow);
    return { length, columns: columns.map(fit) };
  });
  return { fields, batches };
}
