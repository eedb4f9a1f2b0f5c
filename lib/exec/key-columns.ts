import { newAttribute, type Attribute, type Expression } from '../plan/expression';
import { fingerprint } from '../plan/expression-walk';
import { flatKey } from './keys';
import { needsPinning } from './pinning';
import { withStep, type Pipeline } from './pipeline';

/** Rows that have each of some expressions as a column. */
export interface WithColumns {
  readonly pipeline: Pipeline;
  /** The input's columns, and then those that had to be computed. */
  readonly columns: readonly Attribute[];
  /** Where each expression is among `columns`. */
  readonly positions: readonly number[];
}

export function withColumns(
  pipeline: Pipeline,
  input: readonly Attribute[],
  expressions: readonly Expression[],
): WithColumns {
  const projection: Expression[] = [...input];
  const known = new Map(input.map((attribute, position) => [fingerprint(attribute), position]));
  const positions = expressions.map((expression) => {
    const position = known.get(fingerprint(expression)) ?? projection.push(expression) - 1;
    known.set(fingerprint(expression), position);
    return position;
  });
  const computed = projection.slice(input.length);
  if (computed.length === 0) return { pipeline, columns: input, positions };
  const added = computed.map(({ type, nullable }) => newAttribute({ name: 'key', type, nullable }));
  const step = { kind: 'project', input, conditions: [], projections: [projection] } as const;
  const extended = withStep(pipeline, step, needsPinning(computed));
  return { pipeline: extended, columns: [...input, ...added], positions };
}

/** `withColumns` for the keys of a join or a sort. */
export function withKeys(
  pipeline: Pipeline,
  input: readonly Attribute[],
  keys: readonly Expression[],
): WithColumns {
  return withColumns(pipeline, input, keys.map(flatKey));
}
