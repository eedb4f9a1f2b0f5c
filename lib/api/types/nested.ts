import { schemaTree } from '../../display/schema-tree';
import { SparkError } from '../../errors/spark-error';
import { parseSchema } from '../../sql';
import { nanosecondsLeave } from '../../types/nanoseconds';
import { checkNesting } from '../../types/nesting';
import * as sql from '../../types/sql-type';
import {
  checkArray,
  checkBoolean,
  checkInt,
  checkRecord,
  checkString,
  wrongType,
} from '../arguments';
import { checkType, DataType } from './data-type';
import { fieldToJson } from '../../types/type-json';
import {
  DAY_TIME_UNITS,
  DayTimeIntervalType,
  DecimalType,
  YEAR_MONTH_UNITS,
  YearMonthIntervalType,
} from './parameterized';
import * as simple from './simple';

/**
 * ARRAY, collected as an `Array`.
 *
 * @example new ArrayType(new StringType())
 */
export class ArrayType extends DataType {
  readonly elementType: DataType;
  /** @internal */
  readonly sqlType: sql.SqlType;

  constructor(
    elementType: DataType | string,
    readonly containsNull = true,
  ) {
    super();
    this.elementType = asDataType('elementType', elementType);
    this.sqlType = sql.arrayType(
      this.elementType.sqlType,
      checkBoolean('containsNull', containsNull),
    );
  }
}

/**
 * MAP, collected as a `Map`.
 *
 * @example new MapType(new StringType(), new IntegerType())
 */
export class MapType extends DataType {
  readonly keyType: DataType;
  readonly valueType: DataType;
  /** @internal */
  readonly sqlType: sql.SqlType;

  constructor(
    keyType: DataType | string,
    valueType: DataType | string,
    readonly valueContainsNull = true,
  ) {
    super();
    this.keyType = asDataType('keyType', keyType);
    this.valueType = asDataType('valueType', valueType);
    checkBoolean('valueContainsNull', valueContainsNull);
    this.sqlType = sql.mapType(this.keyType.sqlType, this.valueType.sqlType, valueContainsNull);
  }
}

type Metadata = Readonly<Record<string, unknown>>;

/**
 * A column of a schema, or a field of a struct.
 *
 * @example new StructField('id', new LongType(), false)
 */
export class StructField {
  readonly name: string;
  readonly dataType: DataType;
  readonly nullable: boolean;
  readonly metadata: Metadata;

  constructor(name: string, dataType: DataType | string, nullable = true, metadata: Metadata = {}) {
    this.name = checkString('name', name);
    this.dataType = asDataType('dataType', dataType);
    this.nullable = checkBoolean('nullable', nullable);
    this.metadata = checkRecord('metadata', metadata);
  }

  /** The name and the type, as in `id:bigint`. */
  simpleString(): string {
    return `${this.name}:${this.dataType.simpleString()}`;
  }

  /** The field in the form that Spark keeps in files. */
  jsonValue(): Record<string, unknown> {
    return fieldToJson(plainField(this));
  }
}

function plainField({ name, dataType, nullable, metadata }: StructField): sql.Field {
  return {
    name,
    type: dataType.sqlType,
    nullable,
    ...(Object.keys(metadata).length > 0 && { metadata }),
  };
}

function checkField(value: unknown): StructField {
  if (!(value instanceof StructField)) throw wrongType('fields', 'a list of StructFields', value);
  return value;
}

/**
 * The schema of a DataFrame, or a STRUCT, which is collected as a plain object.
 *
 * @example new StructType().add('id', 'bigint', false).add('name', new StringType())
 */
export class StructType extends DataType {
  readonly fields: StructField[];

  constructor(fields: readonly StructField[] = []) {
    super();
    this.fields = checkArray('fields', fields).map(checkField);
  }

  /** Reads a schema such as `id BIGINT NOT NULL, name STRING`. */
  static fromDDL(ddl: string): StructType {
    return schemaOf(parseSchema(checkString('ddl', ddl)));
  }

  /** @internal */
  get sqlType(): sql.StructType {
    return sql.structType(this.fields.map(plainField));
  }

  get names(): string[] {
    return this.fields.map(({ name }) => name);
  }

  /** The same as `names`. */
  fieldNames(): string[] {
    return this.names;
  }

  /** Adds a field to this struct, and returns the struct. */
  add(field: StructField): this;
  add(field: string, dataType: DataType | string, nullable?: boolean, metadata?: Metadata): this;
  add(
    field: StructField | string,
    dataType?: DataType | string,
    nullable?: boolean,
    metadata?: Metadata,
  ): this {
    const type = dataType as DataType | string;
    this.fields.push(
      field instanceof StructField ? field : new StructField(field, type, nullable, metadata),
    );
    return this;
  }

  /** The field with this name. */
  get(name: string): StructField {
    checkString('name', name);
    const found = this.fields.find((each) => each.name === name);
    if (found) return found;
    const message = `There is no field ${name} among ${this.names.join(', ')}.`;
    throw new SparkError('FIELD_NOT_FOUND', message);
  }

  /** The schema as `fromDDL` reads it. */
  toDDL(): string {
    return this.sqlType.fields
      .map(
        ({ name, type, nullable }) =>
          `${sql.quoteIfNeeded(name)} ${sql.typeSql(type)}${nullable ? '' : ' NOT NULL'}`,
      )
      .join(',');
  }

  /** The schema as `printSchema` prints it, down to `maxDepth` levels if that is above zero. */
  treeString(maxDepth = 0): string {
    return schemaTree(
      this.sqlType.fields,
      checkInt('maxDepth', maxDepth) > 0 ? maxDepth : Infinity,
    );
  }

  [Symbol.iterator](): Iterator<StructField> {
    return this.fields.values();
  }
}

export function schemaOf(fields: readonly sql.Field[]): StructType {
  return new StructType(
    fields.map(
      ({ name, type, nullable, metadata }) =>
        new StructField(name, dataTypeOf(type), nullable, metadata),
    ),
  );
}

const SIMPLE_CLASSES: Readonly<Record<sql.SimpleType['kind'], new () => DataType>> = {
  void: simple.NullType,
  boolean: simple.BooleanType,
  tinyint: simple.ByteType,
  smallint: simple.ShortType,
  int: simple.IntegerType,
  bigint: simple.LongType,
  float: simple.FloatType,
  double: simple.DoubleType,
  string: simple.StringType,
  binary: simple.BinaryType,
  date: simple.DateType,
  timestamp: simple.TimestampType,
  timestamp_ntz: simple.TimestampNTZType,
  calendarInterval: simple.CalendarIntervalType,
};

function dataTypeOf(type: sql.SqlType): DataType {
  switch (type.kind) {
    case 'decimal':
      return new DecimalType(type.precision, type.scale);
    case 'yearMonthInterval':
      return new YearMonthIntervalType(
        YEAR_MONTH_UNITS.indexOf(type.start),
        YEAR_MONTH_UNITS.indexOf(type.end),
      );
    case 'dayTimeInterval':
      return new DayTimeIntervalType(
        DAY_TIME_UNITS.indexOf(type.start),
        DAY_TIME_UNITS.indexOf(type.end),
      );
    case 'nanoTimestamp':
      throw nanosecondsLeave();
    case 'array':
      return new ArrayType(dataTypeOf(type.element), type.containsNull);
    case 'map':
      return new MapType(dataTypeOf(type.key), dataTypeOf(type.value), type.valueContainsNull);
    case 'struct':
      return schemaOf(type.fields);
    default:
      return new SIMPLE_CLASSES[type.kind]();
  }
}

function asDataType(name: string, value: unknown): DataType {
  const type = checkNesting(checkType(name, value));
  return value instanceof DataType ? value : dataTypeOf(type);
}

/** The argument `name`, which is a `StructType` or a schema in DDL. */
export function checkSchema(name: string, value: unknown): readonly sql.Field[] {
  if (value instanceof StructType) return value.sqlType.fields;
  if (typeof value === 'string') return parseSchema(value);
  throw wrongType(name, "a StructType or a string such as 'id INT, name STRING'", value);
}
