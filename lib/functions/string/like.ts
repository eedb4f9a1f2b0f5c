import { AnalysisException } from '../../errors/spark-error';
import type { Call } from '../../plan/expression';
import { BOOLEAN, STRING } from '../../types/sql-type';
import { bytesEqual } from '../../wasm/bytes';
import { i32 } from '../../wasm/instructions';
import type { I32 } from '../../wasm/node';
import type { Bytes } from '../../wasm/operand';
import type { Resolver, ScalarFunction } from '../definition';
import type { Emitter, RowCode } from '../emitter';
import { checkArity, signature } from '../signature';
import { stringLiteral } from './arguments';
import { matchesLike, parseLikePattern } from './like-pattern';
import { remembering } from './remember';
import { dropBytes, endsWith, findBytes, startsWith } from './scan';

const DEFAULT_ESCAPE = '\\';
const MAX_COMPILED_SEGMENTS = 32;

const escapeOf = (call: Call): string => call.options as string;

const resolve: Resolver = (written, context) => {
  checkArity(written, context, 2, 3);
  const escape = written.length > 2 ? context.constant(written[2]) : DEFAULT_ESCAPE;
  if (typeof escape !== 'string' || escape.length !== 1) {
    throw new AnalysisException(
      'INVALID_ESCAPE_CHAR',
      `The escape of \`${context.name}\` must be a constant string of one character.`,
    );
  }
  return { ...signature([STRING, STRING], BOOLEAN)(written.slice(0, 2), context), options: escape };
};

/** Matches plain texts that had a `%` between each two. */
function matchTexts(code: RowCode, text: Bytes, texts: readonly string[]): I32 {
  const constant = (value: string): Bytes => code.parameter(value, STRING);
  const [first, last] = [texts[0], texts[texts.length - 1]];
  if (texts.length === 1) return bytesEqual(code, text, constant(first));
  const matched = code.let(i32.const(0), 'matched');
  code.block((fail) => {
    let rest = text;
    if (first) {
      const prefix = constant(first);
      code.branch(fail, i32.eqz(startsWith(code, rest, prefix)));
      rest = dropBytes(code, rest, prefix.length);
    }
    if (last) {
      const suffix = constant(last);
      code.branch(fail, i32.eqz(endsWith(code, rest, suffix)));
      rest = { start: rest.start, length: code.let(i32.sub(rest.length, suffix.length)) };
    }
    for (const needle of texts.slice(1, -1).filter(Boolean).map(constant)) {
      const offset = code.let(findBytes(rest, needle), 'offset');
      code.branch(fail, i32.lt_s(offset, 0));
      rest = dropBytes(code, rest, i32.add(offset, needle.length));
    }
    code.set(matched, 1);
  });
  return matched;
}

function emitLike(call: Call): Emitter | undefined {
  const pattern = call.args[1];
  if (pattern.kind !== 'literal' || typeof pattern.value !== 'string') return undefined;
  const segments = parseLikePattern(pattern.value, escapeOf(call));
  if (segments.length > MAX_COMPILED_SEGMENTS || segments.flat().includes(null)) return undefined;
  const texts = segments.map((segment) => segment.join(''));
  return (code, text: Bytes) => matchTexts(code, text, texts);
}

export const likeFunctions: readonly ScalarFunction[] = [
  {
    name: 'like',
    docs: {
      usage: 'str LIKE pattern [ESCAPE char]',
      summary: 'Whether all of `str` fits a pattern, where `_` is any character and `%` any text.',
      example: ["'flintframe' LIKE 'f_int%'", 'true'],
    },
    resolve,
    display([text, pattern], call) {
      const escape = escapeOf(call);
      return `${text} LIKE ${pattern}${escape === DEFAULT_ESCAPE ? '' : ` ESCAPE '${escape}'`}`;
    },
    emit: emitLike,
    evaluate(call) {
      const parse = remembering((pattern) => parseLikePattern(pattern, escapeOf(call)));
      return (text: string, pattern: string) => matchesLike(text, parse(pattern));
    },
  },
  {
    name: 'ilike',
    docs: {
      usage: 'str ILIKE pattern [ESCAPE char]',
      summary: 'LIKE, with both sides in lower case.',
      example: ["'Flintframe' ILIKE 'FLINT%'", 'true'],
    },
    resolve,
    rewrite(ilike, { call }) {
      const lowered = ilike.args.map((arg) => call('lower', arg));
      return call('like', ...lowered, stringLiteral(escapeOf(ilike)));
    },
  },
];
