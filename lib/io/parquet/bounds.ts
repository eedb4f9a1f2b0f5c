import type { Value } from '../../types/value';
import { reader } from '../../vector/read';
import type { Bounds } from '../scan/condition';
import type { Leaf } from './columns';
import { toVector } from './decode/stored';
import type { Footer } from './footer';
import { Physical, type RowGroup } from './metadata';

/** These writers compared the bytes of decimals wrongly. */
const BAD_DECIMAL_ORDER = /^parquet-cpp(-arrow)? version [0-3]\./;

function decodeBound(bytes: Uint8Array | undefined, leaf: Leaf): Value | undefined {
  const { kind } = leaf.type;
  if (!bytes || kind === 'string' || kind === 'binary') return bytes;
  // A writer may cut a long bound short, and that of a number then means nothing.
  if (bytes.length !== (leaf.physical === Physical.Boolean ? 1 : leaf.width) || !bytes.length)
    return undefined;
  try {
    return reader(toVector({ count: 1, bytes: bytes.slice() }, leaf))(0) ?? undefined;
  } catch {
    return undefined;
  }
}

/** What a row group's statistics say of a column that is not nested, so far as they can be trusted. */
export function boundsOf(footer: Footer, group: RowGroup, leaf: Leaf): Bounds {
  const { type, physical, unsigned, column } = leaf;
  const statistics = group.columns[column].metadata?.statistics ?? {};
  const { nullCount, signedMin, signedMax } = statistics;
  const nulls = {
    type,
    noNulls: nullCount === 0 && type.kind !== 'void',
    onlyNulls: nullCount === group.rows,
  };
  const isBytes = physical === Physical.Bytes || physical === Physical.FixedBytes;
  const unordered = physical === Physical.Int96 || type.kind === 'calendarInterval';
  const misordered =
    isBytes && type.kind === 'decimal' && BAD_DECIMAL_ORDER.test(footer.createdBy ?? '');
  if (unordered || misordered) return nulls;
  const { byType, total } = footer.columnOrders?.[column] ?? {};
  const signed = !isBytes && !unsigned;
  if (!signed && !byType && !total) return nulls;
  const { min = signed ? signedMin : undefined, max = signed ? signedMax : undefined } = statistics;
  const [least, greatest] = [decodeBound(min, leaf), decodeBound(max, leaf)];
  // A writer that let a NaN into one bound may have spoiled the other by comparing with it.
  return Number.isNaN(least) || Number.isNaN(greatest)
    ? nulls
    : { ...nulls, min: least, max: greatest };
}
