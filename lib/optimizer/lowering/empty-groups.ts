import {
  literal,
  newAttribute,
  named,
  passThrough,
  type AggregateCall,
  type Attribute,
  type Named,
} from '../../plan/expression';
import { attributesOf } from '../../plan/expression-walk';
import type { Relation } from '../../plan/relation';
import { outputOf } from '../../plan/relation-walk';
import { BIGINT } from '../../types/sql-type';
import { coalesce } from '../calls';
import { copyOf } from '../copy';
import { joined, noRows, projected } from '../operators';

const COUNTS = ['count', 'count_if'];

/** An attribute for an aggregate's result that may be missing because its group had no rows. */
export function provisional({ attribute }: Named): Attribute {
  return newAttribute({ ...attribute, nullable: true });
}

/**
 * Replaces `results`, the provisional columns of `plan`, by the aggregates' own attributes. An
 * aggregate that is never NULL has a value even for no rows, which then stands for a missing one.
 */
export function withEmptyResults(
  plan: Relation,
  aggregates: readonly Named<AggregateCall>[],
  results: readonly Attribute[],
): Relation {
  let input = plan;
  const columns = aggregates.map(({ attribute, expression }, index): Named => {
    const result = results[index];
    if (expression.nullable) return { attribute, expression: result };
    if (COUNTS.includes(expression.name))
      return { attribute, expression: coalesce(result, literal(0n, BIGINT)) };
    const nothing = noRows(attributesOf([expression]));
    const empty = copyOf({
      kind: 'aggregate',
      input: nothing,
      keys: [],
      aggregates: [named('empty', expression)],
    }).plan;
    input = joined('inner', input, empty);
    return { attribute, expression: coalesce(result, outputOf(empty)[0]) };
  });
  const others = outputOf(plan).filter(({ id }) => !results.some((result) => result.id === id));
  return projected(input, [...others.map(passThrough), ...columns]);
}
