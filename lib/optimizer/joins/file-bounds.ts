// What the least and greatest values in files say of a scan, if values are spread evenly between them.
import { conditionOf, extentOf, type Extent } from '../../io';
import type { Expression } from '../../plan/expression';
import { conjunctsOf } from '../../plan/expression-walk';
import type { FileScan } from '../../plan/relation';
import { isFloating } from '../../types/sql-type';
import { guessSelectivity, productOf, ROWS_PER_GROUP } from './assumptions';

/** Values are seldom spread quite evenly, so no range is taken to keep fewer rows than this. */
const LEAST_SHARE = 0.001;

/** The distinct values of a column, if its range is so narrow that they are likely to fill it. */
export function boundedCount(scan: FileScan, index: number): number | undefined {
  const extent = !isFloating(scan.output[index].type) && extentOf(scan.source, scan.columns[index]);
  const count = extent ? extent.greatest - extent.least + 1 : Infinity;
  return count * ROWS_PER_GROUP <= scan.source.estimatedRows ? count : undefined;
}

function narrow(
  { least, greatest }: Extent,
  operator: string,
  value: number,
  step: number,
): Extent {
  const gap = operator.includes('=') ? 0 : step;
  return {
    least: operator.includes('<') ? least : Math.max(least, value + gap),
    greatest: operator.includes('>') ? greatest : Math.min(greatest, value - gap),
  };
}

export function boundedSelectivity(scan: FileScan, condition: Expression): number {
  const indices = new Map(scan.output.map(({ id }, index) => [id, index]));
  const wholeOf = (index: number): Extent | undefined => extentOf(scan.source, scan.columns[index]);
  const stepOf = (index: number): number => (isFloating(scan.output[index].type) ? 0 : 1);
  const ranges = new Map<number, Extent>();
  const guesses = conjunctsOf(condition).map((term) => {
    const test = conditionOf(term, indices);
    if (!('value' in test) || test.kind === '!=') return guessSelectivity(term);
    const [range, value] = [ranges.get(test.column) ?? wholeOf(test.column), Number(test.value)];
    if (!range || Number.isNaN(value)) return guessSelectivity(term);
    ranges.set(test.column, narrow(range, test.kind, value, stepOf(test.column)));
    return 1;
  });
  const shares = [...ranges].map(([index, range]) => {
    const [kept, whole] = [range, wholeOf(index) as Extent].map(
      ({ least, greatest }) => greatest - least + stepOf(index),
    );
    return whole > 0 ? Math.max(LEAST_SHARE, kept / whole) : 1;
  });
  return productOf([...guesses, ...shares]);
}
