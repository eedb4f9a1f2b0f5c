import { internalError } from '../../errors/spark-error';
import { newAttribute, type Attribute } from '../../plan/expression';
import type { Query, Read } from '../../plan/unresolved-relation';
import { BIGINT, field, type Field } from '../../types/sql-type';
import type { Batch } from '../../vector/vector';
import { boundOf, oneRow, type Bound } from '../bound';
import type { Context } from '../context';
import { refusal } from '../scope';
import { bindQuery } from './bind-query';
import { bindInlineTable } from './inline-table';
import { bindNamedTable } from './named-table';
import { bindTableFunction } from './table-function';

function scanOf(fields: readonly Field[]): { output: Attribute[]; columns: number[] } {
  return { output: fields.map(newAttribute), columns: [...fields.keys()] };
}

export function bindData(fields: readonly Field[], batches: readonly Batch[]): Bound {
  return boundOf({ kind: 'table', batches, ...scanOf(fields) });
}

export function bindRead(read: Read, node: Query, { resources }: Context): Bound {
  const source = resources.source(read, node);
  const scan = scanOf([...source.dataFields, ...source.partitionFields]);
  return boundOf({ kind: 'fileScan', source, filters: [], ...scan });
}

export function bindRange(start: bigint, end: bigint, step: bigint): Bound {
  if (step === 0n) throw refusal('FAILED_FUNCTION_CALL', 'The step of a range cannot be 0.');
  const output = [newAttribute(field('id', BIGINT, false))] as const;
  return boundOf({ kind: 'range', output, start, end, step });
}

/** `inner` as the one input of a step that hands it on. */
export function enclosing(inner: Bound): Bound {
  return { ...inner, sources: [inner] };
}

function bindPinned(query: Query, context: Context): Bound | undefined {
  const pinned = context.resources.pinned(query);
  if (!pinned) return undefined;
  const { catalog } = pinned;
  return enclosing(bindQuery(pinned.query, { ...context, catalog, commonTables: undefined }));
}

function foreignFrame(): never {
  throw refusal(
    'SESSION_NOT_SAME',
    'A DataFrame of a remote session cannot be used in a local one.',
  );
}

export function bindSource(query: Query, context: Context): Bound {
  switch (query.kind) {
    case 'oneRow':
      return oneRow();
    case 'data':
      return bindData(query.fields, query.batches);
    case 'values':
      return bindInlineTable(query.rows, context);
    case 'range':
      return bindRange(query.start, query.end, query.step);
    case 'read':
      return bindRead(query, query, context);
    case 'tableFunction':
      return bindTableFunction(query, context);
    case 'table':
      return bindPinned(query, context) ?? bindNamedTable(query, context);
    case 'sql':
      return bindPinned(query, { ...context, parameters: query.parameters }) ?? foreignFrame();
    default:
      throw internalError(`A ${query.kind} is no source`);
  }
}
