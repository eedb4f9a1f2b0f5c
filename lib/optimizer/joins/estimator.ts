import type { Attribute, Expression } from '../../plan/expression';
import { attributesOf } from '../../plan/expression-walk';
import type { Filter, Join, JoinKey, Relation } from '../../plan/relation';
import { inputsOf, outputOf } from '../../plan/relation-walk';
import { countRows, type Batch } from '../../vector/vector';
import { isPure } from '../properties';
import { descend, overInputs, type Descent } from '../traversal';
import {
  combinedCount,
  equatedCounts,
  GENERATED_PER_ROW,
  guessSelectivity,
  productOf,
  ROWS_PER_GROUP,
  type Domain,
} from './assumptions';
import { boundedCount, boundedSelectivity } from './file-bounds';
import { Sample } from './sample';

function batchesOf(node: Relation): readonly Batch[] | undefined {
  return node.kind === 'table'
    ? node.batches
    : node.kind === 'cached'
      ? node.entry.batches
      : undefined;
}

/** A figure for each operator, which `compute` makes from the sum of its inputs' figures. */
function measure(compute: (node: Relation, inputs: number) => number): (node: Relation) => number {
  const known = new Map<Relation, number>();
  const figureOf = (node: Relation): number =>
    known.get(known.has(node) ? node : descend(visit(node))) as number;
  function* visit(node: Relation): Descent {
    if (known.has(node)) return node;
    yield* overInputs(node, visit);
    known.set(
      node,
      compute(
        node,
        inputsOf(node).reduce((sum, input) => sum + figureOf(input), 0),
      ),
    );
    return node;
  }
  return figureOf;
}

/** Estimates of the sizes in one plan. */
export class Estimator {
  private readonly domains = new Map<number, Domain>();

  readonly rows = measure((node, input) => {
    const rows = Math.max(1, this.count(node, input));
    this.noteDomains(node, rows);
    return rows;
  });

  /** The rows that all scans below an operator read. It needs no sample. */
  readonly scanned = measure((node, input) => input || this.rows(node));

  /** The domain of an expression over the output of `node`. */
  domain(expression: Expression, node: Relation): Domain {
    const rows = this.rows(node);
    const [column, other] = attributesOf([expression]);
    if (!column) return { rows: 1, distinct: () => 1 };
    return (!other && this.domains.get(column.id)) || { rows, distinct: () => undefined };
  }

  /** The share of its left rows that a semi or anti join keeps. */
  filteringShare({ type, keys, condition, left, right }: Join): number {
    const found = Math.min(1, this.rows(right) / this.keyValues(keys, left, right));
    const matched = condition ? found * 0.75 : found;
    return type === 'semi' ? matched : Math.max(0.25, 1 - matched);
  }

  /** The number of values that the keys of a join can take together. */
  private keyValues(keys: readonly JoinKey[], left: Relation, right: Relation): number {
    const pairs = keys.map((key) => [this.domain(key.left, left), this.domain(key.right, right)]);
    return combinedCount(
      pairs.map((pair) => Math.max(...equatedCounts(pair))),
      pairs.flat(),
    );
  }

  private noteDomains(node: Relation, rows: number): void {
    if (node.kind === 'project' || node.kind === 'aggregate') {
      for (const { attribute, expression } of node.kind === 'project' ? node.columns : node.keys) {
        if (!this.domains.has(attribute.id))
          this.domains.set(attribute.id, this.domain(expression, node.input));
      }
    } else if (inputsOf(node).length === 0) {
      const batches = batchesOf(node);
      outputOf(node).forEach(({ id, type }, index) => {
        const sampled = (): number | undefined =>
          node.kind === 'fileScan'
            ? boundedCount(node, index)
            : batches && 'columns' in node
              ? Sample.of(batches).distinctValues(node.columns[index], type)
              : undefined;
        this.domains.set(id, { rows, distinct: node.kind === 'range' ? () => rows : sampled });
      });
    }
  }

  private count(node: Relation, input: number): number {
    switch (node.kind) {
      case 'table':
        return countRows(node.batches);
      case 'cached':
        return node.entry.batches ? countRows(node.entry.batches) : this.rows(node.entry.plan);
      case 'values':
        return node.rows.length;
      case 'range':
        return Number((node.end - node.start) / node.step);
      case 'fileScan':
        return node.source.estimatedRows;
      case 'filter':
        return input * (this.sampledSelectivity(node) ?? guessSelectivity(node.condition));
      case 'aggregate': {
        const domains = node.keys.map(({ expression }) => this.domain(expression, node.input));
        return Math.min(
          input,
          productOf(
            domains.map((domain) => domain.distinct() ?? Math.max(1, domain.rows / ROWS_PER_GROUP)),
          ),
        );
      }
      case 'expand':
        return input * node.projections.length;
      case 'generate':
        return input * GENERATED_PER_ROW;
      case 'sort':
        return Math.min(input, node.limit ?? input);
      case 'limit':
      case 'tail':
        return Math.min(input, node.count);
      case 'sample':
        return input * (node.upperBound - node.lowerBound);
      case 'join':
        return this.joinRows(node);
      default:
        return input;
    }
  }

  private joinRows(node: Join): number {
    const { type, keys, condition } = node;
    const [left, right] = [this.rows(node.left), this.rows(node.right)];
    if (type === 'single' || type === 'mark') return left;
    if (type === 'semi' || type === 'anti') return left * this.filteringShare(node);
    const matches =
      (left * right * guessSelectivity(condition)) / this.keyValues(keys, node.left, node.right);
    return Math.max(
      matches,
      type === 'left' || type === 'full' ? left : 0,
      type === 'right' || type === 'full' ? right : 0,
    );
  }

  private sampledSelectivity({ input, condition }: Filter): number | undefined {
    if (input.kind === 'fileScan') return boundedSelectivity(input, condition);
    const batches = batchesOf(input);
    if (!batches || (input.kind !== 'table' && input.kind !== 'cached') || !isPure(condition))
      return undefined;
    const columnOf = ({ id }: Attribute): number =>
      input.columns[input.output.findIndex((each) => each.id === id)];
    return Sample.of(batches).selectivity(condition, columnOf);
  }
}
