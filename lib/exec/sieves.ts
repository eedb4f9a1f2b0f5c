// What a file scan is told of the filters and joins above it, so that it need not decode rows that
// they will drop. They still run on the rows that it gives.
import { Compiler } from '../evaluator/compile';
import { compileTest } from '../evaluator/projection';
import { readSplit, Sieve, type FileSplit, type RowTest } from '../io';
import { cannotFail } from '../optimizer/properties';
import type { Attribute, Expression } from '../plan/expression';
import { attributesOf, conjunctsOf } from '../plan/expression-walk';
import type { FileScan } from '../plan/relation';
import type { Slab } from '../vector/slab';
import type { Batch } from '../vector/vector';
import { slotFinder } from './join/key-index';
import { dropsUnmatched } from './join/probe';
import type { Segment, Step } from './pipeline';
import type { Control } from './threads/control';

export interface FileSource {
  readonly kind: 'file';
  readonly split: FileSplit;
  /** One object for all splits of a scan. */
  readonly scan: Pick<FileScan, 'output' | 'filters'>;
}

/** For each column of a batch, its position among those read from the file, if it is one of them. */
type Origins = readonly (number | undefined)[];

function isRead(origins: Origins): origins is readonly number[] {
  return origins.length > 0 && !origins.includes(undefined);
}

function originOf(
  column: Expression,
  input: readonly Attribute[],
  origins: Origins,
): Origins[number] {
  return origins[input.findIndex(({ id }) => column.kind === 'attribute' && id === column.id)];
}

/** One test for all conditions on the same columns. */
function filterTests({ output, filters }: FileSource['scan'], origins: Origins): RowTest[] {
  const groups = new Map<string, Expression[]>();
  for (const condition of filters.flatMap(conjunctsOf).filter(cannotFail)) {
    const key = String(
      attributesOf([condition])
        .map(({ id }) => id)
        .sort(),
    );
    groups.set(key, [...(groups.get(key) ?? []), condition]);
  }
  return [...groups.values()].flatMap((conditions) => {
    const input = attributesOf(conditions);
    const columns = input.map((column) => originOf(column, output, origins));
    return isRead(columns)
      ? [{ columns, passing: compileTest(new Compiler(input), conditions) }]
      : [];
  });
}

function joinTests(steps: readonly Step[], origins: Origins): RowTest[] {
  const tests: RowTest[] = [];
  for (const step of steps) {
    if (step.kind === 'project' && step.projections.length === 1) {
      const below = origins;
      origins = step.projections[0].map((column) => originOf(column, step.input, below));
    } else if (step.kind === 'probe') {
      const columns = step.probeKeys.map((at) => origins[at]);
      if (dropsUnmatched(step) && isRead(columns)) {
        const find = slotFinder(step.table.index);
        tests.push({ columns, passing: (keys) => find(keys.columns, keys.length).rows });
      }
      // Such a join has to see every row, whatever later ones make of it.
      if (step.matched || step.type === 'single') break;
      const before = new Array<undefined>(step.buildIsLeft ? step.buildWidth : 0).fill(undefined);
      origins = [...before, ...origins.slice(0, step.probeWidth)];
    } else if (step.kind !== 'meter') {
      break;
    }
  }
  return tests;
}

function sieveOf({ split, scan }: FileSource, steps: readonly Step[]): Sieve {
  const origins = split.output.map((at) => (typeof at === 'number' ? at : undefined));
  return new Sieve([...filterTests(scan, origins), ...joinTests(steps, origins)]);
}

/** Reads the splits of one task, with one sieve for each scan. */
export class FileReader {
  readonly #sieves = new Map<FileSource['scan'], Sieve>();

  constructor(private readonly control: Control) {}

  /** `pinned` steps see every row, since a random number depends on how many came before. */
  read(source: FileSource, { steps, pinned }: Segment, slab?: Slab): AsyncIterable<Batch> {
    const { control } = this;
    if (!pinned && !this.#sieves.has(source.scan))
      this.#sieves.set(source.scan, sieveOf(source, steps));
    const reading = { sieve: this.#sieves.get(source.scan), slab };
    return readSplit(source.split, (notice) => void control.notices.push(notice), reading);
  }
}
