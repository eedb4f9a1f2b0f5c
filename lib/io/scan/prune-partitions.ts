import { SparkError } from '../../errors/spark-error';
import { compile } from '../../evaluator/compile';
import { isDeterministic } from '../../functions/catalogue';
import type { Expression } from '../../plan/expression';
import { attributesOf, conjunctsOf, containsNode } from '../../plan/expression-walk';
import type { SourceFile } from '../../plan/file-source';
import type { FileScan } from '../../plan/relation';
import { vectorOf } from '../../vector/build';
import { reader } from '../../vector/read';

/** The files whose partition values pass every filter that reads only partition columns. */
export function prunePartitions(scan: FileScan): readonly SourceFile[] {
  const { source, output, columns, filters } = scan;
  const partitions = output
    .map((attribute, index) => ({ attribute, at: columns[index] - source.dataFields.length }))
    .filter(({ at }) => at >= 0);
  const input = partitions.map(({ attribute }) => attribute);
  const applies = (filter: Expression): boolean =>
    attributesOf([filter]).every(({ id }) => input.some((each) => each.id === id)) &&
    !containsNode(filter, ({ kind }) => kind === 'subquery') &&
    isDeterministic(filter);
  const apply = (files: readonly SourceFile[], filter: Expression): readonly SourceFile[] => {
    const values = partitions.map(({ attribute, at }) =>
      vectorOf(
        attribute.type,
        files.map(({ partitionValues }) => partitionValues[at]),
      ),
    );
    try {
      const passes = reader(compile(filter, input)({ length: files.length, columns: values }));
      return files.filter((_, row) => passes(row) === true);
    } catch (error) {
      // The filter above the scan raises it again, if a row that counts causes it.
      if (error instanceof SparkError) return files;
      throw error;
    }
  };
  return filters.flatMap(conjunctsOf).filter(applies).reduce(apply, source.files);
}
