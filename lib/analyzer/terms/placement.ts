// Where aggregates, windows and generators may stand.
import { definitionOf, isDeterministic } from '../../functions/catalogue';
import type { AggregateCall, Expression } from '../../plan/expression';
import { attributesOf } from '../../plan/expression-walk';
import { quoted } from '../names';
import { refusal, type Clause, type Scope } from '../scope';
import { misplacedOuterColumn } from './column';

const CANNOT_EVALUATE = 'INVALID_INLINE_TABLE.CANNOT_EVALUATE_EXPRESSION_IN_INLINE_TABLE';
/** ORDER BY has a check of its own, once all its keys are bound. */
const COMPUTING_CLAUSES = new Set(['SELECT', 'QUALIFY', 'ORDER BY']);
const WINDOW_FAULTS: Partial<Record<Clause, string>> = {
  WHERE: 'WINDOW_FUNCTION_NOT_ALLOWED_IN_CLAUSE',
  HAVING: 'WINDOW_FUNCTION_NOT_ALLOWED_IN_CLAUSE',
  FILTER: 'INVALID_AGGREGATE_FILTER.CONTAINS_WINDOW_FUNCTION',
  VALUES: CANNOT_EVALUATE,
};
const GENERATOR_FAULTS: Partial<Record<Clause, string>> = {
  'GROUP BY': 'UNSUPPORTED_EXPR_FOR_OPERATOR',
  VALUES: CANNOT_EVALUATE,
};

export function isGenerator(expression: Expression): boolean {
  return expression.kind === 'call' && definitionOf(expression).generator === true;
}

export function isAggregate({ kind }: Expression): boolean {
  return kind === 'aggregate';
}

/** Whether it is `grouping` or `grouping_id`, which only look like aggregates. */
export function isGrouping(
  node: Expression,
): node is AggregateCall & { name: 'grouping' | 'grouping_id' } {
  return node.kind === 'aggregate' && (node.name === 'grouping' || node.name === 'grouping_id');
}

export function isWindow({ kind }: Expression): boolean {
  return kind === 'window';
}

/** An aggregate of nothing but outer columns belongs to the outer query's HAVING. */
function asOuterAggregate(call: AggregateCall, { context, clause }: Scope): Expression | undefined {
  if (!context.correlation) return undefined;
  const { outer, references } = context.correlation;
  const used = attributesOf([call]);
  const outside = used.filter(({ id }) => references.some((reference) => reference.id === id));
  if (outside.length === 0) return undefined;
  if (outside.length < used.length) {
    throw refusal(
      'UNSUPPORTED_SUBQUERY_EXPRESSION_CATEGORY.AGGREGATE_FUNCTION_MIXED_OUTER_LOCAL_REFERENCES',
      `${quoted(call.name)} mixes columns of the subquery with those of the outer query.`,
    );
  }
  if (!outer.aggregation && outer.clause === 'WHERE' && clause === 'WHERE') {
    const message = `${quoted(call.name)} aggregates the outer query in its WHERE. Use HAVING there.`;
    throw refusal('INVALID_WHERE_CONDITION', message);
  }
  if (!outer.aggregation || clause !== 'WHERE') throw misplacedOuterColumn('an aggregate');
  const result = outer.aggregation.lift(call);
  references.push(...attributesOf([result]));
  return result;
}

export function placeAggregate(call: AggregateCall, scope: Scope): Expression {
  const { clause, within, aggregation } = scope;
  const outer = asOuterAggregate(call, scope);
  if (outer) return outer;
  const name = quoted(call.name);
  if (clause === 'FILTER') {
    const message = `The condition of FILTER cannot hold the aggregate ${name}.`;
    throw refusal('INVALID_AGGREGATE_FILTER.CONTAINS_AGGREGATE', message);
  }
  if (within === 'aggregate' && !isGrouping(call)) {
    const message = `${name} is inside another aggregate. Compute it in a subquery first.`;
    throw refusal('NESTED_AGGREGATE_FUNCTION', message);
  }
  if (!call.args.every(isDeterministic)) {
    const message = `The arguments of ${name} must be deterministic. Compute them as columns first.`;
    throw refusal('AGGREGATE_FUNCTION_WITH_NONDETERMINISTIC_EXPRESSION', message);
  }
  if (aggregation || COMPUTING_CLAUSES.has(clause)) return call;
  const message = `The aggregate ${name} cannot be used in ${clause}.`;
  if (isGrouping(call)) throw refusal('UNSUPPORTED_GROUPING_EXPRESSION', message);
  if (clause === 'WHERE') throw refusal('INVALID_WHERE_CONDITION', `${message} Use HAVING.`);
  if (clause === 'GROUP BY') throw refusal('GROUP_BY_AGGREGATE', message);
  throw refusal(clause === 'VALUES' ? CANNOT_EVALUATE : 'UNSUPPORTED_EXPR_FOR_OPERATOR', message);
}

export function checkWindowPlace({ clause, within }: Scope): void {
  const advice = 'Compute it as a column first.';
  if (within === 'aggregate' && clause !== 'FILTER') {
    throw refusal('_LEGACY_ERROR_TEMP_1031', `A window cannot be inside an aggregate. ${advice}`);
  }
  if (COMPUTING_CLAUSES.has(clause)) return;
  throw refusal(
    WINDOW_FAULTS[clause] ?? 'UNSUPPORTED_EXPR_FOR_OPERATOR',
    `A window function cannot be used in ${clause}. ${advice}`,
  );
}

/** Refuses a generator that is not a whole column or a table. */
export function misplacedGenerator(name: string, { clause, within }: Scope): Error {
  const nested = clause === 'SELECT' || within === 'generator';
  return refusal(
    GENERATOR_FAULTS[clause] ??
      `UNSUPPORTED_GENERATOR.${nested ? 'NESTED_IN_EXPRESSIONS' : 'OUTSIDE_SELECT'}`,
    `${quoted(name)} makes rows, so it must be a whole column of a SELECT, or stand in FROM.`,
  );
}
