import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { session } from '../../support/answers';
import { temporaryPaths } from '../scanning';

/** Gives a function that saves some content as a file, and reads that as JSON. */
export function jsonReader() {
  const newPath = temporaryPaths();
  return async (
    content,
    { schema = undefined, conf = {}, then = (frame) => frame, ...options } = {},
  ) => {
    const path = newPath('data.json');
    mkdirSync(dirname(path));
    writeFileSync(path, content);
    const warnings = [];
    const { emitWarning } = process;
    process.emitWarning = (message) => void warnings.push(String(message).replace(path, 'FILE'));
    try {
      const frame = then(session(conf).read.json(path, schema ?? options, schema && options));
      const [type, rows] = [(await frame.schema()).simpleString(), await frame.collect()];
      return { type, rows, warnings: warnings.sort() };
    } finally {
      process.emitWarning = emitWarning;
    }
  };
}
