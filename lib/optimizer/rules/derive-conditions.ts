// Conditions that follow from others, and that can be tested earlier than those.
import type { Expression } from '../../plan/expression';
import { attributesOf, fingerprint, substitute } from '../../plan/expression-walk';
import { connect, isCall, termsOf } from '../calls';
import { cannotFail, readsOnly, type Ids } from '../properties';

function alternativesOf(condition: Expression): Expression[][] {
  return termsOf('or', condition).map((alternative) => termsOf('and', alternative));
}

function anyOf(alternatives: readonly Expression[][]): Expression[] {
  if (alternatives.some((terms) => terms.length === 0)) return [];
  return [
    connect(
      'or',
      alternatives.map((terms) => connect('and', terms)),
    ),
  ];
}

/** `(a AND b) OR (a AND c)` as the terms `a` and `b OR c`. */
export function factorOut(condition: Expression): Expression[] {
  if (!isCall(condition, 'or')) return [condition];
  const alternatives = alternativesOf(condition);
  // A term that may fail is moved to the front only if it stood there.
  let common = alternatives[0].filter((term, index) => index === 0 || cannotFail(term));
  for (const terms of alternatives.slice(1)) {
    common = common.filter((term) =>
      terms.some((other) => fingerprint(other) === fingerprint(term)),
    );
    if (common.length === 0) return [condition];
  }
  const shared = new Set(common.map(fingerprint));
  return [
    ...common,
    ...anyOf(alternatives.map((terms) => terms.filter((term) => !shared.has(fingerprint(term))))),
  ];
}

/** What an OR over several tables says of the columns in `ids` alone. */
export function impliedFor(condition: Expression, ids: Ids): Expression[] {
  if (!isCall(condition, 'or')) return [];
  return anyOf(
    alternativesOf(condition).map((terms) =>
      terms.filter((term) => readsOnly(term, ids) && cannotFail(term)),
    ),
  );
}

/** From `a = b` among `equalities` and `a < 5` among `known`, the new condition `b < 5`. */
export function carriedOver(
  equalities: readonly Expression[],
  known: readonly Expression[],
): Expression[] {
  const pairs = equalities.flatMap((each) =>
    isCall(each, '=') && each.args.every((arg) => arg.kind === 'attribute')
      ? [each.args, each.args.toReversed()]
      : [],
  );
  if (pairs.length === 0) return [];
  const derived = known.flatMap((condition) => {
    const [column, other] = attributesOf([condition]);
    if (!column || other || isCall(condition, 'isnotnull') || !cannotFail(condition)) return [];
    return pairs
      .filter(([from]) => from.kind === 'attribute' && from.id === column.id)
      .map(([, to]) => substitute(condition, new Map([[column.id, to]])));
  });
  if (derived.length === 0) return [];
  const seen = new Set(known.map(fingerprint));
  return derived.filter((each) => !seen.has(fingerprint(each)) && seen.add(fingerprint(each)));
}
