import { ParseException, SparkError } from '../../errors/spark-error';
import { evaluateOnce } from '../../evaluator/constant';
import { valueCaster } from '../../functions/conversion';
import { castCall } from '../../functions/resolve';
import { literal, type Literal } from '../../plan/expression';
import { STRING, typeSql } from '../../types/sql-type';
import type { Value } from '../../types/value';
import type { Context } from '../context';
import type { TermOf } from '../scope';

function valueOf({ type, text }: TermOf<'typedLiteral'>, context: Context): Value {
  const settings = { ...context.settings, ansi: false };
  if (!/^\s*[a-z]+\b/i.test(text)) return valueCaster(STRING, type, settings)(text);
  // Words such as 'today' need the clock, which only a whole cast has.
  context.progress.readsClock = true;
  return evaluateOnce(castCall('cast', literal(text, STRING), type, { settings }), context.now);
}

export function bindTypedLiteral(term: TermOf<'typedLiteral'>, context: Context): Literal {
  let cause: SparkError | undefined;
  try {
    const value = valueOf(term, context);
    if (value !== null) return literal(value, term.type);
  } catch (error) {
    if (!(error instanceof SparkError)) throw error;
    cause = error;
  }
  const message = `'${term.text}' is not a valid ${typeSql(term.type)}.`;
  throw new ParseException('INVALID_TYPED_LITERAL', message, cause && { cause });
}
