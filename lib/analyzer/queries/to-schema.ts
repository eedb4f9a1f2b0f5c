import { literal, newAttribute, type Expression } from '../../plan/expression';
import {
  isDatetime,
  isNested,
  isNumeric,
  typeSql,
  type Field,
  type SqlType,
} from '../../types/sql-type';
import { boundOf, type Bound } from '../bound';
import type { Context } from '../context';
import { columnsNamed, quoted } from '../names';
import { builderIn, refusal } from '../scope';
import { unknownColumn } from '../terms/column';
import { reshape } from './reshape';

/** Whether SQL would store a value of one type in a column of the other. */
function isStorable(from: SqlType, to: SqlType): boolean {
  if (from.kind === 'void' || from.kind === to.kind) return true;
  if (to.kind === 'string') return !isNested(from);
  return (isNumeric(from) && isNumeric(to)) || (isDatetime(from) && isDatetime(to));
}

function valueFor({ name, type, nullable }: Field, input: Bound, context: Context): Expression {
  const found = columnsNamed(input.columns, name, context.settings);
  if (found.length > 1) {
    throw refusal(
      'AMBIGUOUS_COLUMN_OR_FIELD',
      `${found.length} columns are called ${quoted(name)}.`,
    );
  }
  if (found.length === 0) {
    if (nullable) return literal(null, type);
    throw unknownColumn([name], input);
  }
  const [{ attribute }] = found;
  if (attribute.nullable && !nullable) {
    const message = `${quoted(name)} may be NULL, but the schema says that it may not.`;
    throw refusal('NULLABLE_COLUMN_OR_FIELD', message);
  }
  const build = builderIn(context).with({ ansi: true });
  return reshape(attribute, type, build, (value, target) => {
    if (isStorable(value.type, target)) return build.cast(value, target);
    const message = `${quoted(name)} holds ${typeSql(value.type)} where ${typeSql(target)} is wanted.`;
    throw refusal('INVALID_COLUMN_OR_FIELD_DATA_TYPE', message);
  });
}

/** `df.to(schema)` */
export function bindToSchema(fields: readonly Field[], input: Bound, context: Context): Bound {
  const columns = fields.map((target) => {
    const expression = valueFor(target, input, context);
    const inherited = expression.kind === 'attribute' ? expression.metadata : undefined;
    const metadata = inherited ? { ...inherited, ...target.metadata } : target.metadata;
    return {
      attribute: newAttribute({ ...target, nullable: expression.nullable, metadata }),
      expression,
    };
  });
  return boundOf({ kind: 'project', input: input.relation, columns });
}
