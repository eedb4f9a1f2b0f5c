// Finds the column that a name of one or more parts means.
import type { Settings } from '../../plan/settings';
import type { Query } from '../../plan/unresolved-relation';
import type { BoundColumn, Columns } from '../bound';
import { columnsNamed, qualifiedName, quoted, sameName } from '../names';
import { refusal, type TermOf } from '../scope';

const MAX_QUALIFIER_PARTS = 2;

export interface Match {
  readonly column: BoundColumn;
  /** The column's name, in the case that was written. */
  readonly name: string;
  /** The parts of the name that lead into the column's value. */
  readonly path: readonly string[];
}

export function hasQualifier(
  { qualifier }: BoundColumn,
  written: readonly string[],
  settings: Settings,
): boolean {
  const skipped = qualifier.length - written.length;
  return (
    skipped >= 0 &&
    written.every((part, index) => sameName(part, qualifier[skipped + index], settings))
  );
}

function matchAmong(
  columns: readonly BoundColumn[],
  parts: readonly string[],
  leastQualifiers: number,
  settings: Settings,
): Match | undefined {
  for (let at = Math.min(parts.length - 1, MAX_QUALIFIER_PARTS); at >= leastQualifiers; at--) {
    const qualifier = parts.slice(0, at);
    const found = columnsNamed(columns, parts[at], settings).filter((column) =>
      hasQualifier(column, qualifier, settings),
    );
    if (found.length === 0) continue;
    if (found.every(({ lineage }) => lineage === found[0].lineage)) {
      return { column: found[0], name: parts[at], path: parts.slice(at + 1) };
    }
    throw refusal(
      'AMBIGUOUS_REFERENCE',
      `${quoted(parts)} could be any of ${found.map(qualifiedName).join(', ')}. ` +
        'Qualify it, or give the columns different names.',
    );
  }
  return undefined;
}

export function matchName(
  { columns, hidden }: Columns,
  parts: readonly string[],
  settings: Settings,
): Match | undefined {
  return matchAmong(columns, parts, 0, settings) ?? matchAmong(hidden, parts, 1, settings);
}

/** What has become of a column of an earlier step among `columns`, if it is still there. */
export function descendantOf(column: BoundColumn, input: Columns): BoundColumn | undefined {
  const same = ({ lineage }: BoundColumn): boolean => lineage === column.lineage;
  return input.columns.find(same) ?? input.hidden.find(same);
}

/**
 * Applies `look` to the step of `input` that the DataFrame `frame` is. Where a join has that frame
 * on both sides, a side that is the frame itself wins over one that is derived from it.
 */
export function inFrame<T>(
  input: Columns,
  frame: Query,
  look: (step: Columns, side: Columns) => T | undefined,
): T | undefined {
  const search = (side: Columns): { found: T; direct: boolean } | undefined => {
    let step = side;
    while (step.query !== frame && step.sources?.length === 1) step = step.sources[0];
    if (step.query === frame) {
      const found = look(step, side);
      return found && { found, direct: step === side };
    }
    const all = (step.sources ?? []).flatMap((source) => search(source) ?? []);
    const best = all.length > 1 ? all.filter(({ direct }) => direct) : all;
    if (all.length === 0) return undefined;
    if (best.length === 1) return { found: best[0].found, direct: false };
    throw refusal(
      'AMBIGUOUS_COLUMN_REFERENCE',
      'The DataFrame of this column is on both sides of a join. ' +
        "Give each side an alias, and write col('alias.name').",
    );
  };
  return search(input)?.found;
}

export function matchReference(
  input: Columns,
  { parts, frame }: TermOf<'column'>,
  settings: Settings,
): Match | undefined {
  if (!frame) return matchName(input, parts, settings);
  const match = inFrame(input, frame, (step, side) => {
    const found = matchName(step, parts, settings);
    return found && descendantOf(found.column, side) && found;
  });
  const column = match && descendantOf(match.column, input);
  return column && { ...match, column };
}
