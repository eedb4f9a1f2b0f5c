import { expect } from 'chai';
import * as flintframe from '../../lib';
import { functionNames } from '../../lib/functions/catalogue';

/** Operators, casts, and functions that PySpark spells differently or leaves to SQL. */
const ONLY_IN_SQL =
  `and between div if in map mod or percentile_cont percentile_disc timestampadd timestampdiff
  bigint binary boolean date decimal double float int smallint string timestamp tinyint`.split(
    /\s+/,
  );

/** Exports that build something other than a call of the function of their name. */
const ONLY_IN_API = `asc asc_nulls_first asc_nulls_last desc desc_nulls_first desc_nulls_last
  broadcast call_function call_udf col column expr lit udf bitwise_not countDistinct count_distinct
  create_map listagg_distinct negate string_agg_distinct sum_distinct timestamp_add timestamp_diff`.split(
  /\s+/,
);

describe('the exported functions', () => {
  const exported = Object.keys(flintframe.functions);
  const catalogued = functionNames().filter((name) => /^[a-z_]\w*$/.test(name));

  it('cover the catalogue', () => {
    expect(catalogued.filter((name) => !exported.includes(name)).sort()).to.eql(
      [...ONLY_IN_SQL].sort(),
    );
  });

  it('are all in the catalogue', () => {
    expect(exported.filter((name) => !catalogued.includes(name)).sort()).to.eql(
      [...ONLY_IN_API].sort(),
    );
  });

  it('are the same by name and in the namespace', () => {
    expect(exported.filter((name) => flintframe[name] !== flintframe.functions[name])).to.eql([]);
  });
});
