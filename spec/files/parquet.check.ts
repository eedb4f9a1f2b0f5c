// The files of apache/parquet-testing, against what pyarrow reads: see record-parquet.py.
import { expect } from 'chai';
import { createHash } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { canonicalColumns, scan } from '../io/scanning';

const FOLDER = join(__dirname, '../../../shared/files/parquet');
const DIGESTS = JSON.parse(readFileSync(join(__dirname, 'parquet-digests.json'), 'utf8'));

// pyarrow wraps the last of these, which is in the year 290000. They are what Spark reads.
const SPARK_INT96 = [
  1704141296123456n,
  1704070800000000n,
  253402225200000000n,
  1735599600000000n,
  null,
  9089380393200000000n,
];

describe('public Parquet files', () => {
  for (const name of readdirSync(FOLDER).filter((each) => each.endsWith('.parquet'))) {
    it(name, async () => {
      const read = await scan('parquet', join(FOLDER, name));
      if (name === 'int96_from_spark.parquet')
        return void expect(read.columns).to.eql([SPARK_INT96]);
      const text = JSON.stringify(canonicalColumns(read));
      expect(createHash('sha256').update(text).digest('hex').slice(0, 32)).to.equal(DIGESTS[name]);
    });
  }
});
