// A filter or a sort can use columns that the steps below it have dropped, and add aggregates there.
import { SparkError } from '../../errors/spark-error';
import { passThrough, type Attribute, type Expression } from '../../plan/expression';
import { attributesOf, mapHeld } from '../../plan/expression-walk';
import type { Relation } from '../../plan/relation';
import { outputOf } from '../../plan/relation-walk';
import type { Bound } from '../bound';
import type { Context } from '../context';
import { replaceAttributes } from '../deep-walk';
import type { Clause, Scope, TermOf } from '../scope';
import { findIn, unknownColumn } from '../terms/column';
import type { Aggregation } from './aggregation';
import { uncached } from './cache';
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
export class Reach {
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
    const shown = new Map(
      this.#input.columns.map(({ attribute }) => [
        aggregation.results.get(attribute.id),
        attribute,
      ]),
    );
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
      if (!found) return aggregation.keyNamed(reference.parts.join('.'));
      return aggregation.mayBeInKey(found) ? found : undefined;
    }
    for (let step = this.#input.below; step; step = step.below) {
      const found = findIn(step, reference, context);
      if (found) return found;
    }
    return undefined;
  }
}
