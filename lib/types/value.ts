/**
 * One value inside the engine. Its form follows from its type:
 *
 * | Type | Form |
 * | --- | --- |
 * | BOOLEAN | `boolean` |
 * | TINYINT, SMALLINT, INT, FLOAT, DOUBLE | `number` |
 * | BIGINT | `bigint` |
 * | DECIMAL | the unscaled `bigint` |
 * | STRING, BINARY | `string` (see `utf8.ts` for invalid bytes), `Uint8Array` |
 * | DATE | `number` of days since 1970 |
 * | TIMESTAMP, TIMESTAMP_NTZ | `bigint` of microseconds since 1970 |
 * | TIMESTAMP_LTZ(9) | `bigint` of nanoseconds since 1970 |
 * | year-month, day-time interval | `number` of months, `bigint` of microseconds |
 * | ARRAY, STRUCT | an array of the elements, or of the fields in order |
 * | MAP, calendar interval | `MapValue`, `CalendarInterval` |
 */
export type Value =
  | null
  | boolean
  | number
  | bigint
  | string
  | Uint8Array
  | CalendarInterval
  | MapValue
  | readonly Value[];

export interface CalendarInterval {
  readonly months: number;
  readonly days: number;
  readonly micros: bigint;
}

export interface MapValue {
  readonly keys: readonly Value[];
  readonly values: readonly Value[];
}
