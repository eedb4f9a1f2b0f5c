import { internalError } from '../errors/spark-error';
import type { AggregateCall, Call, Expression } from '../plan/expression';
import { containsNode } from '../plan/expression-walk';
import type { AggregateFunction, FunctionDefinition, ScalarFunction } from './definition';
import { aggregateFunctions } from './aggregate';
import { arrayFunctions } from './array';
import { bitwiseFunctions } from './bitwise';
import { collectionFunctions } from './collection';
import { conditionalFunctions } from './conditional';
import { conversionFunctions } from './conversion';
import { csvFunctions } from './csv';
import { datetimeFunctions } from './datetime';
import { generatorFunctions } from './generator';
import { groupingFunctions } from './grouping';
import { hashFunctions } from './hash';
import { jsonFunctions } from './json';
import { lambdaFunctions } from './lambda';
import { mapFunctions } from './map';
import { mathFunctions } from './math';
import { miscFunctions } from './misc';
import { predicateFunctions } from './predicate';
import { statisticsFunctions } from './statistics';
import { stringFunctions } from './string';
import { structFunctions } from './struct';
import { urlFunctions } from './url';
import { userFunctions } from './user';
import { windowFunctions } from './window';

/** Every function, by the folder that declares it. */
export const FAMILIES: Readonly<Record<string, readonly FunctionDefinition[]>> = {
  aggregate: aggregateFunctions,
  array: arrayFunctions,
  bitwise: bitwiseFunctions,
  collection: collectionFunctions,
  conditional: conditionalFunctions,
  conversion: conversionFunctions,
  csv: csvFunctions,
  datetime: datetimeFunctions,
  generator: generatorFunctions,
  grouping: groupingFunctions,
  hash: hashFunctions,
  json: jsonFunctions,
  lambda: lambdaFunctions,
  map: mapFunctions,
  math: mathFunctions,
  misc: miscFunctions,
  predicate: predicateFunctions,
  statistics: statisticsFunctions,
  string: stringFunctions,
  struct: structFunctions,
  url: urlFunctions,
  user: userFunctions,
  window: windowFunctions,
};

const byName = new Map<string, FunctionDefinition>();
for (const definition of Object.values(FAMILIES).flat()) {
  for (const name of [definition.name, ...(definition.aliases ?? [])]) {
    if (byName.has(name)) throw internalError(`The function ${name} is declared twice`);
    byName.set(name, definition);
  }
}

/** The function with this lower-case name or alias, internal ones included. */
export function findFunction(name: string): FunctionDefinition | undefined {
  return byName.get(name);
}

/** The names and aliases that users can call. */
export function functionNames(): string[] {
  return [...byName].filter(([, { docs }]) => docs).map(([name]) => name);
}

export function definitionOf(call: AggregateCall): AggregateFunction;
export function definitionOf(call: Call): ScalarFunction;
export function definitionOf(call: Call | AggregateCall): FunctionDefinition;
export function definitionOf({ name }: Call | AggregateCall): FunctionDefinition {
  const definition = byName.get(name);
  if (!definition) throw internalError(`The catalogue has no function ${name}`);
  return definition;
}

export function isDeterministic(expression: Expression): boolean {
  return !containsNode(
    expression,
    (node) => node.kind === 'call' && definitionOf(node).nondeterministic === true,
  );
}
