// Becomes dist/index.js. It loads the bundle with V8's code cache, which spares compiling it.
/* eslint-disable @typescript-eslint/no-require-imports */
const { existsSync, readFileSync } = require('node:fs');
const { wrap } = require('node:module');
const { join } = require('node:path');
const { runInThisContext, Script } = require('node:vm');

const filename = join(__dirname, 'bundle.js');
const cache = `${filename}.cache`;

// Test runners such as Jest give modules a realm of their own, which a Script would leave.
if (existsSync(cache) && runInThisContext('Object') === Object) {
  // Another version of Node rejects the cache, and compiles the source as usual.
  const source = wrap(readFileSync(filename, 'utf8'));
  const script = new Script(source, { filename, cachedData: readFileSync(cache) });
  script.runInThisContext()(exports, require, module, filename, __dirname);
} else {
  module.exports = require('./bundle.js');
}
