import type { Expression, Named } from '../../plan/expression';
import { childrenOf } from '../../plan/expression-walk';
import type { Join, Relation } from '../../plan/relation';
import { expressionsOf, inputsOf } from '../../plan/relation-walk';
import { typeName } from '../../types/sql-type';
import { countRows } from '../../vector/vector';
import { printCall, printSortKeys, printValue, printWindow } from './notation';
import { drawTree, listed } from './tree';

const KEY_OPERATORS = { never: '=', equal: '<=>', unknown: 'IN' };

function subqueryPlans(node: Expression): Relation[] {
  const inner = childrenOf(node).flatMap(subqueryPlans);
  return node.kind === 'subquery' ? [...inner, node.plan] : inner;
}

class PlanPrinter {
  /** Attributes are numbered as they appear, so that one plan always prints the same. */
  private readonly numbers = new Map<number, number>();

  private readonly expression = (node: Expression): string => {
    switch (node.kind) {
      case 'literal':
        return printValue(node.value, node.type);
      case 'attribute':
        if (!this.numbers.has(node.id)) this.numbers.set(node.id, this.numbers.size + 1);
        return `${node.name}#${this.numbers.get(node.id)}`;
      case 'call':
        return node.name === 'cast' || node.name === 'try_cast'
          ? `${node.name}(${this.expression(node.args[0])} AS ${typeName(node.type)})`
          : printCall(node.name, node.args, this.expression);
      case 'aggregate': {
        const call = printCall(node.name, node.args, this.expression, node.distinct);
        return node.filter ? `${call} FILTER ${this.expression(node.filter)}` : call;
      }
      case 'lambda':
        return `(${listed(node.parameters, this.expression)}) -> ${this.expression(node.body)}`;
      case 'window':
        return `${this.expression(node.call)} OVER ${printWindow(node, this.expression)}`;
      case 'subquery':
        return `${node.form}-subquery(${listed(node.values, this.expression)})`;
    }
  };

  private list(expressions: readonly Expression[]): string {
    return `[${listed(expressions, this.expression)}]`;
  }

  private columns(columns: readonly Named[]): string {
    const column = ({ attribute, expression }: Named): string =>
      expression.kind === 'attribute' && expression.id === attribute.id
        ? this.expression(attribute)
        : `${this.expression(expression)} AS ${this.expression(attribute)}`;
    return `[${listed(columns, column)}]`;
  }

  private join({ type, keys, condition, mark, lateral, build }: Join): string {
    const pairs = listed(
      keys,
      ({ left, right, nulls }) =>
        `${this.expression(left)} ${KEY_OPERATORS[nulls]} ${this.expression(right)}`,
    );
    const parts = [
      `Join ${lateral ? 'lateral ' : ''}${type}`,
      pairs && `[${pairs}]`,
      condition && `where ${this.expression(condition)}`,
      mark && `as ${this.expression(mark)}`,
      build === 'left' && 'build left',
    ];
    return parts.filter(Boolean).join(' ');
  }

  operator(node: Relation): string {
    switch (node.kind) {
      case 'table':
        return `Table ${this.list(node.output)} rows ${countRows(node.batches)}`;
      case 'values':
        return `Values ${this.list(node.output)} rows ${node.rows.length}`;
      case 'range':
        return `Range ${this.list(node.output)} from ${node.start} to ${node.end} step ${node.step}`;
      case 'fileScan': {
        const { source, output, filters } = node;
        const scan = `FileScan ${source.format} ${this.list(output)} files ${source.files.length}`;
        return filters.length > 0 ? `${scan} filters ${this.list(filters)}` : scan;
      }
      case 'cached':
        return `Cached ${this.list(node.output)}`;
      case 'project':
        return `Project ${this.columns(node.columns)}`;
      case 'filter':
        return `Filter ${this.expression(node.condition)}`;
      case 'aggregate':
        return `Aggregate ${this.columns(node.keys)} ${this.columns(node.aggregates)}`;
      case 'shared':
        return 'Shared';
      case 'expand':
        return `Expand ${listed(node.projections, (row) => this.list(row))} as ${this.list(node.output)}`;
      case 'generate':
        return `Generate ${node.outer ? 'outer ' : ''}${this.expression(node.generator)} as ${this.list(node.generated)}`;
      case 'window':
        return `Window ${this.columns(node.functions)}${node.limit ? ` limit ${node.limit.count}` : ''}`;
      case 'sort':
        return `Sort [${printSortKeys(node.keys, this.expression)}]${node.limit === undefined ? '' : ` limit ${node.limit}`}`;
      case 'limit':
        return `Limit ${node.count === Infinity ? 'all' : node.count}${node.offset ? ` offset ${node.offset}` : ''}`;
      case 'tail':
        return `Tail ${node.count}`;
      case 'sample':
        return `Sample ${node.lowerBound} to ${node.upperBound}${node.withReplacement ? ' with replacement' : ''} seed ${node.seed}`;
      case 'deduplicate':
        return `Deduplicate ${this.list(node.keys)}`;
      case 'mapBatches':
        return `MapBatches ${this.list(node.output)}`;
      case 'join':
        return this.join(node);
      case 'union':
        return `Union ${this.list(node.output)}`;
      case 'setOperation':
        return `${node.operator === 'except' ? 'Except' : 'Intersect'}${node.all ? ' all' : ''}`;
    }
  }
}

/** A resolved plan as a tree, with subqueries in front of an operator's inputs. `note` adds to each line. */
export function printPlan(plan: Relation, note?: (node: Relation) => string): string {
  const printer = new PlanPrinter();
  return drawTree(
    plan,
    (node) => printer.operator(node) + (note ? `, ${note(node)}` : ''),
    (node) => [...expressionsOf(node).flatMap(subqueryPlans), ...inputsOf(node)],
  );
}
