import { expect } from 'chai';
import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { fieldsOf } from '../../lib/connect/protocol/codec';
import { ENUMS, MESSAGES } from '../../lib/connect/protocol/schema';
import { METHODS } from '../../lib/connect/protocol/service-messages';
import { sparkPython } from '../spark/environment.mjs';

describe('our schema of the protocol', () => {
  it("has the names, numbers and types of pyspark's descriptors", () => {
    const printed = execFileSync(sparkPython(), [
      '-W',
      'ignore',
      join(__dirname, 'descriptors.py'),
    ]);
    const { methods, types } = JSON.parse(String(printed));
    const [pairs, reached] = [new Set(), new Set()];

    function compare(ours, theirs, place) {
      if (pairs.has(`${ours} ${theirs}`)) return;
      pairs.add(`${ours} ${theirs}`);
      reached.add(ours);
      if (ours in ENUMS) {
        for (const [name, number] of Object.entries(ENUMS[ours]))
          expect(types[theirs][number].replaceAll('_', ''), place).to.contain(name.toUpperCase());
      } else if (ours in MESSAGES) {
        expect(types, place).to.have.property(theirs);
        for (const { name, number, type, repeated } of fieldsOf(ours)) {
          expect(types[theirs][name], `${ours}.${name}`).to.include({ number, repeated });
          compare(type, types[theirs][name].type, `${ours}.${name}`);
        }
      } else expect(ours, place).to.equal(theirs);
    }

    for (const [method, names] of Object.entries(METHODS))
      names.forEach((name, side) => compare(name, methods[method][side], method));
    for (const name of ['Status', 'ErrorInfo', 'RetryInfo'])
      compare(name, `google.rpc.${name}`, name);
    expect(Object.keys({ ...MESSAGES, ...ENUMS }).filter((name) => !reached.has(name))).to.eql([]);
  });
});
