import { isNumeric, typeName, type Field } from '../types/sql-type';
import { escapeHtml } from './markup';
import type { Preview } from './preview';
import { cut, escapeControls } from './text-width';

// Styles are inline because notebooks drop <style>. Text takes the page's colour, and lines are a
// translucent grey, so the table suits any theme.
const TABLE =
  'border-collapse:collapse;font:13px/1.4 system-ui,sans-serif;font-variant-numeric:tabular-nums;color:inherit;margin:0';
const CELL = 'padding:3px 10px;white-space:pre;border-bottom:1px solid #8884';
const FAINT = 'font-weight:normal;opacity:.7';
const NULL = '<i style="opacity:.6">NULL</i>';
const MAX_TYPE_LENGTH = 40;

// Without these classes, Jupyter typesets whatever lies between two dollar signs.
const NO_MATH = 'tex2jax_ignore mathjax_ignore';

function cell(tag: 'th' | 'td', { type }: Field, content: string): string {
  return `<${tag} style="${CELL};text-align:${isNumeric(type) ? 'right' : 'left'}">${content}</${tag}>`;
}

function text(value: string, truncate: number): string {
  return escapeHtml(cut(escapeControls(value), truncate));
}

function heading(field: Field): string {
  const type = `<small style="${FAINT}">${text(typeName(field.type), MAX_TYPE_LENGTH)}</small>`;
  return cell('th', field, `${text(field.name, 0)}<br>${type}`);
}

/** A preview as an HTML fragment. Cells are cut to `truncate` characters, unless that is 0. */
export function htmlTable({ fields, rows, hasMore }: Preview, truncate: number): string {
  const body = rows.map((row) =>
    row.map((value, index) =>
      cell('td', fields[index], value === null ? NULL : text(value, truncate)),
    ),
  );
  const count = `${rows.length} row${rows.length === 1 ? '' : 's'}`;
  return [
    `<div class="flintframe ${NO_MATH}" style="overflow-x:auto">`,
    `<table style="${TABLE}">`,
    `<thead><tr>${fields.map(heading).join('')}</tr></thead>`,
    `<tbody>${body.map((cells) => `<tr>${cells.join('')}</tr>`).join('\n')}</tbody>`,
    '</table>',
    `<div style="font:12px system-ui,sans-serif;padding:4px 10px;${FAINT}">${hasMore ? `only showing top ${count}` : count}</div>`,
    '</div>',
  ].join('\n');
}
