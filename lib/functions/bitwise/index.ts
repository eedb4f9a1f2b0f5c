import type { FunctionDefinition } from '../definition';
import { bitmapAggregates } from './bitmap-aggregates';
import { bitmaps } from './bitmaps';
import { bits } from './bits';
import { operators } from './operators';
import { radix } from './radix';

export const bitwiseFunctions: readonly FunctionDefinition[] = [
  ...operators,
  ...bits,
  ...radix,
  ...bitmaps,
  ...bitmapAggregates,
];
