import { formatDecimal } from '../../types/decimal';
import { nanosecondsLeave } from '../../types/nanoseconds';
import type { SqlType } from '../../types/sql-type';
import type { CalendarInterval, MapValue, Value } from '../../types/value';
import type { Message } from '../protocol/schema';
import { SIMPLE_NAMES, toDataType } from './data-type';

type Literal = Message<'Literal'>;

function toLiterals(values: Value, type: SqlType): Literal[] {
  return (values as readonly Value[]).map((value) => toLiteral({ value, type }));
}

export function toLiteral({ value, type }: { value: Value; type: SqlType }): Literal {
  if (value === null) return { null: toDataType(type) };
  switch (type.kind) {
    case 'decimal':
      return { decimal: { ...type, value: formatDecimal(value as bigint, type.scale) } };
    case 'calendarInterval': {
      const { months, days, micros } = value as CalendarInterval;
      return { calendarInterval: { months, days, microseconds: micros } };
    }
    case 'yearMonthInterval':
    case 'dayTimeInterval':
      return { [type.kind]: value };
    case 'nanoTimestamp':
      throw nanosecondsLeave();
    case 'array':
      return {
        array: { elementType: toDataType(type.element), elements: toLiterals(value, type.element) },
      };
    case 'map': {
      const { keys, values } = value as MapValue;
      return {
        map: {
          ...toDataType(type).map,
          keys: toLiterals(keys, type.key),
          values: toLiterals(values, type.value),
        },
      };
    }
    case 'struct': {
      const elements = (value as readonly Value[]).map((member, index) =>
        toLiteral({ value: member, type: type.fields[index].type }),
      );
      return { struct: { structType: toDataType(type), elements } };
    }
    default:
      return { [SIMPLE_NAMES[type.kind]]: value };
  }
}
