// `input_file_name()` and its kin, which read like partition columns that every file has.
import { pathToFileURL } from 'node:url';
import { newAttribute, passThrough, type Attribute, type Expression } from '../plan/expression';
import { containsNode, transformUp } from '../plan/expression-walk';
import type { FileScan, Relation } from '../plan/relation';
import {
  expressionsOf,
  inputsOf,
  mapExpressions,
  mapInputs,
  outputOf,
  transformPlan,
} from '../plan/relation-walk';
import { BIGINT, field, STRING } from '../types/sql-type';
import { builderIn, refusal } from './scope';
import type { Context } from './context';

const FIELDS = [
  field('input_file_name', STRING, false),
  field('input_file_block_start', BIGINT, false),
  field('input_file_block_length', BIGINT, false),
];

/** The operators whose rows are no longer those of one file. */
const MIXING = new Set(['aggregate', 'expand', 'deduplicate', 'setOperation', 'mapBatches']);

export function describesFile(name: string): boolean {
  return FIELDS.some((each) => each.name === name);
}

export function fileUri(path: string): string {
  return pathToFileURL(path).href;
}

function isFileCall(node: Expression): node is Expression & { kind: 'call' } {
  return node.kind === 'call' && describesFile(node.name);
}

function readsFiles(plan: Relation): boolean {
  return plan.kind === 'fileScan' || (!MIXING.has(plan.kind) && inputsOf(plan).some(readsFiles));
}

function widenedScan(scan: FileScan, added: readonly Attribute[]): FileScan {
  const { dataFields, partitionFields, files } = scan.source;
  const first = dataFields.length + partitionFields.length;
  const source = {
    ...scan.source,
    partitionFields: [...partitionFields, ...FIELDS],
    files: files.map((file) => ({
      ...file,
      partitionValues: [...file.partitionValues, fileUri(file.path), 0n, BigInt(file.size)],
    })),
  };
  return {
    ...scan,
    source,
    output: [...scan.output, ...added],
    columns: [...scan.columns, ...added.map((_, at) => first + at)],
  };
}

/** `plan` with the attributes `added` among its output, one for each of `FIELDS`. */
function widened(plan: Relation, added: readonly Attribute[], context: Context): Relation {
  if (plan.kind === 'fileScan') return widenedScan(plan, added);
  if (!readsFiles(plan)) {
    const absent = added.map((attribute) => ({
      attribute,
      expression: builderIn(context).call(attribute.name),
    }));
    return {
      kind: 'project',
      input: plan,
      columns: [...outputOf(plan).map(passThrough), ...absent],
    };
  }
  if (plan.kind === 'union') {
    const inputs = plan.inputs.map((input): Relation => {
      const own = FIELDS.map(newAttribute);
      return {
        kind: 'project',
        input: widened(input, own, context),
        columns: [...outputOf(input), ...own].map(passThrough),
      };
    });
    return { kind: 'union', inputs, output: [...plan.output, ...added] };
  }
  if (plan.kind === 'join') {
    if (plan.type === 'inner' && readsFiles(plan.left) !== readsFiles(plan.right))
      return mapInputs(plan, (side) => (readsFiles(side) ? widened(side, added, context) : side));
    if (plan.type !== 'right' && plan.type !== 'full' && !readsFiles(plan.right))
      return { ...plan, left: widened(plan.left, added, context) };
    const message =
      'A joined row has no one input file. Select the file as a column before the join.';
    throw refusal('MULTI_SOURCES_UNSUPPORTED_FOR_EXPRESSION', message);
  }
  const above = mapInputs(plan, (input) => widened(input, added, context));
  return above.kind === 'project'
    ? { ...above, columns: [...above.columns, ...added.map(passThrough)] }
    : above;
}

/** Replaces the calls that stand above a scan of files. Any others say that there is no file. */
export function withInputFiles(plan: Relation, context: Context): Relation {
  return transformPlan(plan, (node) => {
    if (!('input' in node) || !expressionsOf(node).some((each) => containsNode(each, isFileCall)))
      return node;
    if (!readsFiles(node.input)) return node;
    const added = FIELDS.map(newAttribute);
    const column = (each: Expression): Expression =>
      (isFileCall(each) && added.find(({ name }) => name === each.name)) || each;
    const input = mapExpressions({ ...node, input: widened(node.input, added, context) }, (each) =>
      transformUp(each, column),
    );
    return input.kind === 'project' || input.kind === 'aggregate'
      ? input
      : { kind: 'project', input, columns: outputOf(node).map(passThrough) };
  });
}
