/** A value whose type only the engine knows. It is `any` so that reading it needs no cast. */
// eslint-disable-next-line @typescript-eslint/no-explicit-any
export type Unknown = any;

/** Stands for the type that the column `Name` has in whichever DataFrame it is used with. */
export interface Reference<Name extends string> {
  readonly __column: Name;
}
