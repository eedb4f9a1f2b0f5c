import { expect } from 'chai';
import * as flintframe from '../../lib';
import { functionNames } from '../../lib/functions/catalogue';

/** Words of SQL that PySpark has no function for either, and operators that are methods of Column. */
const ONLY_IN_SQL = [];

/** Exports that build something other than a call of the function of their name. */
const ONLY_IN_API = [];

describe('the exported functions', () => {
  const exported = Object.keys(flintframe.functions);
  const catalogued = functionNames().filter((name) => /^[a-z_]\w*$/.test(name));

  it('cover the catalogue', () => {
    expect(catalogued.filter((name) => !exported.includes(name)).sort()).to.eql([...ONLY_IN_SQL].sort());
  });

  it('are all in the catalogue', () => {
    expect(exported.filter((name) => !catalogued.includes(name)).sort()).to.eql([...ONLY_IN_API].sort());
  });

  it('are the same by name and in the namespace', () => {
    expect(exported.filter((name) => flintframe[name] !== flintframe.functions[name])).to.eql([]);
  });
});
