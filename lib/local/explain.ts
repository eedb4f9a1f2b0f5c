import type { ActionOptions } from '../backend/backend';
import { profile } from '../exec/execute';
import { generatedCode } from '../exec/generated-code';
import { Estimator } from '../optimizer/joins/estimator';
import { printPlan, printQuery } from '../optimizer/printing';
import type { Relation } from '../plan/relation';
import type { ExplainMode, Query } from '../plan/unresolved-relation';
import { typeName } from '../types/sql-type';
import type { Planned } from './planning';
import { executionContext } from './running';

function section(title: string, text: string): string {
  return `== ${title} ==\n${text.trimEnd()}\n`;
}

function codeSections(plan: Relation): string[] {
  const loops = generatedCode(plan);
  return loops.map(({ operator, text }, index) =>
    section(
      `Loop ${index + 1} of ${loops.length}`,
      `${printPlan(operator).split('\n')[0]}\n\n${text}`,
    ),
  );
}

function rowEstimates(): (operator: Relation) => string {
  const estimator = new Estimator();
  return (operator) => `about ${Math.round(estimator.rows(operator))} rows`;
}

async function measuredPlan(planned: Planned, options: ActionOptions): Promise<string> {
  const profiles = await profile(planned.plan(), executionContext(planned, options));
  return printPlan(planned.plan(), (operator) => {
    const measured = profiles.get(operator);
    return measured ? `${measured.rows} rows in ${measured.milliseconds.toFixed(1)} ms` : 'fused';
  });
}

/** Only the mode `analyze` runs the query. */
export async function explain(
  query: Query,
  planned: Planned,
  mode: ExplainMode,
  options: ActionOptions,
): Promise<string> {
  const tree =
    mode === 'analyze'
      ? await measuredPlan(planned, options)
      : printPlan(planned.plan(), mode === 'cost' ? rowEstimates() : undefined);
  const physical = section('Physical Plan', tree);
  if (mode === 'codegen') return [physical, ...codeSections(planned.plan())].join('\n');
  if (mode !== 'extended') return physical;
  const columns = planned.fields.map(({ name, type }) => `${name}: ${typeName(type)}`).join(', ');
  return [
    section('Parsed Logical Plan', printQuery(query)),
    section('Analyzed Logical Plan', `${columns}\n${printPlan(planned.relation)}`),
    physical,
  ].join('\n');
}
