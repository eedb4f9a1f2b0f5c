import type { Node, Routine } from './node';
import { reachableRoutines } from './routine';

const WIDTH = 100;

const indent = (lines: readonly string[]): string[] => lines.map((line) => `  ${line}`);

function printValue(node: Node): string[] {
  if (node.args.length === 0 && !node.label && !node.callee) {
    return [node.text.replace(/^(local\.get|[if]\d+\.const) /, '')];
  }
  const head = `(${node.text}${node.label ? ` ${node.label.name}` : ''}`;
  const args = node.args.flatMap(printValue);
  const line = `${[head, ...args].join(' ')})`;
  if (args.length === node.args.length && line.length <= WIDTH) return [line];
  return [head, ...indent([...args.slice(0, -1), `${args[args.length - 1]})`])];
}

function printStatement(node: Node): string[] {
  if (!node.bodies) return printValue(node);
  const [first, ...rest] = node.label ? [node.label.name] : printValue(node.args[0]);
  const arms = node.bodies.map((body) => indent(body.flatMap(printStatement)));
  return [
    `${node.text} ${first}`,
    ...rest,
    ...arms[0],
    ...(arms[1] ? ['else', ...arms[1]] : []),
    'end',
  ];
}

function printRoutine({ name, parameters, result, body }: Routine): string[] {
  const gives = result === 'void' ? '' : `: ${result}`;
  if (!body) return [`import $${name}(${parameters.join(', ')})${gives}`];
  const { locals, statements } = body();
  const declared = parameters.map((type, index) => `${locals[index].name}: ${type}`);
  const lines = indent(statements.flatMap(printStatement));
  return [`func $${name}(${declared.join(', ')})${gives}`, ...lines, 'end'];
}

/** A module for people to read: folded instructions, with bare locals and constants. */
export function printModule(exported: readonly Routine[]): string {
  return reachableRoutines(exported).flatMap(printRoutine).join('\n');
}
