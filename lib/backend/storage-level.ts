import { SparkError } from '../errors/spark-error';

/**
 * Where a Spark server keeps a persisted DataFrame. In process the rows stay in memory at any level.
 *
 * @example df.persist(StorageLevel.MEMORY_ONLY)
 */
export class StorageLevel {
  static readonly NONE = new StorageLevel(false, false, false, false);
  static readonly DISK_ONLY = new StorageLevel(true, false, false, false);
  static readonly DISK_ONLY_2 = new StorageLevel(true, false, false, false, 2);
  static readonly DISK_ONLY_3 = new StorageLevel(true, false, false, false, 3);
  static readonly MEMORY_ONLY = new StorageLevel(false, true, false, false);
  static readonly MEMORY_ONLY_2 = new StorageLevel(false, true, false, false, 2);
  static readonly MEMORY_AND_DISK = new StorageLevel(true, true, false, false);
  static readonly MEMORY_AND_DISK_2 = new StorageLevel(true, true, false, false, 2);
  static readonly MEMORY_AND_DISK_DESER = new StorageLevel(true, true, false, true);
  static readonly OFF_HEAP = new StorageLevel(true, true, true, false);

  constructor(
    readonly useDisk: boolean,
    readonly useMemory: boolean,
    readonly useOffHeap: boolean,
    readonly deserialized: boolean,
    readonly replication = 1,
  ) {
    const flags = [useDisk, useMemory, useOffHeap, deserialized];
    if (flags.some((flag) => typeof flag !== 'boolean') || !Number.isInteger(replication)) {
      const message = 'A StorageLevel takes four booleans and a whole number of copies.';
      throw new SparkError('NOT_EXPECTED_TYPE', message);
    }
    Object.freeze(this);
  }
}
