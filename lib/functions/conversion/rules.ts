// Which casts Spark allows, and which of them may give NULL.
import { AnalysisException } from '../../errors/spark-error';
import type { Expression } from '../../plan/expression';
import type { Settings } from '../../plan/settings';
import { castMayGiveNull, castsLosslessly, isExactNumeric } from '../../types/cast-safety';
import {
  isAnsiInterval,
  isDatetime,
  isIntegral,
  isNanoTimestamp,
  isNested,
  isNumeric,
  typeSql,
  type SqlType,
} from '../../types/sql-type';

export type CastName = 'cast' | 'try_cast';

/** `try` follows the rules of `ansi`, and gives NULL where that fails. */
export type CastMode = 'ansi' | 'legacy' | 'try';

export function castMode(name: string, { ansi }: Settings): CastMode {
  return name === 'try_cast' ? 'try' : ansi ? 'ansi' : 'legacy';
}

function canCastNested(from: SqlType, to: SqlType, mode: CastMode): boolean {
  const member = (one: SqlType, other: SqlType, nullable: boolean, allowed: boolean): boolean =>
    canCast(one, other, mode) &&
    (allowed || !(nullable || (mode !== 'ansi' && castMayGiveNull(one, other))));
  if (from.kind === 'array' && to.kind === 'array') {
    return member(from.element, to.element, from.containsNull, to.containsNull);
  }
  if (from.kind === 'map' && to.kind === 'map') {
    return (
      member(from.key, to.key, false, false) &&
      member(from.value, to.value, from.valueContainsNull, to.valueContainsNull)
    );
  }
  if (from.kind !== 'struct' || to.kind !== 'struct') return false;
  return (
    from.fields.length === to.fields.length &&
    from.fields.every(({ type, nullable }, at) =>
      member(type, to.fields[at].type, nullable, to.fields[at].nullable),
    )
  );
}

function canCastWithoutAnsi(from: SqlType, to: SqlType): boolean {
  if (to.kind === 'binary') return isIntegral(from);
  if (to.kind === 'boolean') return from.kind === 'date' || from.kind === 'timestamp';
  if (to.kind === 'timestamp') return from.kind === 'boolean';
  return from.kind === 'date' && isNumeric(to);
}

export function canCast(from: SqlType, to: SqlType, mode: CastMode): boolean {
  if (from.kind === 'void' || to.kind === 'string') return true;
  if (isNested(from) || isNested(to)) return canCastNested(from, to, mode);
  if (from.kind === to.kind) return true;
  if (from.kind === 'string') return to.kind !== 'void';
  if ((isDatetime(from) || isNanoTimestamp(from)) && isDatetime(to)) return true;
  if (isAnsiInterval(from)) return isExactNumeric(to);
  if (isAnsiInterval(to)) return isExactNumeric(from);
  const numberLike = (type: SqlType): boolean =>
    isNumeric(type) || type.kind === 'boolean' || type.kind === 'timestamp';
  if ((isNumeric(from) && numberLike(to)) || (numberLike(from) && isNumeric(to))) return true;
  return mode === 'legacy' && canCastWithoutAnsi(from, to);
}

function refusal(from: SqlType, to: SqlType, mode: CastMode): [kind: string, advice: string] {
  if (mode !== 'legacy' && isNumeric(from) && to.kind === 'date') {
    return ['CAST_WITH_FUNC_SUGGESTION', ' Use `date_from_unix_date` for a number of days.'];
  }
  if (mode !== 'legacy' && from.kind === 'date' && isNumeric(to)) {
    return ['CAST_WITH_FUNC_SUGGESTION', ' Use `unix_date` for the number of days.'];
  }
  return mode === 'ansi' && canCast(from, to, 'legacy')
    ? ['CAST_WITH_CONF_SUGGESTION', ' It is allowed when spark.sql.ansi.enabled is false.']
    : ['CAST_WITHOUT_SUGGESTION', ''];
}

/** Raises `DATATYPE_MISMATCH` unless the cast is allowed. */
export function checkCast(from: SqlType, to: SqlType, name: CastName, settings: Settings): void {
  const mode = castMode(name, settings);
  if (canCast(from, to, mode)) return;
  const [kind, advice] = refusal(from, to, mode);
  const message = `There is no cast from ${typeSql(from)} to ${typeSql(to)}.${advice}`;
  throw new AnalysisException(`DATATYPE_MISMATCH.${kind}`, message);
}

export function castIsNullable(name: CastName, value: Expression, to: SqlType): boolean {
  if (value.nullable) return true;
  if (name === 'cast') return castMayGiveNull(value.type, to);
  return (
    !(value.type.kind === 'string' && to.kind === 'binary') && !castsLosslessly(value.type, to)
  );
}
