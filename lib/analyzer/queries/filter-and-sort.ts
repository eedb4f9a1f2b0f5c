// Filters and sorts, which can use columns that the steps below them have dropped.
import { SparkError } from '../../errors/spark-error';
import { passThrough, type Attribute, type Expression, type SortKey } from '../../plan/expression';
import { attributesOf, childrenOf, mapHeld } from '../../plan/expression-walk';
import type { Relation } from '../../plan/relation';
import { outputOf } from '../../plan/relation-walk';
import { flag } from '../../plan/settings';
import type { Term } from '../../plan/unresolved-expression';
import { over, type Bound } from '../bound';
import type { Context } from '../context';
import { replaceAttributes } from '../deep-walk';
import { refusal, type Clause, type Scope, type TermOf } from '../scope';
import { asCondition, bindTerm, plainSortKey, sortKeyOf } from '../terms/bind-term';
import { findIn, unknownColumn } from '../terms/column';
import { checkSubqueryPlace } from '../terms/subquery';
import type { Aggregation } from './aggregation';
import { uncached } from './cache';
import { ordinalOf } from './group-by';
import { findInOutput } from './having';

function missingFrom(relation: Relation, wanted: readonly Attribute[]): Attribute[] {
  const byId = new Map(wanted.map((attribute) => [attribute.id, attribute]));
  for (const { id } of outputOf(relation)) byId.delete(id);
  return [...byId.values()];
}

/** Has the projections in `relation` hand on those of `wanted` that are to be had below them. */
function expose(
  relation: Relation,
  wanted: readonly Attribute[],
  aggregation?: Aggregation,
): Relation {
  if (wanted.length === 0) return relation;
  const missing = missingFrom(relation, wanted);
  if (missing.length === 0) return relation;
  const original = uncached(relation);
  if (original) return expose(original, missing, aggregation);
  if (relation.kind === 'aggregate') return aggregation?.relation() ?? relation;
  if (!('input' in relation) || 'output' in relation) return relation;
  const input = expose(relation.input, missing, aggregation);
  if (relation.kind !== 'project') return { ...relation, input };
  const found = outputOf(input).filter(({ id }) => missing.some((each) => each.id === id));
  return { ...relation, input, columns: [...relation.columns, ...found.map(passThrough)] };
}

/** The scope of a filter or a sort, and the means to make `input` give what was used. */
class Reach {
  readonly scope: Scope;
  readonly #input: Bound;
  /** The attributes that were found below the input. */
  readonly #fromBelow: Attribute[] = [];

  constructor(input: Bound, clause: Clause, context: Context) {
    const { aggregation } = input;
    this.#input = input;
    const find: Scope['find'] = (reference, scope) => this.#find(reference, scope);
    this.scope = { context, clause, input, aggregation, find };
  }

  /** The relation to put `holders` on, and those as they must be there. */
  settle<T extends { readonly expression: Expression }>(
    holders: readonly T[],
  ): [Relation, readonly T[]] {
    const { relation, aggregation } = this.#input;
    if (!aggregation) return [expose(relation, this.#fromBelow), holders];
    const shown = new Map(this.#input.columns.map(({ attribute }) => [aggregation.results.get(attribute.id), attribute]));
    const wanted: Attribute[] = [];
    const settled = mapHeld(holders, (expression) => {
      const lifted = aggregation.lift(expression, ({ name }) => unknownColumn([name], this.#input));
      return replaceAttributes(lifted, (attribute) => {
        const column = shown.get(attribute.id);
        if (!column && aggregation.gives(attribute)) wanted.push(attribute);
        return column ?? attribute;
      });
    });
    return [expose(relation, wanted, aggregation), settled];
  }

  #find(reference: TermOf<'column'>, scope: Scope): Expression | undefined {
    const { context, aggregation, within } = scope;
    const early =
      aggregation && within === 'aggregate' && findIn(aggregation.input, reference, context);
    if (early) return early;
    let ambiguity: SparkError | undefined;
    try {
      const found = aggregation
        ? findInOutput(reference, this.#input, aggregation, scope)
        : findIn(this.#input, reference, context);
      if (found) return found;
    } catch (error) {
      const isAmbiguity = error instanceof SparkError && error.errorClass === 'AMBIGUOUS_REFERENCE';
      // A sort gives the input's column where the output has two of the name.
      if (!isAmbiguity || scope.clause !== 'ORDER BY') throw error;
      ambiguity = error;
    }
    const found = this.#findBelow(reference, scope);
    if (ambiguity && !found) throw ambiguity;
    if (found) this.#fromBelow.push(...attributesOf([found]));
    return found;
  }

  #findBelow(reference: TermOf<'column'>, { context, aggregation }: Scope): Expression | undefined {
    if (aggregation) {
      const found = findIn(aggregation.input, reference, context);
      return found && aggregation.mayBeInKey(found) ? found : undefined;
    }
    for (let step = this.#input.below; step; step = step.below) {
      const found = findIn(step, reference, context);
      if (found) return found;
    }
    return undefined;
  }
}

export function bindFilter(term: Term, input: Bound, context: Context): Bound {
  const reach = new Reach(input, 'WHERE', context);
  const expression = asCondition(bindTerm(term, reach.scope), term, reach.scope);
  const [relation, [{ expression: condition }]] = reach.settle([{ expression }]);
  const filtered = over(input, { kind: 'filter', input: relation, condition });
  return { ...filtered, aggregation: input.aggregation };
}

function meansAll([key, ...others]: readonly SortKey<Term>[], scope: Scope): boolean {
  const term = key?.expression;
  if (others.length > 0 || term?.kind !== 'column' || term.parts.length > 1) return false;
  return term.parts[0].toLowerCase() === 'all' && !scope.find?.(term, scope);
}

function bindKey(term: Term, scope: Scope): Expression {
  const ordinal = ordinalOf(term);
  if (ordinal === undefined || !flag(scope.context.settings, 'spark.sql.orderByOrdinal', true)) {
    return bindTerm(term, scope);
  }
  const { columns } = scope.input;
  if (ordinal >= 1 && ordinal <= columns.length) return columns[ordinal - 1].attribute;
  const message = `ORDER BY ${ordinal} needs a position from 1 to ${columns.length}.`;
  throw refusal('ORDER_BY_POS_OUT_OF_RANGE', message, term.origin);
}

/** What is checked here may be written in ORDER BY as long as the aggregation below computes it. */
function checkSortKey(node: Expression, scope: Scope): void {
  if (node.kind === 'subquery') checkSubqueryPlace(node, scope);
  if (node.kind === 'aggregate' || node.kind === 'window') {
    const { name } = node.kind === 'window' ? node.call : node;
    throw refusal(
      name.startsWith('grouping')
        ? 'UNSUPPORTED_GROUPING_EXPRESSION'
        : 'UNSUPPORTED_EXPR_FOR_OPERATOR',
      `This sort cannot compute \`${name}\`. Make it a column, and sort by that.`,
    );
  }
  for (const child of childrenOf(node)) checkSortKey(child, scope);
}

export function bindSort(written: readonly SortKey<Term>[], input: Bound, context: Context): Bound {
  const reach = new Reach(input, 'ORDER BY', context);
  const terms = written.map((key) => plainSortKey(key, context));
  const bound = meansAll(terms, reach.scope)
    ? input.columns.map(({ attribute }) => sortKeyOf(terms[0], attribute))
    : terms.map((key) => sortKeyOf(key, bindKey(key.expression, reach.scope)));
  const [relation, keys] = reach.settle(bound);
  keys.forEach(({ expression }) => checkSortKey(expression, reach.scope));
  return over(input, keys.length > 0 ? { kind: 'sort', input: relation, keys } : relation);
}
