import { literal, type Call, type Expression } from '../../plan/expression';
import { test } from '../calls';

const OPPOSITES = new Map([
  ['<', '>='],
  ['<=', '>'],
  ['>', '<='],
  ['>=', '<'],
  ['isnull', 'isnotnull'],
  ['isnotnull', 'isnull'],
]);

function isLiteral(node: Expression, value: boolean): boolean {
  return node.kind === 'literal' && node.value === value;
}

/** NOT, moved inwards where that leaves terms which can be pushed down one by one. */
function negated(node: Expression): Expression | undefined {
  if (node.kind !== 'call') return undefined;
  if (node.name === 'not') return node.args[0];
  if (node.name === 'or')
    return test('and', ...node.args.map((arg) => negated(arg) ?? test('not', arg)));
  const name = OPPOSITES.get(node.name);
  return name ? { ...node, name } : undefined;
}

function withoutSettledBranches(call: Call): Expression {
  const { args } = call;
  if (
    !args.some((arg, index) => index % 2 === 0 && index + 1 < args.length && arg.kind === 'literal')
  )
    return call;
  const open: Expression[] = [];
  let otherwise = args.length % 2 ? args[args.length - 1] : literal(null, call.type);
  for (let index = 0; index + 1 < args.length; index += 2) {
    if (args[index].kind !== 'literal') open.push(args[index], args[index + 1]);
    else if (isLiteral(args[index], true)) {
      otherwise = args[index + 1];
      break;
    }
  }
  return open.length > 0 ? { ...call, args: [...open, otherwise] } : otherwise;
}

/** Removes what literal conditions have already decided. */
export function simplifyLogic(call: Call): Expression {
  const { name, args } = call;
  if (name === 'not') return negated(args[0]) ?? call;
  if (name === 'if' || name === 'when') return withoutSettledBranches(call);
  if (name !== 'and' && name !== 'or') return call;
  const decisive = name === 'or';
  const neutral = args.findIndex((arg) => isLiteral(arg, !decisive));
  return args.find((arg) => isLiteral(arg, decisive)) ?? (neutral < 0 ? call : args[1 - neutral]);
}
