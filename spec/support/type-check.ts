import { join } from 'node:path';
import * as ts from 'typescript';

const root = join(__dirname, '..', '..');
const OPTIONS = {
  strict: true,
  noEmit: true,
  skipLibCheck: true,
  module: ts.ModuleKind.Preserve,
  target: ts.ScriptTarget.ES2023,
  types: ['node'],
  typeRoots: [join(root, 'node_modules', '@types')],
  paths: { flintframe: [join(root, 'lib', 'index.ts')] },
};

const parsed = new Map();

/** Compiles a program that imports 'flintframe', and gives its errors and what checking it cost. */
export function typeCheck(source) {
  const path = join(root, 'checked.ts');
  const host = ts.createCompilerHost(OPTIONS);
  const { getSourceFile } = host;
  host.getSourceFile = (name, version) => {
    if (name === path) return ts.createSourceFile(name, source, version);
    if (!parsed.has(name)) parsed.set(name, getSourceFile(name, version));
    return parsed.get(name);
  };
  const program = ts.createProgram([path], OPTIONS, host);
  const errors = program
    .getSemanticDiagnostics(program.getSourceFile(path))
    .map(({ start, messageText }) => {
      const line = source.slice(0, start).split('\n').length;
      return `line ${line}: ${ts.flattenDiagnosticMessageText(messageText, '\n')}`;
    });
  return { errors, instantiations: program.getInstantiationCount() };
}
