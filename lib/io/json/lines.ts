import { Byte } from '../../functions/json/byte';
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
  if (scanner.reset(chunk.bytes, start, end).peek() === Byte.End) return;
  for (; ; start = scanner.at) {
    let reason: string | undefined;
    try {
      reason = consumer.take(true);
    } catch (error) {
      return consumer.reject({ chunk, start, end }, faultOf(error));
    }
    if (reason !== undefined) consumer.tookPart?.({ chunk, start, end }, reason);
    if (scanner.peek() === Byte.Comma) scanner.at++;
    const next = scanner.peek();
    if (next === Byte.End) return;
    if (!readsOn || (next !== Byte.OpenBrace && next !== Byte.OpenBracket)) {
      return consumer.ignore?.({ chunk, start: scanner.at, end });
    }
  }
}
