import type { Column, ColumnOrLiteral } from './column';

export type Condition = Column<boolean | null>;

/** The part of `Column` whose methods are each one operator or function of SQL. */
export abstract class ColumnOperators {
  /** Calls a function with this column first. @internal */
  abstract applyFunction(name: string, ...others: readonly unknown[]): Column;

  /** `=`, which is NULL if either side is. */
  eq(other: ColumnOrLiteral): Condition {
    return this.applyFunction('=', other);
  }

  /** `!=`, which is NULL if either side is. */
  neq(other: ColumnOrLiteral): Condition {
    return this.eq(other).not();
  }

  /** `>` */
  gt(other: ColumnOrLiteral): Condition {
    return this.applyFunction('>', other);
  }

  /** `>=` */
  gte(other: ColumnOrLiteral): Condition {
    return this.applyFunction('>=', other);
  }

  /** `<` */
  lt(other: ColumnOrLiteral): Condition {
    return this.applyFunction('<', other);
  }

  /** `<=` */
  lte(other: ColumnOrLiteral): Condition {
    return this.applyFunction('<=', other);
  }

  /** `<=>`, to which NULL equals NULL. */
  eqNullSafe(other: ColumnOrLiteral): Column<boolean> {
    return this.applyFunction('<=>', other);
  }

  /** The same as `eq`. */
  equalTo(other: ColumnOrLiteral): Condition {
    return this.eq(other);
  }

  /** The same as `neq`. */
  notEqual(other: ColumnOrLiteral): Condition {
    return this.neq(other);
  }

  /** The same as `gte`. */
  geq(other: ColumnOrLiteral): Condition {
    return this.gte(other);
  }

  /** The same as `lte`. */
  leq(other: ColumnOrLiteral): Condition {
    return this.lte(other);
  }

  /** `AND`, in three-valued logic. */
  and(other: ColumnOrLiteral): Condition {
    return this.applyFunction('and', other);
  }

  /** `OR`, in three-valued logic. */
  or(other: ColumnOrLiteral): Condition {
    return this.applyFunction('or', other);
  }

  /** `NOT` */
  not(): Condition {
    return this.applyFunction('not');
  }

  /** `+` */
  plus(other: ColumnOrLiteral): Column {
    return this.applyFunction('+', other);
  }

  /** `-` */
  minus(other: ColumnOrLiteral): Column {
    return this.applyFunction('-', other);
  }

  /** `*` */
  multiply(other: ColumnOrLiteral): Column {
    return this.applyFunction('*', other);
  }

  /** `/`, which gives a DOUBLE for integers. */
  divide(other: ColumnOrLiteral): Column {
    return this.applyFunction('/', other);
  }

  /** `%`, whose result has the sign of this column. */
  mod(other: ColumnOrLiteral): Column {
    return this.applyFunction('%', other);
  }

  /** Unary `-` */
  negate(): Column {
    return this.applyFunction('negative');
  }

  /** `&` */
  bitwiseAND(other: ColumnOrLiteral): Column {
    return this.applyFunction('&', other);
  }

  /** `|` */
  bitwiseOR(other: ColumnOrLiteral): Column {
    return this.applyFunction('|', other);
  }

  /** `^` */
  bitwiseXOR(other: ColumnOrLiteral): Column {
    return this.applyFunction('^', other);
  }

  /** Whether the value is NULL. */
  isNull(): Column<boolean> {
    return this.applyFunction('isnull');
  }

  /** Whether there is a value. */
  isNotNull(): Column<boolean> {
    return this.applyFunction('isnotnull');
  }

  /** Whether the value is NaN. NULL is not. */
  isNaN(): Column<boolean> {
    return this.applyFunction('isnan');
  }

  /** Whether the value lies between the bounds, both included. */
  between(lowerBound: ColumnOrLiteral, upperBound: ColumnOrLiteral): Condition {
    return this.gte(lowerBound).and(this.lte(upperBound));
  }

  /** Whether the string holds `other`. */
  contains(other: ColumnOrLiteral): Condition {
    return this.applyFunction('contains', other);
  }

  /** Whether the string starts with `other`. */
  startswith(other: ColumnOrLiteral): Condition {
    return this.applyFunction('startswith', other);
  }

  /** Whether the string ends with `other`. */
  endswith(other: ColumnOrLiteral): Condition {
    return this.applyFunction('endswith', other);
  }

  /** SQL's LIKE, where `%` is any text and `_` any one character. */
  like(other: Column | string): Condition {
    return this.applyFunction('like', other);
  }

  /** LIKE, ignoring case. */
  ilike(other: Column | string): Condition {
    return this.applyFunction('ilike', other);
  }

  /** Whether a Java regular expression matches anywhere in the string. */
  rlike(other: Column | string): Condition {
    return this.applyFunction('rlike', other);
  }

  /** `length` characters from `startPos`, which counts from 1. */
  substr(startPos: Column | number, length: Column | number): Column {
    return this.applyFunction('substr', startPos, length);
  }
}
