// The part of Spark Connect's protocol that we use. A field is written as its number and its type,
// with `[]` if it repeats. A map is a list of key and value pairs, as it is on the wire.
// `npm run test:spark` checks all of it against the descriptors in pyspark.
import { EXPRESSION_ENUMS, EXPRESSION_MESSAGES } from './expression-messages';
import { RELATION_ENUMS, RELATION_MESSAGES } from './relation-messages';
import { SERVICE_ENUMS, SERVICE_MESSAGES, type METHODS } from './service-messages';

export const MESSAGES = { ...EXPRESSION_MESSAGES, ...RELATION_MESSAGES, ...SERVICE_MESSAGES };
export const ENUMS = { ...EXPRESSION_ENUMS, ...RELATION_ENUMS, ...SERVICE_ENUMS };

export interface Scalars {
  bool: boolean;
  int32: number;
  int64: bigint;
  float: number;
  double: number;
  string: string;
  bytes: Uint8Array;
}

type Messages = typeof MESSAGES;
type Enums = typeof ENUMS;
export type MessageName = keyof Messages;

type ValueOf<Type> = Type extends keyof Scalars
  ? Scalars[Type]
  : Type extends keyof Enums
    ? keyof Enums[Type]
    : Type extends MessageName
      ? Message<Type>
      : Type extends `${infer Element}[]`
        ? readonly ValueOf<Element>[]
        : never;

/** A message as a plain object. A field that is absent stays `undefined`, and has no default. */
export type Message<Name extends MessageName> = {
  readonly [Key in keyof Messages[Name]]?: Messages[Name][Key] extends `${number} ${infer Type}`
    ? ValueOf<Type>
    : never;
};

export type Method = keyof typeof METHODS;
export type Request<M extends Method> = Message<(typeof METHODS)[M][0]>;
export type Response<M extends Method> = Message<(typeof METHODS)[M][1]>;
export type Relation = Message<'Relation'>;
export type Expression = Message<'Expression'>;
