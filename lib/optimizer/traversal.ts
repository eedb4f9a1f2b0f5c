// Plans may be thousands of operators deep, so rules keep their recursion off the call stack.
import type { Relation } from '../plan/relation';
import { inputsOf, mapInputs, outputOf } from '../plan/relation-walk';

/** A recursive rewrite, which yields each call of itself and gets back that call's result. */
export type Descent = Generator<Descent, Relation, Relation>;

export function descend(root: Descent): Relation {
  const stack = [root];
  for (let step = root.next(); ;) {
    if (!step.done) {
      stack.push(step.value);
      step = step.value.next();
      continue;
    }
    stack.pop();
    // `outputOf` recurses until it meets an answer that it remembers.
    if (stack.length % 64 === 63) outputOf(step.value);
    if (stack.length === 0) return step.value;
    step = stack[stack.length - 1].next(step.value);
  }
}

/** `node` over its inputs as `rewrite` gives them. */
export function* overInputs(
  node: Relation,
  rewrite: (input: Relation, index: number) => Descent,
): Descent {
  const inputs: Relation[] = [];
  for (const input of inputsOf(node)) inputs.push(yield rewrite(input, inputs.length));
  let next = 0;
  return mapInputs(node, () => inputs[next++]);
}

const SAFE_DEPTH = 64;

/** Rewrites every operator, inputs first. */
export function rewriteUp(plan: Relation, rule: (node: Relation) => Relation): Relation {
  function* deep(node: Relation): Descent {
    return rule(yield* overInputs(node, deep));
  }
  // Plain calls are several times quicker than generators, and most plans are shallow.
  const shallow = (node: Relation, depth: number): Relation =>
    depth > SAFE_DEPTH
      ? descend(deep(node))
      : rule(mapInputs(node, (input) => shallow(input, depth + 1)));
  return shallow(plan, 0);
}

export function containsOperator(plan: Relation, test: (node: Relation) => boolean): boolean {
  const waiting = [plan];
  for (let node = waiting.pop(); node; node = waiting.pop()) {
    if (test(node)) return true;
    for (const input of inputsOf(node)) waiting.push(input);
  }
  return false;
}
