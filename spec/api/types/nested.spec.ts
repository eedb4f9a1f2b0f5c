import { expect } from 'chai';
import {
  ArrayType,
  DataType,
  DayTimeIntervalType,
  DecimalType,
  IntegerType,
  LongType,
  MapType,
  StringType,
  StructField,
  StructType,
} from '../../../lib';
import { failureOf, session } from '../../support/answers';
import { printedBy } from '../../support/frames';

describe('data types', () => {
  const nested = () =>
    session().sql(`SELECT 1L l, 1.5 d, INTERVAL 1 DAY v, NULL z, array(named_struct('x', 1Y)) a,
      map(array('k'), named_struct('y', 1S)) m`);

  it('prints a schema down to a level', async () => {
    expect((await printedBy(() => nested().printSchema(2))).split('\n')).to.eql([
      'root',
      ' |-- l: long (nullable = false)',
      ' |-- d: decimal(2,1) (nullable = false)',
      ' |-- v: interval day (nullable = false)',
      ' |-- z: void (nullable = true)',
      ' |-- a: array (nullable = false)',
      ' |    |-- element: struct (containsNull = false)',
      ' |-- m: map (nullable = false)',
      ' |    |-- key: array',
      ' |    |-- value: struct (valueContainsNull = false)',
      '',
      '',
    ]);
  });

  it('writes DDL and JSON as Spark does', async () => {
    const schema = await nested().select('z', 'a').schema();
    expect(schema.toDDL()).to.equal('z VOID,a ARRAY<STRUCT<x: TINYINT NOT NULL>> NOT NULL');
    expect(JSON.parse(schema.get('a').dataType.json())).to.eql({
      type: 'array',
      containsNull: false,
      elementType: {
        type: 'struct',
        fields: [{ name: 'x', type: 'byte', nullable: false, metadata: {} }],
      },
    });
  });

  it('builds the same schema from classes and from DDL', () => {
    const built = new StructType([new StructField('id', new LongType(), false)])
      .add('price', new DecimalType(10, 2))
      .add('wait', new DayTimeIntervalType(DayTimeIntervalType.HOUR))
      .add('tags', new MapType(new StringType(), new ArrayType(new IntegerType())));
    const ddl =
      'id BIGINT NOT NULL, price DECIMAL(10,2), wait INTERVAL HOUR, tags MAP<STRING, ARRAY<INT>>';
    expect(built.equals(StructType.fromDDL(ddl))).to.equal(true);
    expect(built.equals(StructType.fromDDL(ddl.replace(' NOT NULL', '')))).to.equal(false);
    expect(StructType.fromDDL(ddl).get('price').dataType)
      .to.be.instanceOf(DecimalType)
      .and.include({ scale: 2 });
  });

  it('have a base class that cannot be made', async () => {
    const error = await failureOf(() => Reflect.construct(DataType, []));
    expect(error.errorClass).to.equal('UNSUPPORTED_OPERATION');
  });
});
