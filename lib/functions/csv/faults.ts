// Why a record is damaged, as a clause for a warning or an error.
import { typeSql, type Field } from '../../types/sql-type';
import { decodeUtf8 } from '../../types/utf8';
import { excerpt } from '../records/parse-mode';
import type { Cells } from './cells';

export function widthReason(count: number, width: number): string {
  return `it has ${count} ${count === 1 ? 'field' : 'fields'} instead of ${width}`;
}

export function misfitReason({ name, type }: Field, { bytes, spans }: Cells, row: number): string {
  const text = excerpt(decodeUtf8(bytes, spans[2 * row], spans[2 * row + 1]));
  return `${text} does not fit \`${name}\`, which is ${typeSql(type)}`;
}
