import type { DataType, Field as ArrowField, Map_ } from 'apache-arrow';
import { nanosecondsLeave } from '../types/nanoseconds';
import { field, type Field, type SqlType } from '../types/sql-type';
import type { ArrowModule } from './module';

function exportType(arrow: ArrowModule, type: SqlType, timeZone: string): DataType {
  const child = (member: Field): ArrowField => exportField(arrow, member, timeZone);
  switch (type.kind) {
    case 'void':
      return new arrow.Null();
    case 'boolean':
      return new arrow.Bool();
    case 'tinyint':
      return new arrow.Int8();
    case 'smallint':
      return new arrow.Int16();
    case 'int':
      return new arrow.Int32();
    case 'bigint':
      return new arrow.Int64();
    case 'float':
      return new arrow.Float32();
    case 'double':
      return new arrow.Float64();
    case 'decimal':
      return new arrow.Decimal(type.scale, type.precision, 128);
    case 'string':
      return new arrow.Utf8();
    case 'binary':
      return new arrow.Binary();
    case 'date':
      return new arrow.DateDay();
    case 'timestamp':
      return new arrow.TimestampMicrosecond(timeZone);
    case 'timestamp_ntz':
      return new arrow.TimestampMicrosecond();
    case 'nanoTimestamp':
      throw nanosecondsLeave();
    case 'yearMonthInterval':
      return new arrow.IntervalYearMonth();
    case 'dayTimeInterval':
      return new arrow.DurationMicrosecond();
    case 'calendarInterval':
      return new arrow.IntervalMonthDayNano();
    case 'array':
      return new arrow.List(child(field('element', type.element, type.containsNull)));
    case 'struct':
      return new arrow.Struct(type.fields.map(child));
    case 'map': {
      const parts = [
        field('key', type.key, false),
        field('value', type.value, type.valueContainsNull),
      ];
      const entries: DataType = new arrow.Struct(parts.map(child));
      return new arrow.Map_(new arrow.Field('entries', entries as Map_['childType'], false));
    }
  }
}

export function exportField(arrow: ArrowModule, source: Field, timeZone: string): ArrowField {
  const { name, type, nullable } = source;
  return new arrow.Field(name, exportType(arrow, type, timeZone), nullable || type.kind === 'void');
}
