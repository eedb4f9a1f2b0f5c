// Turns groups of the schema into arrays, maps and structs, by the format's rules for old files too.
import type { Settings } from '../../plan/settings';
import { arrayType, field, mapType, structType, type SqlType } from '../../types/sql-type';
import type { SchemaNode } from './footer';
import { leafType, unsupportedType, type LeafType } from './leaf-type';
import { Converted, Repetition } from './metadata';

/** A column, or a part of a nested one. Plain data. */
export interface Column {
  readonly type: SqlType;
  /** The least definition level at which it is not null. */
  readonly definitionLevel: number;
  readonly children: readonly Column[];
  /** For an array or map, the levels at which it has an element. */
  readonly element?: Levels;
  readonly leaf?: Leaf;
}

export interface Levels {
  readonly definitionLevel: number;
  readonly repetitionLevel: number;
}

export interface Leaf extends LeafType, Levels {
  readonly column: number;
}

export function leavesOf({ leaf, children }: Column): Leaf[] {
  return leaf ? [leaf] : children.flatMap(leavesOf);
}

/** `repeated` is the node that occurs once for each element. */
function collection(type: SqlType, repeated: SchemaNode, children: readonly Column[]): Column {
  const { definitionLevel, repetitionLevel } = repeated;
  const element = { definitionLevel, repetitionLevel };
  return { type, definitionLevel: definitionLevel - 1, children, element };
}

/** Old writers made the repeated node the element itself, instead of a wrapper around it. */
function isElement({ name, children }: SchemaNode, list: SchemaNode): boolean {
  if (children.length !== 1 || children[0].repetition === Repetition.Repeated) return true;
  return name === 'array' || name === `${list.name}_tuple`;
}

export function columnOf(top: SchemaNode, settings: Settings): Column {
  const listOf = (repeated: SchemaNode, element: Column): Column =>
    collection(arrayType(element.type), repeated, [element]);

  const asField = (node: SchemaNode): Column =>
    node.repetition === Repetition.Repeated ? listOf(node, asValue(node)) : asValue(node);

  const asValue = (node: SchemaNode): Column => {
    const { children, logical, converted, column, definitionLevel, repetitionLevel } = node;
    if (column !== undefined) {
      const leaf = {
        ...leafType(node, top.name, settings),
        column,
        definitionLevel,
        repetitionLevel,
      };
      return { type: leaf.type, definitionLevel, children: [], leaf };
    }
    if (logical?.variant) throw unsupportedType(top.name, 'VARIANT');
    if (children.length === 0) throw unsupportedType(top.name, 'of a group with no fields');
    const [inner] = children;
    const wraps = children.length === 1 && inner.repetition === Repetition.Repeated;
    const isMap =
      logical?.map || converted === Converted.Map || converted === Converted.MapKeyValue;
    if (wraps && isMap && inner.children.length === 2) {
      const [key, value] = inner.children.map(asField);
      return collection(mapType(key.type, value.type), inner, [key, value]);
    }
    if (wraps && (isMap || logical?.list || converted === Converted.List)) {
      return listOf(inner, isElement(inner, node) ? asValue(inner) : asField(inner.children[0]));
    }
    const members = children.map(asField);
    const type = structType(members.map((member, at) => field(children[at].name, member.type)));
    return { type, definitionLevel, children: members };
  };
  return asField(top);
}
