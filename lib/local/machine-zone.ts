import { readlinkSync } from 'node:fs';
import { findZone } from '../types/zone';

let known: { readonly variable: string | undefined; readonly zone: string } | undefined;

/** Starting `Intl` takes tens of milliseconds, and most systems can tell their zone without it. */
function zoneOfSystemFile(): string | undefined {
  try {
    return /\/zoneinfo\/((?:[A-Z][\w+-]*\/?)+)$/.exec(readlinkSync('/etc/localtime'))?.[1];
  } catch {
    return undefined;
  }
}

function lookUp(variable: string | undefined): string {
  const zone = variable === undefined ? zoneOfSystemFile() : variable;
  if (
    zone &&
    (variable === undefined || (/^(UTC|[A-Z]\w+\/[\w/+-]+)$/.test(zone) && findZone(zone)))
  )
    return zone;
  const { timeZone } = new Intl.DateTimeFormat().resolvedOptions();
  return timeZone && findZone(timeZone) ? timeZone : 'UTC';
}

export function machineZone(): string {
  const variable = process.env.TZ;
  if (!known || known.variable !== variable) known = { variable, zone: lookUp(variable) };
  return known.zone;
}
