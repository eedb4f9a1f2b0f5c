import { isCall } from '../calls';
import { matchConditions } from '../operators';
import { partition } from '../properties';
import {
  combinedCount,
  equatedCounts,
  guessSelectivity,
  productOf,
  type Domain,
} from './assumptions';
import type { Estimator } from './estimator';
import { firstIn, type InputSet, type JoinGraph, type Reading } from './graph';

interface Member {
  readonly inputs: InputSet;
  readonly domain: Domain;
  readonly count: number;
}

/** What multiplies the rows of every set that includes `inputs`. */
interface Factor {
  readonly inputs: InputSet;
  readonly factor: number;
}

function unionOf(members: readonly Member[]): InputSet {
  return members.reduce((set, { inputs }) => set | inputs, 0);
}

/** The estimated rows of joining any set of a graph's inputs, which do not depend on the order. */
export class GraphSizes {
  /** For each input, the rows of its own plan. */
  readonly own: readonly number[];
  /** For each input, those that it shares a key with. */
  readonly neighbours: readonly InputSet[];
  /** For the right side of a semi or anti join, the inputs that must be joined before it. */
  readonly needs: readonly (InputSet | undefined)[];
  private readonly factors: readonly Factor[];
  private readonly classes: readonly Member[][];
  private readonly known = new Map<InputSet, number>();

  constructor(graph: JoinGraph, estimator: Estimator) {
    const { inputs, conditions } = graph;
    this.own = inputs.map(({ plan }) => estimator.rows(plan));
    this.needs = inputs.map(({ filter }) => filter && graph.inputsOf(matchConditions(filter)));
    this.classes = graph.classes.map((members) => {
      const domains = members.map((each) =>
        estimator.domain(each.expression, inputs[firstIn(each.inputs)].plan),
      );
      return equatedCounts(domains)
        .map((count, index) => ({ inputs: members[index].inputs, domain: domains[index], count }))
        .sort((left, right) => left.count - right.count);
    });
    const isKey = (each: Reading): boolean =>
      each.inputs !== 0 && isCall(each.expression, '=', '<=>');
    const [equalities, others] = partition(conditions, isKey);
    const equated = [...new Set(equalities.map((each) => each.inputs))];
    const links = [...this.classes.map(unionOf), ...equated];
    this.neighbours = inputs.map((_, index) =>
      links.reduce((set, link) => (link & (1 << index) ? set | link : set), 0),
    );
    const rowsIn = (set: InputSet): number[] => this.own.filter((_, index) => set & (1 << index));
    this.factors = [
      ...inputs.map(({ filter }, index) => ({
        inputs: 1 << index,
        factor: filter ? estimator.filteringShare(filter) : this.own[index],
      })),
      ...equated.map((set) => ({ inputs: set, factor: 1 / Math.min(...rowsIn(set)) })),
      // No other condition is taken to be more selective than a key.
      ...others.map(({ inputs: set, expression }) => ({
        inputs: set,
        factor: Math.max(guessSelectivity(expression), 1 / Math.max(1, ...rowsIn(set))),
      })),
      ...inputs.map((_, index) => this.compositeKeyFactor(index)),
    ];
  }

  rows(set: InputSet): number {
    let rows = this.known.get(set);
    if (rows === undefined) {
      rows = 1;
      for (const { inputs, factor } of this.factors) if ((inputs & set) === inputs) rows *= factor;
      for (const members of this.classes) {
        let fewest = true;
        for (const { inputs, count } of members) {
          if (!(inputs & set)) continue;
          if (!fewest) rows /= count;
          fewest = false;
        }
      }
      this.known.set(set, (rows = Math.max(1, rows)));
    }
    return rows;
  }

  /** Makes up for treating the columns of a composite key, shared with an earlier input, as independent. */
  private compositeKeyFactor(index: number): Factor {
    let best = { inputs: 0, factor: 1 };
    for (let earlier = 0; earlier < index; earlier++) {
      const inputs = (1 << index) | (1 << earlier);
      const pairs = this.classes
        .map((members) => members.filter((member) => member.inputs & inputs))
        .filter((members) => unionOf(members) === inputs);
      if (pairs.length < 2) continue;
      const counts = pairs.map((members) => members[members.length - 1].count);
      const factor =
        productOf(counts) /
        combinedCount(
          counts,
          pairs.flat().map(({ domain }) => domain),
        );
      if (factor > best.factor) best = { inputs, factor };
    }
    return best;
  }
}
