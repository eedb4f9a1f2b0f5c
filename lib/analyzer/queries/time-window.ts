// `window` and `session_window` add a column below the step that calls them, and stand for it there.
import { isTimeWindow, withTimeWindow } from '../../functions/datetime/time-window-plan';
import { newAttribute, type Call, type Expression } from '../../plan/expression';
import { fingerprint } from '../../plan/expression-walk';
import type { Term } from '../../plan/unresolved-expression';
import { newColumn, type Bound } from '../bound';
import type { Context } from '../context';
import { columnsNamed } from '../names';
import { builderIn, refusal, type Scope, type TermOf } from '../scope';
import { unwrap } from '../terms/bind-term';
import { builtInOf, resolveWritten } from '../terms/call';

function timeWindowTerms(roots: readonly Term[], context: Context): TermOf<'function'>[] {
  const found: TermOf<'function'>[] = [];
  const terms = new Set(roots);
  for (const written of terms) {
    const term = unwrap(written, context);
    if (term.kind === 'function' && isTimeWindow(term.name.toLowerCase())) found.push(term);
    else if ('args' in term) for (const arg of term.args) terms.add(arg);
    else if ('value' in term && term.kind !== 'literal') terms.add(term.value);
  }
  return found;
}

/** `input` with the column of the time window that `terms` call, which `planTimeWindow` computes. */
export function declareTimeWindow(terms: readonly Term[], input: Bound, context: Context): Bound {
  const scope: Scope = { context, clause: 'GROUP BY', input };
  const written = timeWindowTerms(terms, context);
  const calls = written.flatMap((term) => {
    const definition = builtInOf(term, context);
    return definition ? [resolveWritten(term, definition, scope) as Call] : [];
  });
  if (calls.length === 0) return input;
  if (new Set(calls.map(fingerprint)).size > 1) {
    const message = 'One step can have only one time window. Add the others in further steps.';
    throw refusal('_LEGACY_ERROR_TEMP_1039', message, written[1].origin);
  }
  const [call] = calls;
  const column = newColumn(newAttribute({ name: call.name, type: call.type, nullable: false }));
  const isTaken = columnsNamed(input.columns, call.name, context.settings).length > 0;
  const columns = isTaken ? input.columns : [...input.columns, column];
  return { ...input, columns, timeWindow: { call, column, terms: written } };
}

/** `keys` are those of the grouping above, if there is one. */
export function planTimeWindow(
  input: Bound,
  context: Context,
  keys?: readonly Expression[],
): Bound {
  if (!input.timeWindow) return input;
  const { call, column } = input.timeWindow;
  const build = builderIn(context, call.origin);
  const relation = withTimeWindow(input.relation, call, column.attribute, keys, build);
  return { ...input, relation };
}
