// Builds programs whose outcome Spark's semantics determine, so that any difference is a fault:
//
// - Whatever depends on the order of rows is given an order with no ties.
// - Floating-point sums are of values that add exactly. A result whose last digits depend on the
//   math library, or on the order of rows, is marked, and nothing is computed from it.
// - At most one call can fail. It is in the last step, where no optimizer can drop or move it, and
//   it sees the rows of a table in their order.
import { AGGREGATE_FORMS } from '../forms/aggregates';
import type { Frame, Program, Term } from '../program';
import { Random } from './random';
import { step } from './relation';
import { Steps, type Closed } from './steps';
import { Terms } from './terms';
import { windowCall } from './windows';

const ZONES = ['UTC', 'America/Los_Angeles', 'America/Los_Angeles', 'Australia/Lord_Howe'];

const items = (terms: readonly Term[]) => terms.map((term) => ({ term }));

function expressions(steps: Steps): Frame {
  const { random, terms } = steps;
  const input = steps.source(random.pick([0, 0, 3]));
  const results = random.several(4, 8, () => terms.result(input.scope));
  return step(input, 'select', ...items([...(input.key ?? []), ...results]));
}

function fallible(steps: Steps): Frame {
  const table = steps.table();
  const input = steps.random.percent(20) ? steps.filter(table) : table;
  return step(input, 'select', ...items([...(input.key ?? []), steps.terms.fallible(input.scope)]));
}

/** Both a coercion and its call may fail, so there is one row, in which the coercion comes first. */
function mistyped(steps: Steps): Frame {
  const table = steps.table(1);
  return step(table, 'select', { term: steps.terms.mistyped(table.scope) });
}

function windows(steps: Steps): Frame {
  const input = steps.source(1);
  const calls = steps.random.several(1, 3, () => windowCall(steps.terms, input));
  return step(input, 'select', ...items([...(input.key ?? []), ...calls]));
}

/** Only here are there aggregates that are approximate, or that can fail. */
function aggregates(steps: Steps): Frame {
  const { random, terms } = steps;
  const input = steps.source(1);
  const total = AGGREGATE_FORMS.filter((form) => !terms.canFail(form));
  const forms = [random.pick(AGGREGATE_FORMS), ...random.several(1, 4, () => random.pick(total))];
  return steps.group(input, items(forms.map((form) => steps.aggregate(form, input.scope)))).frame;
}

function sorted(steps: Steps): Frame {
  const input = steps.source(2);
  const results = steps.random.several(1, 2, () => steps.terms.safe('any', input.scope, 1));
  return step(
    input.key ? steps.sort(input) : input,
    'select',
    ...items([...(input.key ?? []), ...results]),
  );
}

function pipeline(steps: Steps): Frame {
  const { random } = steps;
  const closed: Closed = steps[
    random.pick(['summarize', 'distinct', 'combine', 'combine'] as const)
  ](steps.source(2));
  const next = random.pick([undefined, 'filter', 'join', 'top'] as const);
  return next ? step(steps[next](closed), 'select', ...items(closed.columns)) : closed.frame;
}

const SHAPES = [
  expressions,
  expressions,
  expressions,
  fallible,
  fallible,
  fallible,
  mistyped,
  mistyped,
  windows,
  aggregates,
  sorted,
  pipeline,
];

export function generate(seed: number): Program {
  const random = new Random(seed);
  const [ansi, zone] = [random.percent(50), random.pick(ZONES)];
  const steps = new Steps(new Terms(random, ansi, random.pick([10, 35, 35, 60])));
  return { ansi, zone, frame: random.pick(SHAPES)(steps) };
}
