// Names such as `CEST` and `Japan Standard Time`. `Intl` has the long ones, but few of the short.
import { notImplemented } from '../../errors/spark-error';
import { checkZone, formatOffset } from '../zone';
import { equivalentInstant } from '../zone-rules';

/** A region, then its short names in January and July. Of two with one name, the first is read. */
const REGIONS = `UTC UTC, Africa/Abidjan GMT, Europe/London GMT BST, Europe/Lisbon WET WEST,
  Europe/Paris CET CEST, Europe/Bucharest EET EEST, Europe/Moscow MSK, Europe/Istanbul TRT,
  America/St_Johns NST NDT, America/Halifax AST ADT, America/New_York EST EDT,
  America/Chicago CST CDT, America/Denver MST MDT, America/Los_Angeles PST PDT,
  America/Anchorage AKST AKDT, Pacific/Honolulu HST, America/Sao_Paulo BRST BRT,
  America/Argentina/Buenos_Aires ART, America/Santiago CLST CLT, America/Bogota COT,
  America/Lima PET, Africa/Lagos WAT, Africa/Maputo CAT, Africa/Nairobi EAT,
  Africa/Johannesburg SAST, Asia/Dubai GST, Asia/Karachi PKT, Asia/Kolkata IST,
  Asia/Jerusalem IST IDT, Asia/Kathmandu NPT, Asia/Bangkok ICT, Asia/Jakarta WIB,
  Asia/Singapore SGT, Asia/Kuala_Lumpur MYT, Asia/Hong_Kong HKT, Asia/Shanghai CST,
  Asia/Taipei CST, Asia/Seoul KST, Asia/Tokyo JST, Australia/Perth AWST,
  Australia/Adelaide ACDT ACST, Australia/Sydney AEDT AEST, Pacific/Auckland NZDT NZST`;

/** In January and July of 2018, in seconds. */
const SEASONS = [1_516_000_000, 1_531_600_000];

interface ZoneName {
  readonly region: string;
  readonly short: string;
  readonly season: number;
}

const formats = new Map<string, Intl.DateTimeFormat>();
let names: readonly ZoneName[] | undefined;
let byLongName: ReadonlyMap<string, ZoneName> | undefined;

function shortNames(): readonly ZoneName[] {
  return (names ??= REGIONS.split(/,\s+/).flatMap((entry) => {
    const [region, ...shorts] = entry.split(' ');
    return shorts.map((short, index) => ({ region, short, season: SEASONS[index] }));
  }));
}

function longNameAt(timeZone: string, instant: number): string {
  let format = formats.get(timeZone);
  if (!format) {
    format = new Intl.DateTimeFormat('en-US', { timeZone, timeZoneName: 'long' });
    formats.set(timeZone, format);
  }
  const parts = format.formatToParts(equivalentInstant(instant) * 1000);
  return parts.find(({ type }) => type === 'timeZoneName')?.value ?? timeZone;
}

function longNames(): ReadonlyMap<string, ZoneName> {
  return (byLongName ??= new Map(
    shortNames()
      .map((name) => [longNameAt(name.region, name.season), name] as const)
      .reverse(),
  ));
}

/** Every short or long name that can be read, with its region. */
export function regionsByName(long: boolean): (readonly [name: string, region: string])[] {
  if (long) return [...longNames()].map(([name, { region }]) => [name, region]);
  return shortNames().map(({ short, region }) => [short, region]);
}

/** The name of a zone at an instant in seconds. */
export function zoneName(zone: string, instant: number, long: boolean): string {
  const rules = checkZone(zone);
  const { id, fixed } = rules;
  if (/^(Z|UT)$|[-+]\d\d:/.test(id)) return id;
  if (fixed) return `GMT${formatOffset(fixed)}`;
  if (id.includes('GMT')) return long ? 'Greenwich Mean Time' : 'GMT';
  let name = longNameAt(id, instant);
  // `Intl` has no names for early years, where Java gives today's.
  if (/^GMT[-+]/.test(name)) {
    const [january, july] = SEASONS.map((season) => rules.offsetAt(season));
    const [standard, summer] = january <= july ? SEASONS : SEASONS.toReversed();
    name = longNameAt(id, rules.offsetAt(instant) === rules.offsetAt(summer) ? summer : standard);
  }
  const found = long || /^GMT[-+]/.test(name) ? name : longNames().get(name)?.short;
  if (found) return found;
  throw notImplemented(`the pattern letter 'z' in ${id}; use 'zzzz', 'VV' or 'XXX'`);
}
