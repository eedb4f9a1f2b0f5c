// Calls of window functions whose value for each row is determined.
import {
  AGGREGATE_FORMS,
  FRAME_POSITION_FORMS,
  POSITION_FORMS,
  RANKING_FORMS,
} from '../forms/aggregates';
import { sqlOf, type Term } from '../program';
import type { Random } from './random';
import type { Relation } from './relation';
import type { Terms } from './terms';

const DIRECTIONS = ['', ' DESC', ' NULLS LAST', ' DESC NULLS FIRST'];

/** An aggregate's form with the clauses that follow its call, and with DISTINCT or without. */
export function withClauses(term: Term, clauses: string, distinct = false): Term {
  const pieces = term.pieces.map((piece) =>
    piece.replace('DISTINCT? ', distinct ? 'DISTINCT ' : '').replace('#', () => clauses),
  );
  return { ...term, pieces };
}

function frameOf(random: Random, unit: string, offsets: boolean): string {
  const bounds = offsets
    ? ['3 PRECEDING', '1 PRECEDING', 'CURRENT ROW', '1 FOLLOWING', '2 FOLLOWING']
    : ['CURRENT ROW'];
  const start = random.below(bounds.length);
  const lower = random.percent(30) ? 'UNBOUNDED PRECEDING' : bounds[start];
  const upper = random.percent(30) ? 'UNBOUNDED FOLLOWING' : random.pick(bounds.slice(start));
  return ` ${unit} BETWEEN ${lower} AND ${upper}`;
}

export function windowCall(terms: Terms, { scope, key }: Relation): Term {
  const { random } = terms;
  const column = (type: string) => sqlOf(terms.safe(type, scope, 0));
  const sorted = (type: string) => column(type) + random.pick(DIRECTIONS);
  const tied = () => `ORDER BY ${random.several(1, 2, () => sorted('ordered')).join(', ')}`;
  const total = () => [tied(), ...(key ?? []).map(sqlOf)].join(', ');
  const aggregates = AGGREGATE_FORMS.filter(terms.isSafe);
  const choices = [
    [RANKING_FORMS, tied],
    [aggregates, () => ''],
    [aggregates, () => tied() + (random.percent(50) ? frameOf(random, 'RANGE', false) : '')],
    [
      aggregates,
      () =>
        `ORDER BY ${sorted(random.pick(['small', 'double', 'date']))}${frameOf(random, 'RANGE', true)}`,
    ],
    [aggregates, () => total() + frameOf(random, 'ROWS', true)],
    [POSITION_FORMS, total],
    [FRAME_POSITION_FORMS, () => total() + frameOf(random, 'ROWS', true)],
  ] as const;
  const [forms, order] = random.pick(key ? choices : choices.slice(0, 4));
  const partition = random.percent(60)
    ? `PARTITION BY ${column(random.pick(['boolean', 'ordered']))} `
    : '';
  return withClauses(terms.fill(random.pick(forms), scope, 2), ` OVER (${partition}${order()})`);
}
