import type { Call, Frame } from '../../plan/expression';

export interface WindowImplementation {
  /** The one frame that the function works over, if it has one. It then needs an ORDER BY too. */
  frame?(call: Call): Frame | undefined;
}
