import { SparkError } from '../../errors/spark-error';
import { checkCast } from '../../functions/conversion';
import type { Expression } from '../../plan/expression';
import { containsNode } from '../../plan/expression-walk';
import type { Term } from '../../plan/unresolved-expression';
import { BOOLEAN } from '../../types/sql-type';
import type { Columns } from '../bound';
import type { Context } from '../context';
import { builderIn, refusal, type Scope, type TermOf } from '../scope';
import { bindTerm } from '../terms/bind-term';
import { findIn, followPath, unknownColumn, valueOfMatch } from '../terms/column';
import { descendantOf, matchReference } from '../terms/lookup';
import { isAggregate } from '../terms/placement';
import type { Aggregation } from './aggregation';

/**
 * Looks a name up among the `output` of an aggregation. A column of the input that was handed on
 * is given as the input's, so that it can be part of a key or an argument of an aggregate.
 */
export function findInOutput(
  reference: TermOf<'column'>,
  output: Columns,
  aggregation: Aggregation,
  { context, within }: Scope,
): Expression | undefined {
  const match = matchReference(output, reference, context.settings);
  if (!match) return undefined;
  const column = descendantOf(match.column, aggregation.input);
  if (column) return valueOfMatch({ ...match, column }, context);
  if (within !== 'aggregate') return valueOfMatch(match, context);
  const meaning = aggregation.aliases.get(match.column.attribute.id);
  if (meaning && !containsNode(meaning, isAggregate))
    return followPath(meaning, match.path, context);
  const message = `\`${match.name}\` is a result of the grouping, so it cannot be aggregated again.`;
  throw refusal('NESTED_AGGREGATE_FUNCTION', message);
}

/** A name means a column of the input where that is allowed, and else one of the select list. */
export function bindHaving(
  term: Term,
  output: Columns,
  aggregation: Aggregation,
  context: Context,
): Expression {
  const { input } = aggregation;
  const attempt = (isGrouped: (value: Expression) => boolean): Expression => {
    const find: Scope['find'] = (reference, inner) => {
      const value = findIn(input, reference, context);
      if (value && (inner.within === 'aggregate' || isGrouped(value))) return value;
      return findInOutput(reference, output, aggregation, inner) ?? value;
    };
    const scope: Scope = { context, clause: 'HAVING', input, aggregation, find };
    const value = bindTerm(term, scope);
    checkCast(value.type, BOOLEAN, 'cast', context.settings);
    const condition = builderIn(context, term.origin).cast(value, BOOLEAN);
    return aggregation.lift(condition, ({ name }) =>
      unknownColumn([name], output).locate(term.origin),
    );
  };
  try {
    return attempt((value) => aggregation.mayBeInKey(value));
  } catch (error) {
    if (!(error instanceof SparkError)) throw error;
    // A column that is only a part of a key, as `a` is of `a + 1`, may be an alias instead.
    return attempt((value) => aggregation.isKey(value));
  }
}
