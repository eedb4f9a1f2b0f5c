// What has been seen at one place in many JSON documents, and the type that holds it all.
import * as sql from '../../types/sql-type';
import type { SqlType } from '../../types/sql-type';

/** The kinds of value, as bits. */
export const KINDS = {
  boolean: 1,
  long: 2,
  decimal: 4,
  double: 8,
  timestamp: 16,
  zoneless: 32,
  string: 64,
  array: 128,
  object: 256,
};

const NUMBERS = KINDS.long | KINDS.decimal | KINDS.double;
const TIMES = KINDS.timestamp | KINDS.zoneless;
const LONG_DIGITS = 20;

/** Plain data. The order in which values are seen makes no difference to it. */
export interface Shape {
  kinds: number;
  /** The most digits that a decimal has had on each side of the point. */
  wholeDigits: number;
  scale: number;
  element?: Shape;
  readonly members: { readonly name: string; readonly shape: Shape }[];
}

export function emptyShape(): Shape {
  return { kinds: 0, wholeDigits: 0, scale: 0, element: undefined, members: [] };
}

/** One shape for all that the others have seen. */
export function mergeShapes(shapes: readonly Shape[]): Shape {
  const merged = emptyShape();
  const members = new Map<string, Shape[]>();
  for (const each of shapes) {
    merged.kinds |= each.kinds;
    merged.wholeDigits = Math.max(merged.wholeDigits, each.wholeDigits);
    merged.scale = Math.max(merged.scale, each.scale);
    for (const { name, shape } of each.members) {
      if (!members.get(name)?.push(shape)) members.set(name, [shape]);
    }
  }
  for (const [name, same] of members) merged.members.push({ name, shape: mergeShapes(same) });
  const elements = shapes.flatMap(({ element }) => element ?? []);
  if (elements.length > 0) merged.element = mergeShapes(elements);
  return merged;
}

function numberType({ kinds, wholeDigits, scale }: Shape): SqlType {
  if (kinds === KINDS.long) return sql.BIGINT;
  const precision = Math.max(wholeDigits, kinds & KINDS.long ? LONG_DIGITS : 0) + scale;
  const isExact = !(kinds & KINDS.double) && precision <= sql.MAX_PRECISION;
  return isExact ? sql.decimalType(precision, scale) : sql.DOUBLE;
}

/** In order of name, without those that have no name or no type. */
export function fieldsOfShape({ members }: Shape, dropsNulls: boolean): sql.Field[] {
  const fields = members.flatMap(({ name, shape }) => {
    const type = name === '' ? undefined : typeOfShape(shape, dropsNulls);
    return type ? [sql.field(name, type)] : [];
  });
  return fields.sort(
    (left, right) => Number(left.name > right.name) - Number(left.name < right.name),
  );
}

/** An object without fields has no type, nor with `dropsNulls` has what was only ever null. */
export function typeOfShape(shape: Shape, dropsNulls: boolean): SqlType | undefined {
  const { kinds } = shape;
  if (kinds === 0) return dropsNulls ? undefined : sql.STRING;
  if (kinds === KINDS.boolean) return sql.BOOLEAN;
  if ((kinds & ~NUMBERS) === 0) return numberType(shape);
  if ((kinds & ~TIMES) === 0) return kinds & KINDS.timestamp ? sql.TIMESTAMP : sql.TIMESTAMP_NTZ;
  if (kinds === KINDS.array) {
    const element = typeOfShape(shape.element ?? emptyShape(), dropsNulls);
    return element && sql.arrayType(element);
  }
  if (kinds !== KINDS.object) return sql.STRING;
  const fields = fieldsOfShape(shape, dropsNulls);
  return fields.length > 0 ? sql.structType(fields) : undefined;
}
