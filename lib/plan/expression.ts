import type { Origin } from '../errors/origin';
import { BOOLEAN, INT, type Field, type SqlType } from '../types/sql-type';
import type { Value } from '../types/value';
import type { Relation } from './relation';
import type { Settings } from './settings';

/** A resolved expression: every name is bound and every type is known. */
export type Expression =
  Literal | Attribute | Call | Lambda | AggregateCall | WindowCall | Subquery;

interface Typed {
  readonly type: SqlType;
  readonly nullable: boolean;
}

export interface Literal extends Typed {
  readonly kind: 'literal';
  readonly value: Value;
}

/** A column or a lambda's parameter. Only `id` identifies it; the name is for people. */
export interface Attribute extends Field {
  readonly kind: 'attribute';
  readonly id: number;
}

/** What all uses of a function from the catalogue share. */
export interface Invocation extends Typed {
  /** The name or alias that was used, in lower case. */
  readonly name: string;
  readonly args: readonly Expression[];
  readonly settings: Settings;
  /** Plain data that the function's `resolve` worked out for its implementation. */
  readonly options?: unknown;
  readonly origin?: Origin;
}

/** A scalar function or a generator. Operators, casts and CASE are calls too. */
export interface Call extends Invocation {
  readonly kind: 'call';
  /** Set on a cast that coercion added, which generated column names leave out. */
  readonly implicit?: boolean;
}

/** An argument of a higher-order function. Its type is that of its body. */
export interface Lambda extends Typed {
  readonly kind: 'lambda';
  readonly parameters: readonly Attribute[];
  readonly body: Expression;
}

export interface AggregateCall extends Invocation {
  readonly kind: 'aggregate';
  readonly distinct: boolean;
  readonly filter?: Expression;
}

export interface SortKey<E = Expression> {
  readonly expression: E;
  readonly descending: boolean;
  readonly nullsFirst: boolean;
}

/** An offset is a constant that counts rows, or is a distance along the one sort key. */
export type FrameBound<E = Expression> =
  | { readonly kind: 'unboundedPreceding' | 'currentRow' | 'unboundedFollowing' }
  | { readonly kind: 'preceding' | 'following'; readonly offset: E };

export interface Frame<E = Expression> {
  readonly unit: 'rows' | 'range';
  readonly start: FrameBound<E>;
  readonly end: FrameBound<E>;
}

export interface WindowCall extends Typed {
  readonly kind: 'window';
  /** An aggregate, or a call of a window function such as `rank`. */
  readonly call: AggregateCall | Call;
  readonly partitionBy: readonly Expression[];
  readonly orderBy: readonly SortKey[];
  readonly frame: Frame;
}

/** A correlated subquery uses attributes that nothing inside `plan` produces. */
export interface Subquery extends Typed {
  readonly kind: 'subquery';
  readonly form: 'scalar' | 'exists' | 'in';
  readonly plan: Relation;
  /** The left side of IN: one value for each column of `plan`, of the same type. */
  readonly values: readonly Expression[];
}

/** An expression, and the attribute by which the operators above know its result. */
export interface Named<E extends Expression = Expression> {
  readonly attribute: Attribute;
  readonly expression: E;
}

export function literal(value: Value, type: SqlType): Literal {
  return { kind: 'literal', value, type, nullable: value === null };
}

export function intLiteral(value: number): Literal {
  return literal(value, INT);
}

export const TRUE = literal(true, BOOLEAN);
export const FALSE = literal(false, BOOLEAN);

let lastAttributeId = 0;

export function newAttribute({ name, type, nullable, metadata }: Field): Attribute {
  const id = ++lastAttributeId;
  return { kind: 'attribute', id, name, type, nullable, ...(metadata && { metadata }) };
}

/** Gives `expression` a new attribute. */
export function named<E extends Expression>(name: string, expression: E): Named<E> {
  const { type, nullable } = expression;
  return { attribute: newAttribute({ name, type, nullable }), expression };
}

/** Hands a column on under its own attribute. */
export function passThrough(attribute: Attribute): Named {
  return { attribute, expression: attribute };
}
