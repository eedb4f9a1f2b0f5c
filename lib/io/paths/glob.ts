// Hadoop's patterns, which Spark uses: * ? [a-c] [^a] {a,b} and \ to escape. None crosses a slash.
import { readdirSync } from 'node:fs';
import { join, parse, sep } from 'node:path';
import { AnalysisException } from '../../errors/spark-error';
import { isHidden, statOf } from './location';

const MAX_ALTERNATIVES = 100_000;

function invalidPattern(pattern: string, why: string): AnalysisException {
  return new AnalysisException('INVALID_GLOB_PATTERN', `The pattern '${pattern}' ${why}.`);
}

export function isGlob(text: string): boolean {
  return /[*?[{]/.test(text);
}

function expandBraces(pattern: string): string[] {
  const [open, done] = [[pattern], new Set<string>()];
  for (let steps = 0, text; (text = open.pop()) !== undefined; steps++) {
    if (steps > MAX_ALTERNATIVES) throw invalidPattern(pattern, 'has too many alternatives');
    const innermost = /(?<!\\)\{([^{}]*)\}/.exec(text);
    if (!innermost) done.add(text);
    for (const choice of innermost?.[1].split(',') ?? []) {
      open.push(text.replace(/(?<!\\)\{[^{}]*\}/, () => choice));
    }
  }
  return [...done];
}

type Step = '*' | ((character: string) => boolean);

function stepOf(token: string): Step {
  if (token === '*') return token;
  if (token === '?') return () => true;
  const set = /^\[([!^]?)(.+)\]$/su.exec(token);
  if (!set) return (character) => character === token.replace(/^\\(?=.)/s, '');
  const ranges = [...set[2].matchAll(/\\?(.)(?:-\\?(.))?/gsu)];
  return (character) =>
    ranges.some(([, low, high = low]) => low <= character && character <= high) === !set[1];
}

/** Only the latest star is ever retried, so that no pattern takes exponential time. */
function matches(steps: readonly Step[], name: readonly string[]): boolean {
  let [step, at, star, starAt] = [0, 0, -1, 0];
  while (at < name.length) {
    const test = steps[step];
    if (test === '*') [star, starAt] = [step++, at];
    else if (test?.(name[at])) [step, at] = [step + 1, at + 1];
    else if (star >= 0) [step, at] = [star + 1, ++starAt];
    else return false;
  }
  return steps.slice(step).every((rest) => rest === '*');
}

/** A test of one name against a pattern. */
export function nameMatcher(pattern: string): (name: string) => boolean {
  const choices = expandBraces(pattern).map((text) =>
    (text.match(/\\.|\[(?:\\.|[^\]\\])+\]|./gsu) ?? []).map(stepOf),
  );
  return (name) => choices.some((steps) => matches(steps, [...name]));
}

function descend(folder: string, segment: string): string[] {
  if (!isGlob(segment)) return [join(folder, segment.replace(/\\(.)/gs, '$1'))];
  if (!statOf(folder)?.isDirectory()) return [];
  const test = nameMatcher(segment);
  return readdirSync(folder)
    .filter((name) => name === segment || (!isHidden(name) && test(name)))
    .map((name) => join(folder, name));
}

/** The paths that exist and match an absolute pattern, sorted. */
export function expandGlob(pattern: string): string[] {
  const { root } = parse(pattern);
  const found = expandBraces(pattern.slice(root.length)).flatMap((text) =>
    text
      .split(sep)
      .reduce((folders, segment) => folders.flatMap((each) => descend(each, segment)), [root]),
  );
  return [...new Set(found)].filter((path) => statOf(path)).sort();
}
