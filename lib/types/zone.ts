// Time zones by the names that Java accepts, and conversion between instants and wall clocks.
import { SparkError } from '../errors/spark-error';
import { SECONDS_PER_DAY, secondsOf } from './calendar';
import { fixedRules, RegionRules, type ZoneRules } from './zone-rules';

/** Java's `ZoneId.SHORT_IDS`. */
const SHORT_NAMES: Readonly<Record<string, string>> = {
  ACT: 'Australia/Darwin',
  AET: 'Australia/Sydney',
  AGT: 'America/Argentina/Buenos_Aires',
  ART: 'Africa/Cairo',
  AST: 'America/Anchorage',
  BET: 'America/Sao_Paulo',
  BST: 'Asia/Dhaka',
  CAT: 'Africa/Harare',
  CNT: 'America/St_Johns',
  CST: 'America/Chicago',
  CTT: 'Asia/Shanghai',
  EAT: 'Africa/Addis_Ababa',
  ECT: 'Europe/Paris',
  EST: '-05:00',
  HST: '-10:00',
  IET: 'America/Indiana/Indianapolis',
  IST: 'Asia/Kolkata',
  JST: 'Asia/Tokyo',
  MIT: 'Pacific/Apia',
  MST: '-07:00',
  NET: 'Asia/Yerevan',
  NST: 'Pacific/Auckland',
  PLT: 'Asia/Karachi',
  PNT: 'America/Phoenix',
  PRT: 'America/Puerto_Rico',
  PST: 'America/Los_Angeles',
  SST: 'Pacific/Guadalcanal',
  VST: 'Asia/Ho_Chi_Minh',
};

export const MAX_OFFSET = 18 * 3600;
const MAX_CACHED_NAMES = 4096;

/** An offset in seconds as `+05:30`, with its seconds only if it has some. */
export function formatOffset(offset: number): string {
  const size = Math.abs(offset);
  const parts = [size / 3600, (size / 60) % 60, ...(size % 60 ? [size % 60] : [])];
  const digits = parts.map((part) => String(Math.floor(part)).padStart(2, '0'));
  return (offset < 0 ? '-' : '+') + digits.join(':');
}

function offsetRules(name: string): ZoneRules | undefined {
  const padded = name.replace(/([-+])(\d):/, '$10$2:').replace(/([-+]\d\d):(\d)$/, '$1:0$2');
  const match = /^(UTC?|GMT|)([-+])(?:(\d)|(\d\d)(?:(:?)(\d\d)(?:\5(\d\d))?)?)$/.exec(padded);
  if (!match) return undefined;
  const [, prefix, sign, digit, hours = digit, , minutes = 0, seconds = 0] = match;
  const size = Number(hours) * 3600 + Number(minutes) * 60 + Number(seconds);
  if (Number(minutes) > 59 || Number(seconds) > 59 || size > MAX_OFFSET) return undefined;
  if (size === 0) return fixedRules(prefix || 'Z', 0);
  const offset = sign === '-' ? -size : size;
  return fixedRules(prefix + formatOffset(offset), offset);
}

function regionRules(id: string): ZoneRules | undefined {
  // Java minds the case of a name, and `Intl` does not.
  if (!/^[A-Z][\w+-]+(\/[A-Z][\w+-]*){0,2}$/.test(id)) return undefined;
  let format: Intl.DateTimeFormat;
  try {
    const options = { timeZone: id, timeZoneName: 'longOffset', second: 'numeric' } as const;
    format = new Intl.DateTimeFormat('en-US', options);
  } catch {
    return undefined;
  }
  const { timeZone } = format.resolvedOptions();
  if (timeZone !== id && timeZone.toLowerCase() === id.toLowerCase()) return undefined;
  const miscased = id.length === 3 ? id !== id.toUpperCase() : /(?!CHAT)[A-Z]{4}/.test(id);
  if (miscased) return undefined;
  const rules = new RegionRules(id, format);
  return /^(Etc\/|UTC$)/.test(timeZone) ? fixedRules(id, rules.offsetAt(0)) : rules;
}

function rulesOf(name: string): ZoneRules | undefined {
  if (/^(Z|UT|(Etc\/)?(UTC|GMT))$/.test(name)) return fixedRules(name, 0);
  if (Object.hasOwn(SHORT_NAMES, name)) return findZone(SHORT_NAMES[name]);
  return offsetRules(name) ?? regionRules(name);
}

const zones = new Map<string, ZoneRules | undefined>();

/** The zone with this name, if there is one. */
export function findZone(name: string): ZoneRules | undefined {
  const known = zones.get(name);
  if (known || zones.has(name)) return known;
  // Names may come from a column of any text.
  if (zones.size >= MAX_CACHED_NAMES) zones.clear();
  const rules = rulesOf(name);
  zones.set(name, rules);
  return rules;
}

/** The zone with this name, or else `INVALID_TIMEZONE`. */
export function checkZone(name: string): ZoneRules {
  const rules = findZone(name);
  if (rules) return rules;
  throw new SparkError(
    'INVALID_TIMEZONE',
    `'${name}' is not a time zone. Give a region such as 'Europe/Oslo', or an offset from '-18:00' to '+18:00'.`,
  );
}

/** How many seconds the zone's clocks are ahead of UTC at an instant. */
export function offsetAt(micros: bigint, zone: string): number {
  const rules = checkZone(zone);
  return rules.fixed ?? rules.offsetAt(secondsOf(micros));
}

/** What the zone's clocks read at an instant. With no zone, the value is a reading already. */
export function toLocal(micros: bigint, zone: string | null): bigint {
  const offset = zone === null ? 0 : offsetAt(micros, zone);
  return offset === 0 ? micros : micros + BigInt(offset * 1e6);
}

function offsetOfReading(rules: ZoneRules, local: number, preferred?: number): number {
  const before = rules.offsetAt(local - SECONDS_PER_DAY);
  const after = rules.offsetAt(local + SECONDS_PER_DAY);
  if (before === after || rules.offsetAt(local - after) !== after) return before;
  return preferred !== after && rules.offsetAt(local - before) === before ? before : after;
}

/**
 * The instant at which the zone's clocks have a reading. As in Java, one that the clocks skip moves
 * on by the length of the gap, and one that they repeat is the first, unless the second has the
 * `preferred` offset.
 */
export function toInstant(local: bigint, zone: string | null, preferred?: number): bigint {
  if (zone === null) return local;
  const rules = checkZone(zone);
  const offset = rules.fixed ?? offsetOfReading(rules, secondsOf(local), preferred);
  return offset === 0 ? local : local - BigInt(offset * 1e6);
}
