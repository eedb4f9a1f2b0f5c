import type { FunctionDefinition } from '../definition';
import { arrayLambdas } from './arrays';
import { mapLambdas } from './maps';
import { quantifiers } from './quantifiers';
import { reduce } from './reduce';
import { arraySort } from './sort';

export const lambdaFunctions: readonly FunctionDefinition[] = [
  ...arrayLambdas,
  ...mapLambdas,
  ...quantifiers,
  arraySort,
  reduce,
];
