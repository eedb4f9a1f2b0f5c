/** Where a piece of a plan came from, so that an error can point at it. */
export type Origin = SqlOrigin | ProgramOrigin;

/** The characters from `start` up to `end` of a statement. */
export interface SqlOrigin {
  readonly kind: 'sql';
  readonly text: string;
  readonly start: number;
  readonly end: number;
}

/** A call in the user's program. An `Error` formats its stack lazily and crosses to workers. */
export interface ProgramOrigin {
  readonly kind: 'program';
  readonly trace: Error;
}

const EXCERPT_MARGIN = 60;

function describeSql({ text, start, end }: SqlOrigin): string {
  const before = text.slice(0, start).split('\n');
  const lead = before[before.length - 1];
  const rest = text.slice(start, start + 2 * EXCERPT_MARGIN).split(/\r?\n/)[0];
  const shown = lead.length > EXCERPT_MARGIN ? `...${lead.slice(-EXCERPT_MARGIN)}` : lead;
  const marks = '^'.repeat(Math.max(1, Math.min(end - start, rest.length)));
  const place = `line ${before.length}, column ${lead.length + 1}`;
  return `In the SQL at ${place}:\n${shown}${rest}\n${shown.replace(/[^\t]/g, ' ')}${marks}`;
}

/** The first line of a stack that is not flintframe's own. */
export function userFrame(trace: Error): string | undefined {
  // Code that came from the build's code cache has the second name, not its path.
  const ours = [__dirname.replace(/[\\/]errors$/, ''), 'flintframe/dist/bundle.js'];
  return (trace.stack ?? '')
    .split('\n')
    .find(
      (line) =>
        /^\s+at (?!.*\bnode:).*:\d+/.test(line) && !ours.some((name) => line.includes(name)),
    );
}

function describeProgram({ trace }: ProgramOrigin): string {
  const frame = userFrame(trace);
  return frame ? `In the expression built ${frame.trim()}` : '';
}

export function describeOrigin(origin: Origin): string {
  return origin.kind === 'sql' ? describeSql(origin) : describeProgram(origin);
}
