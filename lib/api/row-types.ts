import type { Column } from './column';

/** A value whose type only the engine knows. It is `any` so that reading it needs no cast. */
// eslint-disable-next-line @typescript-eslint/no-explicit-any
export type Unknown = any;

/** Stands for the type that the column `Name` has in whichever DataFrame it is used with. */
export interface Reference<Name extends string> {
  readonly __column: Name;
}

/** A row of which nothing is known. */
export type Row = Record<string, Unknown>;

/** Any string, with the known column names offered by the editor. */
export type NameIn<R> = Extract<keyof R, string> | (string & {});

export type ColumnIn<R> = NameIn<R> | Column;

/** A column, or its position from 1. */
export type KeyIn<R> = ColumnIn<R> | number;

/** A name that is not simply one column's: a star, a path into a struct, or a quoted name. */
type Pattern = `${string}${'*' | '.' | '`'}${string}`;

/** A name that `R` is known to have, unless `R` is unknown or the name is not a simple one. */
export type StrictName<R> = Extract<keyof R, string> | Pattern;

export type ValueAt<R, Name> = Name extends keyof R ? R[Name] : Unknown;

interface Entry<Name = PropertyKey, Value = unknown> {
  name: Name;
  value: Value;
}

type KnownPart<T> = { [Name in keyof T as Exact<Name>]: T[Name] };
type EntriesOf<T, Name = keyof T> = Name extends keyof T
  ? T[Name] extends infer Value
    ? Entry<Name, Value>
    : never
  : never;

/**
 * One object type, rebuilt from a union of its entries. It keeps no link to the types that it came
 * from, which would otherwise nest past the compiler's limit in a long chain.
 */
type Flat<T> =
  | EntriesOf<KnownPart<T>>
  | (string extends keyof T ? Entry<string, Unknown> : never) extends infer Each extends Entry
  ? { [Member in Each as Member['name']]: Member['value'] }
  : never;

type IsAny<T> = 0 extends 1 & T ? true : false;

/** Whether a name's type stands for many names, as `string` does. */
type IsVague<Name extends PropertyKey> =
  Record<never, never> extends Record<Name, 1> ? true : false;

type ItemOf<List extends readonly unknown[]> = Unlisted<List[number]>;
type Unlisted<Item> = Item extends readonly (infer Inner)[] ? Inner : Item;

type GivenName<Item> = Item extends string
  ? Item
  : Item extends Column<Unknown, infer Name>
    ? Name
    : never;
type Exact<Name> = Name extends string ? (IsVague<Name> extends true ? never : Name) : never;
type KnownName<Item> = Exclude<Exact<GivenName<Item>>, Pattern>;

type Resolved<R, Value> =
  IsAny<Value> extends true
    ? Unknown
    : [Value] extends [Reference<infer Name>]
      ? ValueAt<R, Name>
      : Value;
type ValueOf<R, Item> = Item extends Column<infer Value> ? Resolved<R, Value> : ValueAt<R, Item>;

/** `Row` if any of the items adds columns whose names are not known. */
type OpenIfVague<Item> = true extends (
  Item extends unknown ? ([KnownName<Item>] extends [never] ? true : false) : never
)
  ? Row
  : unknown;

export type Selected<R, List extends readonly unknown[]> = Flat<
  ('*' extends ItemOf<List> ? (string extends ItemOf<List> ? unknown : R) : unknown) & {
    [Item in ItemOf<List> as KnownName<Item>]: ValueOf<R, Item>;
  } & OpenIfVague<Exclude<ItemOf<List>, '*'>>
>;

/** Unlike `Omit`, this keeps the known columns of a row that has unknown ones too. */
type Without<R, Name> = { [Key in keyof R as Key extends Name ? never : Key]: R[Key] };

export type Dropped<R, List extends readonly unknown[]> = Flat<Without<R, KnownName<ItemOf<List>>>>;

export type WithColumns<R, Added> = Flat<
  Without<R, Exact<keyof Added>> & {
    [Name in keyof Added]: Name extends Exact<Name> ? ValueOf<R, Added[Name]> : Unknown;
  }
>;

export type Renamed<R, Names extends Record<string, string>> = Flat<
  Without<R, Exact<keyof Names>> & {
    [Old in keyof Names as Names[Old]]: Names[Old] extends Exact<Names[Old]>
      ? ValueAt<R, Old>
      : Unknown;
  }
>;

export type Named<List extends readonly unknown[]> = Record<ItemOf<List> & string, Unknown>;

type LeftJoin = 'left' | 'leftouter' | 'left_outer';
type RightJoin = 'right' | 'rightouter' | 'right_outer';
type FullJoin = 'outer' | 'full' | 'fullouter' | 'full_outer';
type FilteringJoin = 'semi' | 'leftsemi' | 'left_semi' | 'anti' | 'leftanti' | 'left_anti';

/** The kinds of join, under all of Spark's names for them. */
export type JoinType = 'inner' | 'cross' | LeftJoin | RightJoin | FullJoin | FilteringJoin;

type Padded<R, When, Key> = { [Name in keyof R]: R[Name] | (Name extends Key ? never : When) };
type NullIf<How, Outer> = How extends Outer ? null : never;

export type Joined<Left, Right, How, Key = never> = [How] extends [FilteringJoin]
  ? Left
  : Flat<
      Padded<Left, NullIf<How, RightJoin | FullJoin>, Key> &
        Padded<Without<Right, Exact<keyof Left>>, NullIf<How, LeftJoin | FullJoin>, never>
    >;

type Opaque = Date | Uint8Array;

/** A value as it comes back from the engine, which has no `undefined`. */
export type Stored<T> =
  IsAny<T> extends true
    ? Unknown
    : T extends undefined
      ? null
      : T extends Opaque
        ? T
        : T extends readonly (infer Element)[]
          ? Stored<Element>[]
          : T extends ReadonlyMap<infer Key, infer Value>
            ? Map<Stored<Key>, Stored<Value>>
            : T extends object
              ? { -readonly [Key in keyof T & string]: Stored<T[Key]> }
              : T;

type Element<Values> = Values extends Uint32Array
  ? bigint
  : Values extends BigUint64Array
    ? string
    : Values extends ArrayLike<infer Value>
      ? Stored<Value>
      : never;

export type RowOfColumns<Columns> = {
  -readonly [Name in keyof Columns]: Element<Columns[Name]>;
} & {};

type WithNumbers<T> =
  IsAny<T> extends true
    ? Unknown
    : T extends bigint
      ? number
      : T extends Opaque
        ? T
        : T extends Map<infer Key, infer Value>
          ? Map<WithNumbers<Key>, WithNumbers<Value>>
          : { [Key in keyof T]: WithNumbers<T[Key]> };

export type Collected<R, Options> = Options extends { bigint: 'number' } ? WithNumbers<R> : R;
