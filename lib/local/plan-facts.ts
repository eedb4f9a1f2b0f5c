import { fileUri } from '../analyzer/input-files';
import { planDigest } from '../analyzer/plan-digest';
import type { PlanFacts } from '../backend/backend';
import { childrenOf } from '../plan/expression-walk';
import type { Relation } from '../plan/relation';
import { expressionsOf, inputsOf } from '../plan/relation-walk';
import type { Query } from '../plan/unresolved-relation';
import { storageLevelOf } from './caches';
import { meaningOf, type Planned } from './planning';

function inputFiles({ relation }: Planned): string[] {
  const paths = new Set<string>();
  // A set goes on to what is added while it is walked.
  const plans = new Set<Relation>([relation]);
  for (const plan of plans) {
    if (plan.kind === 'fileScan') for (const { path } of plan.source.files) paths.add(path);
    if (plan.kind === 'cached') plans.add(plan.entry.plan);
    for (const input of inputsOf(plan)) plans.add(input);
    const expressions = new Set(expressionsOf(plan));
    for (const expression of expressions) {
      if (expression.kind === 'subquery') plans.add(expression.plan);
      for (const child of childrenOf(expression)) expressions.add(child);
    }
  }
  return [...paths].map(fileUri);
}

/** A frame that is only the name of a view is cached when the view is. */
function namedQuery(query: Query, { catalog, configuration }: Planned): Query | undefined {
  const meaning = meaningOf(query);
  return meaning.kind === 'table'
    ? catalog.findView(meaning.parts, configuration.settings)?.query
    : undefined;
}

export const PLAN_FACTS: {
  [Fact in keyof PlanFacts]: (planned: Planned, query: Query) => PlanFacts[Fact];
} = {
  inputFiles,
  isLocal: (_, query) => meaningOf(query).kind === 'data',
  semanticHash: ({ relation }) => planDigest(relation).readInt32LE(),
  storageLevel: (planned, query) => storageLevelOf(query, namedQuery(query, planned) ?? query),
};
