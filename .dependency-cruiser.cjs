// Top to bottom. A folder imports only from the rows below its own.
const LAYERS = [
  ['shell'],
  ['api'],
  ['display'],
  ['local', 'connect'],
  ['backend'],
  ['exec'],
  ['optimizer'],
  ['analyzer'],
  ['io'],
  ['evaluator'],
  ['functions'],
  ['sql'],
  ['plan'],
  ['arrow'],
  ['vector', 'wasm'],
  ['types'],
  ['errors'],
];

module.exports = {
  forbidden: LAYERS.flatMap((row, depth) =>
    row.map((folder) => {
      const allowed = [folder, ...LAYERS.slice(depth + 1).flat()];
      // The shell uses the package as any program does.
      const entry = folder === 'shell' ? '|^lib/index\\.ts$' : '';
      return {
        name: `${folder}-imports-downwards`,
        severity: 'error',
        from: { path: `^lib/${folder}/` },
        to: { path: '^lib/', pathNot: `^lib/(${allowed.join('|')})/${entry}` },
      };
    }),
  ),
  options: { doNotFollow: { path: 'node_modules' }, tsPreCompilationDeps: true },
};
