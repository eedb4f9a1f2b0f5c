import { isNested, type Field, type SqlType } from '../types/sql-type';
import { typeToJson } from '../types/type-json';
import { escapeControls } from './text-width';

interface Branch {
  readonly name: string;
  readonly type: SqlType;
  readonly note: string;
}

function fieldBranches(fields: readonly Field[]): Branch[] {
  return fields.map(({ name, type, nullable }) => ({
    name,
    type,
    note: ` (nullable = ${nullable})`,
  }));
}

function branchesOf(type: SqlType): Branch[] {
  if (type.kind === 'array') {
    return [
      { name: 'element', type: type.element, note: ` (containsNull = ${type.containsNull})` },
    ];
  }
  if (type.kind === 'map') {
    return [
      { name: 'key', type: type.key, note: '' },
      { name: 'value', type: type.value, note: ` (valueContainsNull = ${type.valueContainsNull})` },
    ];
  }
  return type.kind === 'struct' ? fieldBranches(type.fields) : [];
}

function drawBranches(branches: readonly Branch[], prefix: string, depth: number): string {
  if (depth === 0) return '';
  return branches
    .map(({ name, type, note }) => {
      const line = `${prefix}-- ${escapeControls(name)}: ${isNested(type) ? type.kind : typeToJson(type)}${note}\n`;
      return line + drawBranches(branchesOf(type), `${prefix}    |`, depth - 1);
    })
    .join('');
}

/** A schema as Spark's `printSchema` draws it, down to `depth` levels. */
export function schemaTree(fields: readonly Field[], depth: number): string {
  return `root\n${drawBranches(fieldBranches(fields), ' |', depth)}`;
}
