// The notation that resolved and unresolved expressions share.
import { prettyPrinter } from '../../functions/conversion';
import type { Frame, FrameBound, SortKey } from '../../plan/expression';
import type { SqlType } from '../../types/sql-type';
import type { Value } from '../../types/value';
import { listed } from './tree';

const IN_UTC = { ansi: true, timeZone: 'UTC', caseSensitive: false, conf: {} };

export function printValue(value: Value, type: SqlType): string {
  const text = prettyPrinter(type, IN_UTC)(value);
  return value !== null && type.kind === 'string' ? `'${JSON.stringify(text).slice(1, -1)}'` : text;
}

export function printCall<E>(
  name: string,
  args: readonly E[],
  print: (arg: E) => string,
  distinct = false,
): string {
  if (name === 'in' && args.length > 0)
    return `(${print(args[0])} IN (${listed(args.slice(1), print)}))`;
  const infix = args.length === 2 && /^(\W+|and|or|div|like)$/.test(name);
  if (infix) return `(${print(args[0])} ${name.toUpperCase()} ${print(args[1])})`;
  return `${name}(${distinct ? 'DISTINCT ' : ''}${listed(args, print)})`;
}

export function printSortKeys<E>(keys: readonly SortKey<E>[], print: (key: E) => string): string {
  return listed(keys, ({ expression, descending, nullsFirst }) => {
    const nulls = descending === nullsFirst ? ` NULLS ${nullsFirst ? 'FIRST' : 'LAST'}` : '';
    return `${print(expression)}${descending ? ' DESC' : ''}${nulls}`;
  });
}

interface Windowing<E> {
  readonly partitionBy: readonly E[];
  readonly orderBy: readonly SortKey<E>[];
  readonly frame?: Frame<E>;
}

export function printWindow<E>(
  { partitionBy, orderBy, frame }: Windowing<E>,
  print: (part: E) => string,
): string {
  const bound = (edge: FrameBound<E>): string =>
    ('offset' in edge ? `${print(edge.offset)} ` : '') +
    edge.kind.replace(/[A-Z]/, ' $&').toUpperCase();
  const parts = [
    partitionBy.length > 0 && `PARTITION BY ${listed(partitionBy, print)}`,
    orderBy.length > 0 && `ORDER BY ${printSortKeys(orderBy, print)}`,
    frame && `${frame.unit.toUpperCase()} BETWEEN ${bound(frame.start)} AND ${bound(frame.end)}`,
  ];
  return `(${parts.filter(Boolean).join(' ')})`;
}
