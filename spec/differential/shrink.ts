// Makes a failing program smaller, a change at a time, for as long as it still fails.
import {
  isFrame,
  isItem,
  print,
  type Argument,
  type Frame,
  type Program,
  type Step,
  type Table,
  type Term,
} from './program';

/** Steps that can be left out, and steps whose arguments can, with the answer still determined. */
const OPTIONAL_STEPS = [
  'filter',
  'withColumn',
  'join',
  'limit',
  'offset',
  'union',
  'intersect',
  'intersectAll',
  'except',
  'exceptAll',
];
const LISTS = ['select', 'agg', 'orderBy'];

/** Each half of a list, and then the list without each of its items. */
function* shorter<T>(list: readonly T[]): Generator<T[]> {
  if (list.length > 2) yield* [list.slice(list.length >> 1), list.slice(0, list.length >> 1)];
  if (list.length > 1) for (const at of list.keys()) yield list.toSpliced(at, 1);
}

function* smallerTerms(term: Term, anyType: boolean): Generator<Term> {
  yield* term.args.filter(({ type }) => anyType || type === term.type);
  for (const [at, arg] of term.args.entries()) {
    for (const smaller of smallerTerms(arg, false))
      yield { ...term, args: term.args.with(at, smaller) };
  }
}

function* smallerArguments(arg: Argument, isResult: boolean): Generator<Argument> {
  if (isFrame(arg)) yield* smallerFrames(arg, false);
  if (isItem(arg)) for (const term of smallerTerms(arg.term, isResult)) yield { ...arg, term };
}

function* smallerSteps(step: Step, isLast: boolean): Generator<Frame> {
  const { input, method, args } = step;
  if (OPTIONAL_STEPS.includes(method)) yield input;
  const needed = args.filter((arg) => isItem(arg) && arg.needed);
  if (LISTS.includes(method)) {
    for (const kept of shorter(args))
      if (needed.every((arg) => kept.includes(arg))) yield { ...step, args: kept };
  }
  for (const smaller of smallerFrames(input, false)) yield { ...step, input: smaller };
  for (const [at, arg] of args.entries()) {
    for (const smaller of smallerArguments(arg, isLast && method === 'select'))
      yield { ...step, args: args.with(at, smaller) };
  }
}

function* smallerFrames(frame: Frame, isLast: boolean): Generator<Frame> {
  if ('rows' in frame) for (const rows of shorter(frame.rows)) yield { ...frame, rows };
  else yield* smallerSteps(frame, isLast);
}

function withoutUnusedColumns(program: Program): Program {
  const words = print(program).split(/\W+/);
  const pruneTable = ({ names, rows }: Table): Table => {
    const used = (_: string, at: number) =>
      at === 0 || words.indexOf(names[at]) !== words.lastIndexOf(names[at]);
    return { names: names.filter(used), rows: rows.map((row) => row.filter(used)) };
  };
  const prune = (frame: Frame): Frame =>
    'rows' in frame
      ? pruneTable(frame)
      : {
          ...frame,
          input: prune(frame.input),
          args: frame.args.map((arg) => (isFrame(arg) ? prune(arg) : arg)),
        };
  return { ...program, frame: prune(program.frame) };
}

export async function shrink(
  program: Program,
  fails: (program: Program) => Promise<boolean>,
): Promise<Program> {
  for (const frame of smallerFrames(program.frame, true)) {
    const smaller = withoutUnusedColumns({ ...program, frame });
    if (await fails(smaller)) return shrink(smaller, fails);
  }
  return program;
}
