// The functions whose arguments are set apart by keywords, or are keywords.
import type { Term } from '../plan/unresolved-expression';
import type { Cursor } from './cursor';
import { dataType } from './data-type';
import { expression, valueExpression } from './expression';
import { isName } from './keywords';
import type { Token } from './lexer';
import { call, text } from './terms';

const TIME_UNITS =
  'YEAR QUARTER MONTH WEEK DAY DAYOFYEAR HOUR MINUTE SECOND MILLISECOND MICROSECOND'.split(' ');
const TRIMS = { BOTH: 'trim', LEADING: 'ltrim', TRAILING: 'rtrim' };

/** How often `key` stands directly inside the parentheses that follow the next token. */
function occurrences(cursor: Cursor, key: string): number {
  let count = 0;
  for (let ahead = 2; ; ahead++) {
    const token = cursor.peek(ahead);
    if (token.kind === 'end' || token.key === ')') return count;
    if (token.key === '(') ahead += token.span;
    else if (token.key === key && cursor.peek(ahead - 1).key !== 'DISTINCT') count++;
  }
}

function separatedBy(cursor: Cursor, required: string[], optional?: string): Term[] {
  const args = [valueExpression(cursor)];
  for (const key of required) {
    cursor.expect(key);
    args.push(valueExpression(cursor));
  }
  return optional && cursor.accept(optional) ? [...args, valueExpression(cursor)] : args;
}

type Form = readonly [name: string, args: Term[]];

function trim(cursor: Cursor): Form {
  const side = cursor.acceptOneOf('BOTH', 'LEADING', 'TRAILING') ?? 'BOTH';
  return [
    TRIMS[side],
    cursor.accept('FROM') ? [valueExpression(cursor)] : separatedBy(cursor, ['FROM']),
  ];
}

function extract(cursor: Cursor): Form {
  if (!isName(cursor.token) && cursor.token.kind !== 'string')
    throw cursor.unexpected('a field such as YEAR');
  const field = text(cursor.next().text);
  cursor.expect('FROM');
  return ['extract', [field, valueExpression(cursor)]];
}

function withUnit(cursor: Cursor, name: string): Form {
  if (!TIME_UNITS.includes(cursor.token.key)) {
    const message = `The unit must be one of ${TIME_UNITS.join(', ')}, without quotes.`;
    throw cursor.error('INVALID_PARAMETER_VALUE.DATETIME_UNIT', message);
  }
  const unit = text(cursor.next().text);
  cursor.expect(',');
  return [name, [unit, ...separatedBy(cursor, [','])]];
}

function hasUnit(cursor: Cursor): boolean {
  const unit = cursor.peek(2);
  return (
    (unit.kind === 'string' || TIME_UNITS.includes(unit.key)) && occurrences(cursor, ',') === 2
  );
}

function formOf(cursor: Cursor): ((cursor: Cursor) => Form) | undefined {
  const when = (applies: unknown, form: (cursor: Cursor) => Form): typeof form | undefined =>
    applies ? form : undefined;
  switch (cursor.token.key) {
    case 'EXTRACT':
      return when(occurrences(cursor, 'FROM'), extract);
    case 'TRIM':
      return when(occurrences(cursor, 'FROM'), trim);
    case 'SUBSTR':
    case 'SUBSTRING':
      return when(occurrences(cursor, 'FROM'), () => [
        'substring',
        separatedBy(cursor, ['FROM'], 'FOR'),
      ]);
    case 'OVERLAY':
      return when(occurrences(cursor, 'PLACING'), () => [
        'overlay',
        separatedBy(cursor, ['PLACING', 'FROM'], 'FOR'),
      ]);
    case 'POSITION':
      return when(occurrences(cursor, 'IN') && !occurrences(cursor, ','), () => [
        'locate',
        separatedBy(cursor, ['IN']),
      ]);
    case 'TIMESTAMPADD':
    case 'DATEADD':
    case 'DATE_ADD':
      return when(hasUnit(cursor), () => withUnit(cursor, 'timestampadd'));
    case 'TIMESTAMPDIFF':
    case 'DATEDIFF':
    case 'DATE_DIFF':
    case 'TIMEDIFF':
      return when(hasUnit(cursor), () => withUnit(cursor, 'timestampdiff'));
    default:
      return undefined;
  }
}

function cast(cursor: Cursor, first: Token): Term {
  cursor.expect('(');
  const value = expression(cursor);
  cursor.expect('AS');
  const type = dataType(cursor);
  cursor.expect(')');
  return { kind: 'cast', value, type, try: first.key === 'TRY_CAST', origin: cursor.since(first) };
}

/** The call that starts at the next word, unless it is written like any other. */
export function specialForm(cursor: Cursor): Term | undefined {
  const first = cursor.token;
  if (cursor.acceptOneOf('CAST', 'TRY_CAST')) return cast(cursor, first);
  const form = formOf(cursor);
  if (!form) return undefined;
  cursor.next();
  const [name, args] = cursor.parenthesized(() => cursor.nested(form));
  return call(name, args, cursor.since(first));
}
