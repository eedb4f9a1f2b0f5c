import { fstatSync } from 'node:fs';
import { clearTimeout, setTimeout } from 'node:timers';
import type { Progress } from '../backend/backend';

const DELAY_MILLIS = 2000;
const REDRAW_MILLIS = 200;
const BAR_WIDTH = 30;
const ERASE_LINE = '\x1b[2K';

interface Running {
  readonly start: number;
  progress: Progress;
}

/** One query's share of the bar. */
export interface Tracker {
  readonly onProgress: (progress: Progress) => void;
  end(): void;
}

/** Queries that run together share one line. The oldest comes first. */
const running = new Set<Running>();
let timer: NodeJS.Timeout | undefined;
let isDrawn = false;

function line(): string {
  const queries = [...running];
  const total = (key: keyof Progress): number =>
    queries.reduce((sum, { progress }) => sum + progress[key], 0);
  const [completed, planned] = [total('completedTasks'), total('totalTasks')];
  const filled = '='.repeat(Math.floor((BAR_WIDTH * completed) / Math.max(planned, 1)));
  const seconds = ((Date.now() - queries[0].start) / 1000).toFixed(1);
  return `[${`${filled}>`.padEnd(BAR_WIDTH).slice(0, BAR_WIDTH)}] ${completed}/${planned} tasks, ${seconds} s`;
}

function draw(): void {
  const { stderr, env } = process;
  if (!stderr.isTTY || env.TERM === 'dumb' || env.FLINTFRAME_NO_PROGRESS) return;
  // The cursor goes back to the start, so that other output replaces the bar.
  stderr.write(`${ERASE_LINE}${line().slice(0, (stderr.columns || Infinity) - 1)}\r`);
  isDrawn = true;
  timer = setTimeout(draw, REDRAW_MILLIS).unref();
}

function restart(): void {
  clearTimeout(timer);
  if (isDrawn) process.stderr.write(`\r${ERASE_LINE}`);
  isDrawn = false;
  const [oldest] = running;
  if (oldest)
    timer = setTimeout(draw, Math.max(0, oldest.start + DELAY_MILLIS - Date.now())).unref();
}

/** False if stderr is surely no terminal. Asking `process.stderr` would load Node's sockets at start-up. */
export function mayShowProgress(): boolean {
  try {
    return fstatSync(2).isCharacterDevice();
  } catch {
    return false;
  }
}

/** Shows a query's progress on stderr once it has run for two seconds, if that is a terminal. */
export function trackProgress(): Tracker {
  const query: Running = { start: Date.now(), progress: { completedTasks: 0, totalTasks: 0 } };
  if (running.add(query).size === 1) restart();
  return {
    onProgress: (progress) => (query.progress = progress),
    end() {
      if (running.delete(query)) restart();
    },
  };
}
