import { END } from '../../functions/json/lexer';
import { COMMA, OPEN_BRACE, OPEN_BRACKET } from '../../functions/json/syntax';
import type { TextChunk } from '../text/chunks';
import { faultOf, type Consumer } from './consumer';

/**
 * Reads a line, which holds a record or an array of them. Spark drops whatever follows that; with
 * `readsOn`, further records are taken.
 */
export function readLine(
  consumer: Consumer,
  chunk: TextChunk,
  start: number,
  end: number,
  readsOn: boolean,
): void {
  const { scanner } = consumer;
  if (scanner.reset(chunk.bytes, start, end).peek() === END) return;
  for (; ; start = scanner.at) {
    let reason: string | undefined;
    try {
      reason = consumer.take(true);
    } catch (error) {
      return consumer.reject({ chunk, start, end }, faultOf(error));
    }
    if (reason !== undefined) consumer.tookPart?.({ chunk, start, end }, reason);
    if (scanner.peek() === COMMA) scanner.at++;
    const next = scanner.peek();
    if (next === END) return;
    if (!readsOn || (next !== OPEN_BRACE && next !== OPEN_BRACKET)) {
      return consumer.ignore?.({ chunk, start: scanner.at, end });
    }
  }
}
