import type { FunctionDefinition } from '../definition';
import { approximateCountFunctions } from './approximate-count';
import { approximatePercentile } from './approximate-percentile';
import { collectFunctions } from './collect';
import { extremeByFunctions } from './extreme-by';
import { histogram } from './histogram';
import { listagg } from './listagg';
import { mode } from './mode';
import { percentileFunctions } from './percentile';
import { product } from './product';
import { regressionFunctions } from './regression';
import { spreadFunctions } from './spread';

export const statisticsFunctions: readonly FunctionDefinition[] = [
  approximatePercentile,
  histogram,
  listagg,
  mode,
  product,
  ...approximateCountFunctions,
  ...collectFunctions,
  ...extremeByFunctions,
  ...percentileFunctions,
  ...regressionFunctions,
  ...spreadFunctions,
];
