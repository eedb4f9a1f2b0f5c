import { importColumn } from '../../arrow/import';
import { importType } from '../../arrow/import-type';
import { TypeId, type ArrowData, type ArrowField, type ArrowType } from '../../arrow/structure';
import { field } from '../../types/sql-type';
import { constantOf } from '../../vector/build';
import type { Batch, Vector } from '../../vector/vector';
import type { Piece, Request } from '../format';
import type { InputFile } from '../input-file';
import { BATCH_ROWS } from '../limits';
import { matchByName } from '../names';
import { conformer } from '../scan/conform';
import { Body } from './body';
import type { BatchLocation, Contents, Dictionaries } from './messages';

const SPLIT_ROWS = 4 * BATCH_ROWS;

interface RowRange {
  readonly batch: BatchLocation;
  readonly start: number;
  readonly end: number;
}

export interface ArrowPart {
  readonly fields: readonly ArrowField[];
  readonly ranges: readonly RowRange[];
}

/** Small batches share a piece. A large one is cut up, unless it has to be unpacked whole. */
export function splitBatches({ fields, batches }: Contents): Piece<ArrowPart>[] {
  const pieces: { part: { fields: typeof fields; ranges: RowRange[] }; rows: number }[] = [];
  for (const batch of batches) {
    const step = batch.compressed ? batch.rows : SPLIT_ROWS;
    for (let start = 0; start < batch.rows; start += step) {
      const end = Math.min(batch.rows, start + step);
      let piece = pieces.at(-1);
      if (!piece || piece.rows + end - start > SPLIT_ROWS) {
        pieces.push((piece = { part: { fields, ranges: [] }, rows: 0 }));
      }
      piece.part.ranges.push({ batch, start, end });
      piece.rows += end - start;
    }
  }
  return pieces;
}

/** The dictionaries that the needed columns use, each read again only when the stream changes it. */
class DictionaryCache {
  readonly #known = new Map<number | undefined, { positions: unknown; data: ArrowData[] }>();

  constructor(private readonly file: InputFile) {}

  readonly lookUp = ({ id }: ArrowType): ArrowData['dictionary'] => this.#known.get(id);

  async load(type: ArrowType, current: Dictionaries): Promise<void> {
    const values = type.dictionary ?? type;
    for (const child of values.children ?? []) await this.load(child.type, current);
    if (type.typeId !== TypeId.Dictionary) return;
    const positions = current.get(type.id ?? 0);
    if (this.#known.get(type.id)?.positions === positions) return;
    const data: ArrowData[] = [];
    for (const position of positions ?? []) {
      const body = await Body.open(this.file, position, [values]);
      data.push(body.read(0, 0, body.rows, this.lookUp));
    }
    this.#known.set(type.id, { positions, data });
  }
}

export async function* readBatches(
  file: InputFile,
  { fields, ranges }: ArrowPart,
  { dataFields, columns, settings }: Request,
): AsyncGenerator<Batch> {
  const dictionaries = new DictionaryCache(file);
  const types = fields.map(({ type }) => type);
  const sources = columns.map(matchByName(dataFields, fields, settings));
  const readers = sources.map(
    (source, index): ((body: Body, start: number, end: number) => Vector) => {
      const wanted = dataFields[columns[index]];
      if (source < 0) return (_, start, end) => constantOf(wanted.type, null, end - start);
      const stored = field(wanted.name, importType(types[source], wanted.name));
      const conform = conformer(stored.type, wanted, settings);
      return (body, start, end) =>
        conform(
          importColumn(body.read(source, start, end, dictionaries.lookUp), stored, end - start),
        );
    },
  );
  for (const { batch, start, end } of ranges) {
    const body = await Body.open(file, batch.position, types);
    for (const source of sources) {
      if (source >= 0) await dictionaries.load(types[source], batch.dictionaries);
    }
    for (let from = start; from < end; from += BATCH_ROWS) {
      const to = Math.min(end, from + BATCH_ROWS);
      yield { length: to - from, columns: readers.map((read) => read(body, from, to)) };
    }
  }
}
