import { notImplemented } from '../../errors/spark-error';
import { named, type Attribute, type Expression } from '../../plan/expression';
import { attributesOf, containsNode } from '../../plan/expression-walk';
import type { Relation, Values } from '../../plan/relation';
import { expressionsOf, outputOf } from '../../plan/relation-walk';
import { isCall, test } from '../calls';
import { copyOf } from '../copy';
import { ONE_ROW } from '../operators';
import { idsOf, readsAny, type Ids } from '../properties';
import { containsOperator } from '../traversal';

/** How a subquery depends on the rows of the plan around it. */
export class Correlation {
  /** The columns of `outer` that the subquery reads. */
  readonly columns: readonly Attribute[];
  private readonly ids: Ids;

  constructor(
    private readonly outer: Relation,
    subquery: Relation,
  ) {
    const read = idsOf(attributesIn(subquery));
    this.columns = outputOf(outer).filter(({ id }) => read.delete(id));
    this.ids = idsOf(this.columns);
  }

  isReadBy(expression: Expression): boolean {
    return readsAny(expression, this.ids);
  }

  /** Whether any operator of `plan` reads an outer column. */
  reaches(plan: Relation): boolean {
    const reads = (node: Relation): boolean =>
      expressionsOf(node).some((each) => this.isReadBy(each));
    return this.ids.size > 0 && containsOperator(plan, reads);
  }

  /** A new plan for the distinct values of `columns`. It runs the outer plan a second time. */
  domain(): Relation {
    const varies = (each: Expression): boolean =>
      containsNode(each, (node) => isCall(node, 'nondeterministic_udf'));
    if (containsOperator(this.outer, (node) => expressionsOf(node).some(varies))) {
      throw notImplemented(
        'this correlated subquery over the results of a nondeterministic function; cache() them first',
      );
    }
    const { plan, translate } = copyOf(this.outer);
    const keys = this.columns.map((column) => named(column.name, translate(column)));
    return { kind: 'aggregate', input: plan, keys, aggregates: [] };
  }
}

/** The attributes that the expressions of a plan without subqueries read. */
export function attributesIn(plan: Relation): Attribute[] {
  const expressions: Expression[][] = [];
  containsOperator(plan, (node) => (expressions.push(expressionsOf(node)), false));
  return attributesOf(expressions.flat());
}

/** The columns that say which values of the outer columns each row answers for. */
export interface OuterValues {
  readonly values: readonly Attribute[];
  /** They are the inner sides of equalities, so a row with a NULL among them answers for nothing. */
  readonly equated?: boolean;
}

export function sameValues(left: OuterValues, right: OuterValues): Expression[] {
  const operator = left.equated || right.equated ? '=' : '<=>';
  return left.values.map((value, index) => test(operator, value, right.values[index]));
}

/** VALUES as an operator with an input, which its expressions can then read. */
export function asExpand({ output, rows }: Values): Relation {
  return { kind: 'expand', input: ONE_ROW, output, projections: rows };
}
