import { describePlace, type Place } from './text/place';

/** Something wrong with the data that does not stop the query. Plain data. */
export interface Notice {
  /** What was counted, such as `Damaged rows`. Notices on one topic become one warning. */
  readonly topic: string;
  readonly count: number;
  /** The first case: where it is and what to do. */
  readonly example: string;
  /** The line of the first case, if `example` does not say where it is. */
  readonly place?: Place;
}

export function warn(message: string): void {
  process.emitWarning(message, 'FlintframeWarning');
}

/** Warns once for each topic. `notices` are those of a whole query, in the order of its splits. */
export function emitNotices(notices: readonly Notice[]): void {
  for (const topic of new Set(notices.map((notice) => notice.topic))) {
    const same = notices.filter((notice) => notice.topic === topic);
    const count = same.reduce((total, notice) => total + notice.count, 0);
    const { place, example } = same[0];
    const first = place ? `${describePlace(place)}: ${example}` : example;
    warn(`${topic}: ${count}. The first: ${first}`);
  }
}
