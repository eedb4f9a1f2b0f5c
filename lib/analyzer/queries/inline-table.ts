import { AnalysisException, SparkError } from '../../errors/spark-error';
import { evaluateOnce, isConstant } from '../../evaluator/constant';
import { literal, newAttribute, type Expression } from '../../plan/expression';
import type { Term } from '../../plan/unresolved-expression';
import { commonType, FIXED_RULES } from '../../types/coercion';
import { typeSql, type SqlType } from '../../types/sql-type';
import { boundOf, type Bound } from '../bound';
import { columnName } from '../column-name';
import type { Context } from '../context';
import { builderIn, NO_COLUMNS, refusal, type Scope } from '../scope';
import { bindTerm } from '../terms/bind-term';

function bindCell(term: Term, scope: Scope): Expression {
  const cell = bindTerm(term, scope);
  if (cell.kind === 'literal' || isConstant(cell)) return cell;
  throw refusal(
    'INVALID_INLINE_TABLE.CANNOT_EVALUATE_EXPRESSION_IN_INLINE_TABLE',
    `VALUES holds constants, and ${columnName(cell, scope.context.settings)} is not one.`,
    term.origin,
  );
}

function columnType(cells: readonly Expression[], index: number): SqlType {
  const types = [...new Set(cells.map(({ type }) => type))];
  const common = commonType(types, FIXED_RULES);
  if (common) return common;
  throw refusal(
    'INVALID_INLINE_TABLE.INCOMPATIBLE_TYPES_IN_INLINE_TABLE',
    `Column ${index + 1} of VALUES mixes ${[...new Set(types.map(typeSql))].join(', ')}.`,
  );
}

function evaluated(cell: Expression, type: SqlType, { now, settings }: Context): Expression {
  try {
    return literal(evaluateOnce(cell, now), type);
  } catch (cause) {
    if (!(cause instanceof SparkError)) throw cause;
    throw new AnalysisException(
      'INVALID_INLINE_TABLE.FAILED_SQL_EXPRESSION_EVALUATION',
      `${columnName(cell, settings)} in VALUES has no value: ${cause.message}`,
      { cause },
    );
  }
}

export function bindInlineTable(terms: readonly (readonly Term[])[], context: Context): Bound {
  const scope: Scope = { context, clause: 'VALUES', input: NO_COLUMNS };
  const cells = terms.map((row) => row.map((term) => bindCell(term, scope)));
  const uneven = cells.findIndex((row) => row.length !== cells[0].length);
  if (uneven >= 0) {
    throw refusal(
      'INVALID_INLINE_TABLE.NUM_COLUMNS_MISMATCH',
      `Row ${uneven + 1} of VALUES has ${cells[uneven].length} value(s), not ${cells[0].length}.`,
    );
  }
  const output = cells[0].map((_, index) => {
    const column = cells.map((row) => row[index]);
    const type = columnType(column, index);
    const nullable = column.some((cell) => cell.nullable);
    return newAttribute({ name: `col${index + 1}`, type, nullable });
  });
  const build = builderIn(context);
  const rows = cells.map((row) =>
    row.map((cell, index) => {
      const { type } = output[index];
      const isNull = cell.kind === 'literal' && cell.value === null;
      return evaluated(isNull ? cell : build.cast(cell, type), type, context);
    }),
  );
  return boundOf({ kind: 'values', output, rows });
}
