import { locating } from '../../errors/spark-error';
import type { AggregateCall, Call, Expression, SortKey } from '../../plan/expression';
import type { Term, WindowTerm } from '../../plan/unresolved-expression';
import { definitionOf } from '../../functions/catalogue';
import type { FunctionDefinition } from '../../functions/definition';
import { columnName, labelled, sortKeyText } from '../column-name';
import { nearMatches, quoted, sameName } from '../names';
import { refusal, type Scope, type TermOf } from '../scope';
import { bindSortKeys, bindTerm, unwrap } from './bind-term';
import { builtInOf, resolveWritten } from './call';
import { misplacedOuterColumn } from './column';
import { checkWindowPlace, isGrouping } from './placement';
import { bindFrame, defaultFrame, describeFrame, type DescribedFrame } from './window-frame';

/** Aggregates whose own ordering leaves no room for a moving frame. */
const WHOLE_PARTITION_ONLY = new Set(['median', 'percentile_cont', 'percentile_disc']);

function windowNamed(window: WindowTerm | string, scope: Scope): WindowTerm {
  const { windows = [], context } = scope;
  let found = window;
  for (let steps = 0; typeof found === 'string'; steps++) {
    const wanted: string = found;
    const entry = windows.find(({ name }) => sameName(name, wanted, context.settings));
    if (!entry || steps > windows.length) {
      const offer = entry
        ? ''
        : nearMatches(
            wanted,
            windows.map(({ name }) => name),
          );
      const message = `No WINDOW clause defines ${quoted(wanted)}.${offer}`;
      throw refusal('MISSING_WINDOW_SPECIFICATION', message);
    }
    found = entry.window;
  }
  return found;
}

function bindWindowedCall(written: Term, scope: Scope): Call | AggregateCall {
  const term = unwrap(written, scope.context);
  if (term.kind === 'function') {
    const definition = builtInOf(term, scope.context);
    const windowed = definition?.kind === 'aggregate' || definition?.kind === 'window';
    const call = windowed && locating(term.origin, () => resolveWritten(term, definition, scope));
    if (call && !isGrouping(call)) return call;
  }
  const name = columnName(bindTerm(term, scope), scope.context.settings);
  const message = `${quoted(name)} is neither an aggregate nor a window function.`;
  throw refusal('UNSUPPORTED_EXPR_FOR_WINDOW', message);
}

function checkAggregate(call: AggregateCall, window: WindowTerm, { text }: DescribedFrame): void {
  const name = quoted(call.name);
  if (call.distinct) {
    const message = `${name} cannot have DISTINCT over a window. Try collect_set.`;
    throw refusal('DISTINCT_WINDOW_FUNCTION_UNSUPPORTED', message);
  }
  const whole = text.endsWith('UNBOUNDED PRECEDING AND UNBOUNDED FOLLOWING');
  const sorts = definitionOf(call).name === 'listagg' && call.args.length > 2;
  if ((sorts || WHOLE_PARTITION_ONLY.has(call.name)) && (window.orderBy.length > 0 || !whole)) {
    const message = `The window of ${name} can have neither an ORDER BY nor a frame.`;
    throw refusal('INVALID_WINDOW_SPEC_FOR_AGGREGATION_FUNC', message);
  }
}

function frameFor(
  call: Call | AggregateCall,
  written: DescribedFrame | undefined,
  orderBy: readonly SortKey[],
  scope: Scope,
): DescribedFrame {
  const definition: FunctionDefinition = definitionOf(call);
  if (definition.kind !== 'window') return written ?? defaultFrame(orderBy);
  if (orderBy.length === 0) {
    const message = `${quoted(call.name)} needs a window with an ORDER BY.`;
    throw refusal('WINDOW_FUNCTION_FRAME_NOT_ORDERED', message);
  }
  const own = definition.frame?.(call as Call);
  if (!own) return written ?? defaultFrame(orderBy);
  const required = describeFrame(own, scope.context);
  if (!written || written.text === required.text) return required;
  const message = `${quoted(call.name)} has a frame of its own. Leave out ${written.text}.`;
  const offsets = call.name === 'lag' || call.name === 'lead';
  throw refusal(offsets ? '_LEGACY_ERROR_TEMP_1035' : '_LEGACY_ERROR_TEMP_1036', message);
}

export function bindWindow(term: TermOf<'over'>, outer: Scope): Expression {
  const { settings } = outer.context;
  const window = windowNamed(term.window, outer);
  const scope: Scope = { ...outer, within: 'window' };
  const call = bindWindowedCall(term.call, scope);
  const partitionBy = window.partitionBy.map((key) => bindTerm(key, scope));
  const orderBy = bindSortKeys(window.orderBy, scope);
  const written =
    window.frame && bindFrame(window.frame, orderBy, scope, term.origin?.kind === 'sql');
  const described = frameFor(call, written, orderBy, scope);
  if (call.kind === 'aggregate') checkAggregate(call, window, described);
  checkWindowPlace(outer);
  const operands = [...call.args, ...partitionBy, ...orderBy.map(({ expression }) => expression)];
  const references = outer.context.correlation?.references ?? [];
  if (
    operands.some(
      (each) => each.kind === 'attribute' && references.some(({ id }) => id === each.id),
    )
  ) {
    throw misplacedOuterColumn('a window');
  }
  const { type, nullable } = call;
  const { frame, text } = described;
  return labelled({ kind: 'window', call, partitionBy, orderBy, frame, type, nullable }, () => {
    const clause = (keyword: string, parts: string[]): string =>
      parts.length > 0 ? `${keyword} ${parts.join(', ')} ` : '';
    const partition = partitionBy.map((key) => columnName(key, settings));
    const order = orderBy.map((key) => sortKeyText(key, settings));
    const specification = clause('PARTITION BY', partition) + clause('ORDER BY', order) + text;
    return `${columnName(call, settings)} OVER (${specification})`;
  });
}
