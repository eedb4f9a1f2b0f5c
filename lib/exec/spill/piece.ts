import { batchBytes } from '../../vector/size';
import type { Batch } from '../../vector/vector';
import { readRecord, type Place } from './file';

/** Some rows that wait for an operator, in memory or on disk. */
export type Piece<Rows extends Batch = Batch> = {
  readonly length: number;
  readonly bytes: number;
} & ({ readonly batch: Rows } | { readonly place: Place });

export function pieceOf<Rows extends Batch>(batch: Rows, bytes = batchBytes(batch)): Piece<Rows> {
  return { length: batch.length, bytes, batch };
}

export function load<Rows extends Batch>(piece: Piece<Rows>): Rows {
  return 'batch' in piece ? piece.batch : (readRecord(piece.place) as Rows);
}

export function isInMemory(piece: Piece): boolean {
  return 'batch' in piece;
}

export function totalBytes(pieces: readonly Piece[]): number {
  return pieces.reduce((total, { bytes }) => total + bytes, 0);
}

export function bytesInMemory(pieces: readonly Piece[]): number {
  return totalBytes(pieces.filter(isInMemory));
}
