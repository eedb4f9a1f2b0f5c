import type { Column } from '../../column';
import { invoke } from '../invoke';

/**
 * A random number from 0 up to 1. A seed gives what Spark gives in one partition.
 *
 * @example
 * df.select(F.rand(7));
 */
export function rand(seed?: number | bigint): Column {
  return invoke('rand', seed);
}

/**
 * Another name for `rand`.
 *
 * @example
 * df.select(F.random(7));
 */
export function random(seed?: number | bigint): Column {
  return invoke('random', seed);
}

/**
 * A random number from the standard normal distribution.
 *
 * @example
 * df.select(F.randn(7));
 */
export function randn(seed?: number | bigint): Column {
  return invoke('randn', seed);
}

/**
 * A random number between two constants, of their type.
 *
 * @example
 * df.select(F.uniform(1, 100));
 */
export function uniform(
  min: Column | number | bigint,
  max: Column | number | bigint,
  seed?: Column | number | bigint,
): Column {
  return invoke('uniform', min, max, seed);
}
