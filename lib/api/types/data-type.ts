import { inspect } from 'node:util';
import { SparkError } from '../../errors/spark-error';
import { parseTypeOrSchema } from '../../sql';
import { typeName, type SqlType } from '../../types/sql-type';
import { wrongType } from '../arguments';
import { jsonName, typeToJson, type TypeJson } from '../../types/type-json';

/**
 * The type of a column. Wherever one is expected, its name in SQL works too.
 *
 * @example
 * new ArrayType(new IntegerType()).simpleString(); // 'array<int>'
 */
export abstract class DataType {
  /** @internal */
  abstract readonly sqlType: SqlType;

  constructor() {
    if (new.target !== DataType) return;
    const message = 'DataType is only a base class. Make a type such as new IntegerType().';
    throw new SparkError('UNSUPPORTED_OPERATION', message);
  }

  /** The type as SQL names it, such as `array<int>`. */
  simpleString(): string {
    return typeName(this.sqlType);
  }

  /** The name of the kind of type, such as `integer` or `array`. */
  typeName(): string {
    return jsonName(this.sqlType);
  }

  /** The type in the form that Spark keeps in files. */
  jsonValue(): TypeJson {
    return typeToJson(this.sqlType);
  }

  json(): string {
    return JSON.stringify(this.jsonValue());
  }

  /** Whether `other` is the same type, in what may be null too. */
  equals(other: DataType): boolean {
    return other instanceof DataType && other.json() === this.json();
  }

  toString(): string {
    return this.simpleString();
  }

  /** @internal */
  [inspect.custom](): string {
    return `${this.constructor.name}<${this.simpleString()}>`;
  }
}

/** The argument `name`, which is a `DataType` or a type in SQL. */
export function checkType(name: string, value: unknown): SqlType {
  if (value instanceof DataType) return value.sqlType;
  if (typeof value === 'string') return parseTypeOrSchema(value);
  throw wrongType(name, "a type such as 'int' or new IntegerType()", value);
}
