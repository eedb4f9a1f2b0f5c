import { notImplemented } from '../errors/spark-error';

/** What PySpark's classes have and ours lack. `npm run spark:methods` checks it. */
const MISSING = {
  SparkSession: `addArtifact addArtifacts addTag clearProgressHandlers clearTags client copyFromLocalToFs
    dataSource getTags interruptAll interruptOperation interruptTag profile readStream
    registerProgressHandler removeProgressHandler removeTag sparkContext streams udtf`,
  Builder: 'enableHiveSupport',
  RuntimeConfig: 'isModifiable',
  Catalog: `analyzeTable createDatabase createExternalTable createTable databaseExists dropDatabase dropTable
    dropView getCreateTableString getDatabase getFunction getTableProperties listCatalogs listDatabases
    listPartitions recoverPartitions refreshByPath refreshTable registerFunction setCurrentCatalog
    setCurrentDatabase truncateTable`,
  UDFRegistration: 'registerJavaFunction registerJavaUDAF',
  TableValuedFunction: 'collations variant_explode variant_explode_outer',
  DataFrame: `asTable dropDuplicatesWithinWatermark executionInfo mapInPandas mergeInto metadataColumn
    pandas_api rdd toPandas withWatermark writeStream writeTo`,
  GroupedData:
    'apply applyInPandas applyInPandasWithState transformWithState transformWithStateInPandas',
  DataFrameReader: 'changes jdbc orc xml',
  DataFrameWriter: 'bucketBy clusterBy insertInto jdbc orc saveAsTable sortBy xml',
};

/**
 * Makes the use of a missing member say so, where it would be `undefined`. The trap is the last link of
 * the chain of prototypes, so that no editor or shell offers these names.
 */
export function refuseMissingMembers(
  { prototype }: { prototype: object },
  name: keyof typeof MISSING,
): void {
  const get = (target: object, key: string | symbol, receiver: unknown): unknown => {
    if (typeof key === 'string' && MISSING[name].split(/\s+/).includes(key))
      throw notImplemented(`${name}.${key}`);
    return Reflect.get(target, key, receiver);
  };
  Object.setPrototypeOf(prototype, new Proxy({}, { get }));
}
