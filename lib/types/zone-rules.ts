// A zone's offsets from UTC over time. Everything here is in seconds.
import { DAYS_PER_ERA, floorMod, SECONDS_PER_DAY } from './calendar';

export interface Transition {
  readonly at: number;
  /** The offset from then on. */
  readonly offset: number;
}

export interface ZoneRules {
  /** The name as Java prints it. */
  readonly id: string;
  /** The offset, if it never changes. */
  readonly fixed?: number;
  offsetAt(instant: number): number;
  /** The changes of offset after `start`, up to and including `end`. */
  transitions(start: number, end: number): Transition[];
}

export function fixedRules(id: string, offset: number): ZoneRules {
  return { id, fixed: offset, offsetAt: () => offset, transitions: () => [] };
}

/** About six days: no zone has left an offset and come back to it in less. */
const PROBE_STEP = 2 ** 19;
/** About a year, whose transitions are found together. */
const SPAN = 2 ** 25;
/** In 1801. No zone changes before it. */
const FIRST_CHANGE = -159 * SPAN;
/** In 2101. From then on every zone follows a yearly rule, and so repeats with the calendar. */
const REPEATS_FROM = 124 * SPAN;
const ERA = DAYS_PER_ERA * SECONDS_PER_DAY;

/** The instant that `Intl` can be asked about and that has the same rules as this one. */
export function equivalentInstant(instant: number): number {
  if (instant < REPEATS_FROM) return Math.max(instant, FIRST_CHANGE);
  return REPEATS_FROM + floorMod(instant - REPEATS_FROM, ERA);
}

/** `Intl` tells only the offset at an instant, and slowly, so transitions are searched for and kept. */
export class RegionRules implements ZoneRules {
  readonly #format: Intl.DateTimeFormat;
  /** For each span, the offset at its start and then its transitions. */
  readonly #spans = new Map<number, readonly Transition[]>();

  constructor(
    readonly id: string,
    format: Intl.DateTimeFormat,
  ) {
    this.#format = format;
  }

  offsetAt(instant: number): number {
    const at = equivalentInstant(instant);
    const span = this.#span(Math.floor(at / SPAN));
    let index = span.length - 1;
    while (span[index].at > at) index--;
    return span[index].offset;
  }

  transitions(start: number, end: number): Transition[] {
    const found: Transition[] = [];
    for (let index = Math.floor(start / SPAN); index * SPAN < end; index++) {
      found.push(...this.#span(index).slice(1));
    }
    return found.filter(({ at }) => at > start && at <= end);
  }

  #span(index: number): readonly Transition[] {
    const known = this.#spans.get(index);
    if (known) return known;
    const start = index * SPAN;
    let last = { at: start, offset: this.#probe(start) };
    const span = [last];
    for (let end = start + PROBE_STEP; end <= start + SPAN; end += PROBE_STEP) {
      while (this.#probe(end) !== last.offset) {
        span.push(
          (last = this.#firstChange(Math.max(last.at, end - PROBE_STEP), end, last.offset)),
        );
      }
    }
    this.#spans.set(index, span);
    return span;
  }

  #firstChange(before: number, after: number, offset: number): Transition {
    while (after - before > 1) {
      const middle = Math.floor((before + after) / 2);
      if (this.#probe(middle) === offset) before = middle;
      else after = middle;
    }
    return { at: after, offset: this.#probe(after) };
  }

  #probe(instant: number): number {
    const text = this.#format.format(instant * 1000);
    const [, sign, hours = 0, minutes = 0, seconds = 0] =
      /GMT([-+−])(\d+):(\d+)(?::(\d+))?/.exec(text) ?? [];
    const size = Number(hours) * 3600 + Number(minutes) * 60 + Number(seconds);
    return sign === '+' ? size : 0 - size;
  }
}
