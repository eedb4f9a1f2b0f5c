import { valueCaster } from '../../functions/conversion';
import type { Settings } from '../../plan/settings';
import { STRING, type SqlType } from '../../types/sql-type';
import type { Value } from '../../types/value';

// The types that travel as text read the same in every session.
const SETTINGS: Settings = { ansi: true, timeZone: 'UTC', caseSensitive: false, conf: {} };

export function textWriter(type: SqlType): (value: Value) => Value {
  return valueCaster(type, STRING, SETTINGS);
}

/** Gives NULL for a text that is no value of the type. */
export function textReader(type: SqlType): (text: string) => Value {
  return valueCaster(STRING, type, SETTINGS, 'try_cast');
}
