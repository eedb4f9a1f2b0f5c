import { newAttribute, passThrough, type Attribute, type Call } from '../plan/expression';
import { withChanges } from '../plan/expression-walk';
import type { Relation } from '../plan/relation';
import { outputOf } from '../plan/relation-walk';
import type { Term } from '../plan/unresolved-expression';
import type { Query } from '../plan/unresolved-relation';
import type { Field } from '../types/sql-type';
import type { Aggregation } from './queries/aggregation';

/** A column as queries can name it. */
export interface BoundColumn {
  readonly name: string;
  readonly lowerName: string;
  readonly qualifier: readonly string[];
  readonly attribute: Attribute;
  /** The same for as long as the column is handed on, even where its attribute changes. */
  readonly lineage: number;
}

export interface Columns {
  readonly columns: readonly BoundColumn[];
  /** The keys that USING merged away, which a qualified name still finds. */
  readonly hidden: readonly BoundColumn[];
  /** The query that gave these columns, and its inputs. `df.col()` is looked up in them. */
  readonly query?: Query;
  readonly sources?: readonly Columns[];
  /** Where a sort or a filter looks for a column that is no longer among these. */
  readonly below?: Columns;
  /** The column that these calls of `window` or `session_window` stand for. A star leaves it out. */
  readonly timeWindow?: {
    readonly column: BoundColumn;
    readonly call: Call;
    readonly terms: readonly Term[];
  };
}

/** An analyzed query. `relation` gives the attributes of its columns, in any order, among others. */
export interface Bound extends Columns {
  readonly relation: Relation;
  /** Set while a sort or a filter can still add aggregates. */
  readonly aggregation?: Aggregation;
  readonly depth?: number;
}

let lastLineage = 0;

export function newColumn(attribute: Attribute, name = attribute.name): BoundColumn {
  return { name, lowerName: name.toLowerCase(), qualifier: [], attribute, lineage: ++lastLineage };
}

/** The same column under a new attribute. */
export function reissued(column: BoundColumn, changes: Partial<Field> = {}): BoundColumn {
  const attribute = newAttribute({ ...column.attribute, name: column.name, ...changes });
  return { ...column, attribute };
}

export function nullableColumn(column: BoundColumn): BoundColumn {
  return withChanges(column, { attribute: withChanges(column.attribute, { nullable: true }) });
}

/** A relation with all of its columns under their own names. */
export function boundOf(relation: Relation): Bound {
  return { relation, columns: outputOf(relation).map((each) => newColumn(each)), hidden: [] };
}

/** The columns of `input` over a relation that hands all of them on. */
export function over(input: Bound, relation: Relation): Bound {
  return { relation, columns: input.columns, hidden: input.hidden, below: input.below };
}

export function oneRow(): Bound {
  return boundOf({ kind: 'values', output: [], rows: [[]] });
}

export function attributeOf({ attribute, name }: BoundColumn): Attribute {
  return attribute.name === name ? attribute : { ...attribute, name };
}

/** A relation that gives the visible columns, in order, and nothing else. */
export function exactRelation({ relation, columns }: Bound): Relation {
  const output = outputOf(relation);
  const inPlace = ({ attribute, name }: BoundColumn, index: number): boolean =>
    attribute.id === output[index].id && name === output[index].name;
  if (output.length === columns.length && columns.every(inPlace)) return relation;
  return { kind: 'project', input: relation, columns: columns.map(attributeOf).map(passThrough) };
}
