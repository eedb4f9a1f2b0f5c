// The names that Spark makes up for columns that have none.
import { definitionOf } from '../functions/catalogue';
import { valueCaster } from '../functions/conversion';
import type { ScalarFunction } from '../functions/definition';
import type { AggregateCall, Call, Expression, SortKey } from '../plan/expression';
import type { Settings } from '../plan/settings';
import { formatBigDecimal } from '../types/decimal';
import { STRING, type SqlType } from '../types/sql-type';
import type { MapValue, Value } from '../types/value';

const labels = new WeakMap<Expression, () => string>();

/** A copy of `expression` that names show as `label`, for what only its spelling tells. */
export function labelled<E extends Expression>(expression: E, label: () => string): E {
  const copy = { ...expression };
  labels.set(copy, label);
  return copy;
}

function literalText(value: Value, type: SqlType, settings: Settings): string {
  if (value === null) return 'NULL';
  const text = (): string => valueCaster(type, STRING, settings)(value) as string;
  switch (type.kind) {
    case 'string':
    case 'boolean':
    case 'int':
    case 'bigint':
      return String(value);
    case 'decimal':
      return formatBigDecimal(value as bigint, type.scale);
    case 'binary':
      return `X'${Buffer.from(value as Uint8Array)
        .toString('hex')
        .toUpperCase()}'`;
    case 'date':
    case 'timestamp':
    case 'timestamp_ntz':
      return `${type.kind.toUpperCase()} '${text()}'`;
    case 'calendarInterval':
      return `INTERVAL '${text()}'`;
    case 'array': {
      const elements = (value as Value[]).map((each) => literalText(each, type.element, settings));
      return `ARRAY(${elements.join(', ')})`;
    }
    case 'map': {
      const { keys, values } = value as MapValue;
      const entries = keys.flatMap((key, index) => [
        literalText(key, type.key, settings),
        literalText(values[index], type.value, settings),
      ]);
      return `MAP(${entries.join(', ')})`;
    }
    default:
      return text();
  }
}

function callText(call: Call | AggregateCall, settings: Settings): string {
  if (call.kind === 'call' && call.implicit) return columnName(call.args[0], settings);
  const args = call.args.map((arg) => columnName(arg, settings));
  const { display } = definitionOf(call) as ScalarFunction;
  const text = display?.(args, call as Call) ?? `${call.name}(${args.join(', ')})`;
  if (call.kind === 'call') return text;
  const marked =
    call.distinct && !text.includes('(DISTINCT ') ? text.replace('(', '(DISTINCT ') : text;
  return call.filter ? `${marked} FILTER (WHERE ${columnName(call.filter, settings)})` : marked;
}

export function sortKeyText(key: SortKey, settings: Settings): string {
  const order = `${key.descending ? 'DESC' : 'ASC'} NULLS ${key.nullsFirst ? 'FIRST' : 'LAST'}`;
  return `${columnName(key.expression, settings)} ${order}`;
}

/** The name of a column that holds `expression`, as it is straight after binding. */
export function columnName(expression: Expression, settings: Settings): string {
  const label = labels.get(expression);
  if (label) return label();
  switch (expression.kind) {
    case 'literal':
      return literalText(expression.value, expression.type, settings);
    case 'attribute':
      return expression.name;
    case 'call':
    case 'aggregate':
      return callText(expression, settings);
    case 'lambda': {
      const parameters = expression.parameters.map(() => ', namedlambdavariable()');
      return `lambdafunction(${columnName(expression.body, settings)}${parameters.join('')})`;
    }
    case 'window':
      return `${callText(expression.call, settings)} OVER ()`;
    case 'subquery':
      return `${expression.form}subquery()`;
  }
}
