import type { FunctionDefinition } from '../definition';
import { averages } from './average';
import { counts } from './count';
import { extremes } from './extremes';
import { positionals } from './first-last';
import { sums } from './sum';

export const aggregateFunctions: readonly FunctionDefinition[] = [
  ...counts,
  ...sums,
  ...averages,
  ...extremes,
  ...positionals,
];
