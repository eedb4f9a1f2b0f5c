// A value of a JSON text, written again without blanks and with its numbers as Java prints them.
import { formatDouble } from '../../types/number-text';
import { quote } from './escapes';
import { nonFiniteValue } from './lexer';
import type { Scanner, Token } from './scanner';

/** JSON has no number for NaN or an infinity, so those are strings. */
export function floatingText(value: number, format: (value: number) => string): string {
  return Number.isFinite(value) ? format(value) : `"${value}"`;
}

/** Reads the rest of the value that `token` started. */
export function rewrite(scanner: Scanner, token: Token): string {
  const parts: string[] = [];
  switch (token) {
    case 'object':
      while (scanner.nextName()) {
        parts.push(`${rewrite(scanner, 'string')}:${rewrite(scanner, scanner.value())}`);
      }
      return `{${parts.join(',')}}`;
    case 'array':
      while (scanner.nextElement()) parts.push(rewrite(scanner, scanner.value()));
      return `[${parts.join(',')}]`;
    case 'string':
      return quote(scanner.text(), 'surrogates');
    case 'integer':
      return String(BigInt(scanner.numeral()));
    case 'fraction':
      return floatingText(Number(scanner.numeral()), formatDouble);
    case 'nonFinite':
      return `"${nonFiniteValue(scanner.numeral())}"`;
    default:
      return token;
  }
}

/** `rewrite`, but a string is given without its quotes. */
export function valueText(scanner: Scanner, token: Token): string {
  return token === 'string' ? scanner.text() : rewrite(scanner, token);
}
