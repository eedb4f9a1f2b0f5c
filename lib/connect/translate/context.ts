import type { Result } from '../../backend/backend';
import type { Observer, Query } from '../../plan/unresolved-relation';
import type { Field } from '../../types/sql-type';
import type { Relation } from '../protocol/schema';
import type { Expressions } from './expression';
import type { Data } from './local-data';

/** What translating a plan may need from the session that it is for. */
export interface Server {
  analyze(query: Query): Promise<readonly Field[]>;
  execute(query: Query): Promise<Result>;
  data(data: Data): Promise<Relation>;
  /** Notes whom to tell when metrics of this name arrive. */
  observe(observer: Observer): void;
  /** Makes sure that a function exists, if it is one that Spark lacks. */
  define(name: string): Promise<void>;
}

/** What the translation of one node works with. */
export interface Context {
  readonly server: Server;
  readonly expressions: Expressions;
  readonly relation: (query: Query) => Promise<Relation>;
  readonly text: (sql: string) => string;
}
