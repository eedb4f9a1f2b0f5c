import type { Term, WindowTerm } from '../../plan/unresolved-expression';
import type { Grouping, Query } from '../../plan/unresolved-relation';
import { quoteIfNeeded, typeName, typeSql, type Field } from '../../types/sql-type';
import { printCall, printSortKeys, printValue, printWindow } from './notation';
import { drawTree, listed } from './tree';

/** The members that are inputs, or that say nothing to a reader. */
const UNLISTED = new Set([
  'kind',
  'origin',
  'input',
  'left',
  'right',
  'query',
  'batches',
  'map',
  'report',
  'options',
  'parameters',
]);

const dotted = (parts: readonly string[]): string => parts.map(quoteIfNeeded).join('.');

/** Prints the members of one node, and gathers the queries inside them. */
class NodePrinter {
  readonly queries: Query[] = [];

  readonly term = (node: Term): string => {
    const { term } = this;
    switch (node.kind) {
      case 'literal':
        return printValue(node.value, node.type);
      case 'typedLiteral':
        return `${typeSql(node.type)} '${node.text}'`;
      case 'column':
        return dotted(node.parts);
      case 'columnRegex':
        return `colRegex(${node.pattern})`;
      case 'star':
        return (
          [...node.qualifier, '*'].join('.') +
          (node.except ? ` EXCEPT (${listed(node.except, dotted)})` : '')
        );
      case 'function':
        return (
          printCall(node.name, node.args, term, node.distinct) +
          (node.filter ? ` FILTER ${term(node.filter)}` : '')
        );
      case 'namedArgument':
        return `${node.name} => ${term(node.value)}`;
      case 'udf':
        return printCall(node.udf.name, node.args, term);
      case 'cast':
        return `${node.try ? 'try_cast' : 'cast'}(${term(node.value)} AS ${typeName(node.type)})`;
      case 'extract':
        return `${term(node.value)}[${term(node.key)}]`;
      case 'updateField':
        return node.replacement
          ? `${term(node.value)}.withField(${dotted(node.path)}, ${term(node.replacement)})`
          : `${term(node.value)}.dropFields(${dotted(node.path)})`;
      case 'alias':
        return `${term(node.value)} AS ${listed(node.names, quoteIfNeeded)}`;
      case 'sortOrder':
        return printSortKeys([node], term);
      case 'lambda':
        return `(${node.parameters.join(', ')}) -> ${term(node.body)}`;
      case 'over':
        return `${term(node.call)} OVER ${typeof node.window === 'string' ? node.window : printWindow(node.window, term)}`;
      case 'subquery':
        this.queries.push(node.query);
        return `${node.form}-subquery(${listed(node.values, term)})`;
      case 'parameter':
        return typeof node.key === 'string' ? `:${node.key}` : '?';
      case 'sql':
        return node.text;
    }
  };

  private value(value: unknown): string {
    if (typeof value !== 'object' || value === null) return String(value).replace(/\s+/g, ' ');
    if (Array.isArray(value)) return `[${listed(value, (item) => this.value(item))}]`;
    if ('nullable' in value) return `${(value as Field).name}: ${typeName((value as Field).type)}`;
    if ('descending' in value) return this.term({ ...value, kind: 'sortOrder' } as Term);
    if ('partitionBy' in value) return printWindow(value as WindowTerm, this.term);
    if (!('kind' in value)) return `(${this.members(value)})`;
    const node = value as Term | Grouping;
    if (node.kind === 'key') return this.term(node.key);
    return 'sets' in node ? `${node.kind} ${this.value(node.sets)}` : this.term(node);
  }

  members(node: object): string {
    if ('query' in node) this.queries.push(node.query as Query);
    return Object.entries(node)
      .filter(
        ([name, value]) => !UNLISTED.has(name) && (value ?? false) !== false && value.length !== 0,
      )
      .map(([name, value]) => (value === true ? name : `${name} ${this.value(value)}`))
      .join(', ');
  }
}

/** An unresolved plan as a tree, with subqueries and common tables in front of a node's inputs. */
export function printQuery(query: Query): string {
  let inner: Query[] = [];
  const label = (node: Query): string => {
    const printer = new NodePrinter();
    inner = printer.queries;
    return `${node.kind[0].toUpperCase()}${node.kind.slice(1)} ${printer.members(node)}`.trimEnd();
  };
  return drawTree(query, label, (node) => [
    ...inner,
    ...('input' in node ? [node.input] : 'left' in node ? [node.left, node.right] : []),
  ]);
}

export function printTerm(term: Term): string {
  return new NodePrinter().term(term);
}
