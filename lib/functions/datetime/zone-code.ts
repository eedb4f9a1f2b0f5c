// Zone offsets in generated code, from a table of the years that most data falls in.
import { SECONDS_PER_DAY } from '../../types/calendar';
import { BIGINT, BINARY } from '../../types/sql-type';
import { checkZone } from '../../types/zone';
import type { ZoneRules } from '../../types/zone-rules';
import { i32, i64, select } from '../../wasm/instructions';
import type { I32, I64 } from '../../wasm/node';
import type { Bytes } from '../../wasm/operand';
import type { RowCode } from '../emitter';
import { exceeds } from './calendar-code';

/** An entry is for 2 ** 41 microseconds, about 25 days, so the table runs from 1970 into 2041. */
const ENTRY_SHIFT = 41;
const ENTRIES = 1024;
/** An entry holds the instant of a transition, then the offsets in seconds before and after it. */
const [ENTRY_BYTES, BEFORE, AFTER] = [16, 8, 12];
/** In place of `BEFORE`, where an entry would need more than one transition. */
const CROWDED = -(2 ** 31);
/** Two values within this can be added with no overflow. */
export const SAFE_MICROS = 2n ** 61n;

const tables = new WeakMap<ZoneRules, Uint8Array>();

function tableOf(rules: ZoneRules): Uint8Array {
  let table = tables.get(rules);
  if (table) return table;
  tables.set(rules, (table = new Uint8Array(ENTRIES * ENTRY_BYTES)));
  const view = new DataView(table.buffer);
  const startOf = (entry: number): number => Math.floor((entry * 2 ** ENTRY_SHIFT) / 1e6);
  for (let entry = 0; entry < ENTRIES; entry++) {
    // A day's margin lets wall clock readings use the same entries as instants.
    const start = startOf(entry) - SECONDS_PER_DAY;
    const before = rules.offsetAt(start);
    const changes = rules.transitions(start, startOf(entry + 1) + SECONDS_PER_DAY);
    const [{ at, offset } = { at: start, offset: before }] = changes;
    view.setBigInt64(entry * ENTRY_BYTES, BigInt(at * 1e6), true);
    view.setInt32(entry * ENTRY_BYTES + BEFORE, changes.length > 1 ? CROWDED : before, true);
    view.setInt32(entry * ENTRY_BYTES + AFTER, offset, true);
  }
  return table;
}

/** Offsets are in microseconds. */
export interface ZoneCode {
  offsetAt(instant: I64): I64;
  /** The offset that turns a wall clock reading into an instant, chosen as `toInstant` does. */
  offsetFor(reading: I64, preferred?: I64): I64;
}

/** `giveUpIf` hands the row to JavaScript: one that the table does not cover, or that may overflow. */
export function zoneCode(
  code: RowCode,
  zone: string | null,
  giveUpIf: (condition: I32) => void,
): ZoneCode {
  const rules = checkZone(zone ?? 'UTC');
  if (rules.fixed !== undefined) {
    const offset = code.parameter<I64>(BigInt(rules.fixed * 1e6), BIGINT);
    const lookUp = (micros: I64): I64 => (giveUpIf(exceeds(micros, SAFE_MICROS)), offset);
    return { offsetAt: lookUp, offsetFor: lookUp };
  }
  const table = code.parameter<Bytes>(tableOf(rules), BINARY);
  const entryOf = (micros: I64): { at: I64; before: I64; after: I64 } => {
    const index = code.let(i32.wrap_i64(i64.shr_u(micros, ENTRY_SHIFT)));
    const address = code.let(
      i32.add(table.start, i32.mul(i32.and(index, ENTRIES - 1), ENTRY_BYTES)),
    );
    giveUpIf(i32.or(i32.ge_u(index, ENTRIES), i32.eq(i32.load(address, BEFORE), CROWDED)));
    const offset = (field: number): I64 => code.let(i64.mul(i64.load32_s(address, field), 1e6));
    return { at: i64.load(address), before: offset(BEFORE), after: offset(AFTER) };
  };
  return {
    offsetAt(instant) {
      const { at, before, after } = entryOf(instant);
      return code.let(select(i64.lt_s(instant, at), before, after), 'offset');
    },
    offsetFor(reading, preferred) {
      const { at, before, after } = entryOf(reading);
      const isGap = i64.gt_s(after, before);
      const switchesEarly = preferred ? i32.or(isGap, i64.eq(preferred, after)) : isGap;
      const boundary = i64.add(at, select(switchesEarly, after, before));
      return code.let(select(i64.lt_s(reading, boundary), before, after), 'offset');
    },
  };
}
