import { cancellation } from '../../errors/cancellation';
import type { Notice } from '../../io';
import { pause } from '../../vector/pause';
import { reclaimPast } from '../../vector/reclaim';
import { garbageAllowance, type Budget } from '../spill/budget';
import { Store } from '../spill/store';

/** The rows that an operator gave and the microseconds that it took, summed over threads. */
export type Meter = BigInt64Array;
export const [METER_ROWS, METER_MICROS] = [0, 1];

export function newMeter(): Meter {
  return new BigInt64Array(new SharedArrayBuffer(16));
}

/** What a job is told about its query. */
export interface JobSettings {
  readonly batchSize: number;
  readonly budget: Budget;
  /** Becomes 1 when the job's result is no longer wanted. */
  readonly stop: Int32Array;
  /** Is charged the time that no step's meter is. */
  readonly meter?: Meter;
  /** Is counted up, if anyone watches the query's progress. */
  readonly finishedSegments?: Int32Array;
}

/** A running job's view of its query. */
export class Control {
  readonly batchSize: number;
  readonly budget: Budget;
  readonly store: Store;
  /** Gathers what the job finds wrong with its files. */
  readonly notices: Notice[] = [];
  #charged = performance.now();

  /** A job on the calling thread shares it with the user's program. */
  constructor(
    private readonly settings: JobSettings,
    readonly onCallingThread: boolean,
    newFile: () => string | Promise<string>,
  ) {
    this.batchSize = settings.batchSize;
    this.budget = settings.budget;
    this.store = new Store(settings.budget, newFile);
  }

  /** To be called between batches. Throws if the job is to stop; else await what it gives. */
  pause(): Promise<void> | undefined {
    if (Atomics.load(this.settings.stop, 0)) throw cancellation();
    reclaimPast(garbageAllowance(this.budget));
    return this.onCallingThread ? pause() : undefined;
  }

  finishSegment(): void {
    if (this.settings.finishedSegments) Atomics.add(this.settings.finishedSegments, 0, 1);
  }

  /** For a job that has been waiting, which is no operator's time. */
  restartClock(): void {
    this.#charged = performance.now();
  }

  /** Puts the time since the last charge down to an operator. */
  charge(meter = this.settings.meter, rows = 0): void {
    if (!meter) return;
    const now = performance.now();
    Atomics.add(meter, METER_ROWS, BigInt(rows));
    Atomics.add(meter, METER_MICROS, BigInt(Math.round(1000 * (now - this.#charged))));
    this.#charged = now;
  }
}
