// Writes and reads the zone elements of a pattern.
import { checkZone, findZone, formatOffset, MAX_OFFSET } from '../zone';
import type { OffsetElement, ZoneElement } from './elements';
import { regionsByName, zoneName } from './zone-names';

function offsetText({ separator, detail, zero }: OffsetElement, offset: number): string {
  const shown = detail === 'seconds' ? offset : offset - (offset % 60);
  if (shown === 0) return zero;
  const text = formatOffset(shown);
  return detail === 'hours' && shown % 3600 === 0
    ? text.slice(0, 3)
    : text.replaceAll(':', separator);
}

/** `instant` is in seconds. */
export function formatZone(element: ZoneElement, zone: string, instant: number): string {
  const rules = checkZone(zone);
  if (element.kind === 'zoneId') return rules.id;
  if (element.kind === 'zoneName') return zoneName(zone, instant, element.long);
  const offset = rules.offsetAt(instant);
  if (element.kind === 'offset') return offsetText(element, offset);
  const text = offset === 0 ? '' : formatOffset(offset);
  return `GMT${element.long ? text : text.replace(/^(.)0/, '$1').replace(/^(.\d+):00$/, '$1')}`;
}

/** The zone that a text names at a position, and where its name ends. */
export type ZoneReader = (text: string, at: number) => { zone: string; end: number } | undefined;

/** `source` captures a sign, hours, minutes and seconds, of which a missing one is zero. */
function offsetReader(source: string): ZoneReader {
  const expression = new RegExp(source, 'iy');
  return (text, at) => {
    expression.lastIndex = at;
    const match = expression.exec(text);
    if (!match) return undefined;
    const [, sign, hours = 0, minutes = 0, seconds = 0] = match;
    const size = Number(hours) * 3600 + Number(minutes) * 60 + Number(seconds);
    if (size > MAX_OFFSET) return undefined;
    return { zone: formatOffset(sign === '-' ? -size : size), end: expression.lastIndex };
  };
}

function offsetSource({ separator, detail, zero }: OffsetElement): string {
  const part = `(?:${separator}([0-5]\\d))`;
  const rest = { hours: `${part}?`, minutes: part, seconds: `${part}${part}?` }[detail];
  return `${zero.replace('+', '\\+')}|([-+])(\\d\\d)${rest}`;
}

let regions: ReadonlyMap<string, string> | undefined;

/** The longest name of a region, in any case. */
const readRegion: ZoneReader = (text, at) => {
  regions ??= new Map(Intl.supportedValuesOf('timeZone').map((id) => [id.toLowerCase(), id]));
  const word = /^(?!UT|GMT)[a-z][\w+/-]*/i.exec(text.slice(at, at + 40))?.[0] ?? '';
  for (let length = word.length; length > 1; length--) {
    const name = word.slice(0, length);
    // Of the names with three letters, the others are abbreviations.
    const alias =
      length === 3 ? /^(CET|EET|MET|WET|PRC|ROK|UCT)$/.test(name) : length === word.length;
    const zone = regions.get(name.toLowerCase()) ?? (alias && findZone(name) ? name : undefined);
    if (zone) return { zone, end: at + length };
  }
  return undefined;
};

function nameReader(long: boolean): ZoneReader {
  const names = regionsByName(long)
    .map(([name, zone]) => ({ name: name.toLowerCase(), zone }))
    .sort((left, right) => right.name.length - left.name.length);
  return (text, at) => {
    const rest = text.slice(at, at + names[0].name.length).toLowerCase();
    const found = names.find(({ name }) => rest.startsWith(name));
    return found && { zone: found.zone, end: at + found.name.length };
  };
}

function longest(...readers: ZoneReader[]): ZoneReader {
  return (text, at) =>
    readers
      .map((read) => read(text, at))
      .reduce((best, found) => ((found?.end ?? 0) > (best?.end ?? 0) ? found : best));
}

export function zoneReader(element: ZoneElement): ZoneReader {
  if (element.kind === 'offset') return offsetReader(offsetSource(element));
  const [minutes, seconds] = [':([0-5]\\d)', '(?::([0-5]\\d))?'];
  if (element.kind === 'gmtOffset') {
    const size = element.long
      ? `(\\d\\d)${minutes}${seconds}`
      : `(\\d\\d?)(?:${minutes}${seconds})?`;
    return offsetReader(`GMT(?:([-+])${size}|(?![-+]))`);
  }
  const offset = offsetReader(`(?:UTC?|GMT)?([-+])(\\d\\d)${minutes}${seconds}|UTC?|GMT0?|Z`);
  const names = element.kind === 'zoneName' ? [nameReader(element.long)] : [];
  return longest(offset, ...names, readRegion);
}
