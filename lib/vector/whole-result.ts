import { checkFits, checkHeap } from './memory-limit';
import { resultBytes } from './size';
import type { Batch } from './vector';

const WHAT = 'The result';
const ADVICE = 'Read it with toLocalIterator() or toArrowBatches(), write it to files';
/** Below this, a look at the heap would cost more than the rows do. */
const WATCHED_BYTES = 1 << 16;

/** Watches the size of a result that an action keeps all of. */
export class WholeResult {
  #bytes = 0;

  constructor(private readonly limit = Infinity) {}

  /** To be called for each batch that is kept, or turned into objects that are. */
  add(batch: Batch): void {
    this.#bytes += resultBytes(batch);
    checkFits(this.#bytes, this.limit, WHAT, ADVICE);
    if (this.#bytes > WATCHED_BYTES) checkHeap(WHAT, ADVICE);
  }
}
