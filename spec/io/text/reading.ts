import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { session, textRows } from '../../support/answers';
import { temporaryPaths } from '../scanning';

export const piecesOf = (bytes) => ({ 'spark.sql.files.maxPartitionBytes': String(bytes) });

/** Reads and writes a text format in a temporary folder. Rows are given as their values' texts. */
export function textFiles(format) {
  const newPath = temporaryPaths();

  async function load(
    path,
    { schema = undefined, conf = {}, then = (frame) => frame, ...options } = {},
  ) {
    const warnings = [];
    const { emitWarning } = process;
    process.emitWarning = (message) => void warnings.push(String(message).replace(path, 'PATH'));
    try {
      const reader = session(conf).read.format(format).options(options);
      const frame = then((schema ? reader.schema(schema) : reader).load(path));
      const dtypes = await frame.dtypes();
      const [names, types] = [0, 1].map((part) => dtypes.map((each) => each[part]));
      return { names, types, rows: await textRows(frame), warnings };
    } finally {
      process.emitWarning = emitWarning;
    }
  }

  /** `content` is that of one file, or an object of those in a folder by their names. */
  function read(content, options = {}) {
    const path = newPath();
    const isOne = typeof content === 'string' || content instanceof Uint8Array;
    for (const [name, bytes] of Object.entries(isOne ? { '': content } : content)) {
      mkdirSync(dirname(join(path, name)), { recursive: true });
      writeFileSync(join(path, name), bytes as string);
    }
    return load(path, options);
  }

  async function write(source, options = {}) {
    const path = newPath();
    const frame = typeof source === 'string' ? session().sql(source) : source;
    await frame.write.format(format).options(options).save(path);
    const name =
      'singleFile' in options ? '' : readdirSync(path).find((each) => each.startsWith('part-'));
    const bytes = readFileSync(join(path, name));
    return { path, name, bytes, text: bytes.toString() };
  }

  return { load, read, write };
}
