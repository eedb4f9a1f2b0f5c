import type { FunctionDefinition } from '../definition';
import { operators } from './arithmetic/operators';
import { abs, negative, positive } from './arithmetic/unary';
import { elementaryFunctions } from './elementary';
import { factorial } from './factorial';
import { randomFunctions } from './random';
import { roundingFunctions } from './round';
import { signum } from './signum';
import { widthBucket } from './width-bucket';

export const mathFunctions: readonly FunctionDefinition[] = [
  ...operators,
  ...elementaryFunctions,
  ...roundingFunctions,
  ...randomFunctions,
  abs,
  factorial,
  negative,
  positive,
  signum,
  widthBucket,
];
