// Checks docs/compatibility.md's table of missing methods against the installed pyspark.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { SparkSession, Window, col } from 'flintframe';
import { sparkPython } from './environment.mjs';

const spark = SparkSession.builder().create();
const frame = spark.range(1);

/** For each class of PySpark, by its module, the objects that offer its methods here. */
const COUNTERPARTS = {
  'session.SparkSession': [spark, SparkSession],
  'session.SparkSession.Builder': [SparkSession.builder()],
  'conf.RuntimeConfig': [spark.conf],
  'catalog.Catalog': [spark.catalog],
  'udf.UDFRegistration': [spark.udf],
  'tvf.TableValuedFunction': [spark.tvf],
  'dataframe.DataFrame': [frame],
  'dataframe.DataFrameNaFunctions': [frame.na],
  'dataframe.DataFrameStatFunctions': [frame.stat],
  'group.GroupedData': [frame.groupBy()],
  'column.Column': [col('id')],
  'window.Window': [Window],
  'window.WindowSpec': [Window.orderBy('id')],
  'readwriter.DataFrameReader': [spark.read],
  'readwriter.DataFrameWriter': [frame.write],
};

const LIST_MEMBERS = `
import json, pydoc, sys
members = lambda path: [name for name in dir(pydoc.locate("pyspark.sql." + path)) if name[0].islower()]
print(json.dumps({path: members(path) for path in sys.argv[1:]}))`;

const members = JSON.parse(
  execFileSync(sparkPython(), ['-c', LIST_MEMBERS, ...Object.keys(COUNTERPARTS)]),
);
const missing = Object.entries(COUNTERPARTS)
  .map(([path, objects]) => [
    path.split('.').at(-1),
    members[path].filter((name) => !objects.some((object) => name in object)),
  ])
  .filter(([, names]) => names.length > 0);

for (const [path, [object]] of Object.entries(COUNTERPARTS)) {
  for (const name of missing.find(([each]) => path.endsWith(`.${each}`))?.[1] ?? [])
    assert.throws(() => object[name], { errorClass: 'NOT_IMPLEMENTED' }, `${path}.${name}`);
}

const page = readFileSync(
  join(import.meta.dirname, '..', '..', 'docs', 'compatibility.md'),
  'utf8',
);
const [, section = ''] = /^## Methods that are missing\n(.*?)(?=^## |(?![^]))/ms.exec(page) ?? [];
const listed = [...section.matchAll(/^\| `(\w+)` +\|(.*)\|$/gm)].map(([, name, cell]) => [
  name,
  cell.match(/\w+/g),
]);

const table = missing
  .map(([name, names]) => `| \`${name}\` | \`${names.join('` `')}\` |`)
  .join('\n');
assert.deepEqual(listed, missing, `The table should be:\n${table}\n`);
console.log('docs/compatibility.md lists exactly the methods that are missing.');
