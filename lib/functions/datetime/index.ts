import type { FunctionDefinition } from '../definition';
import { temporalOperator } from './arithmetic';
import { dateArithmeticFunctions } from './date-arithmetic';
import { wallClockFunctions } from './wall-clock';

export const datetimeFunctions: readonly FunctionDefinition[] = [
  temporalOperator,
  ...wallClockFunctions,
  ...dateArithmeticFunctions,
];
