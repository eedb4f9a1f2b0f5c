// The operators on two floats or two doubles.
import { f32, f32x4, f64, f64x2 } from '../../../wasm/instructions';
import type { F64 } from '../../../wasm/node';
import type { RowFunction } from '../../definition';
import type { Emitter, LaneEmitter } from '../../emitter';
import {
  divides,
  refuse,
  rejecting,
  zeroDivisor,
  type Operation,
  type Operator,
} from './operation';

const INSTRUCTIONS: Partial<Record<Operator, 'add' | 'sub' | 'mul' | 'div'>> = {
  '+': 'add',
  '-': 'sub',
  '*': 'mul',
  '/': 'div',
};

export function emitFloats({ operator, call }: Operation): Emitter | undefined {
  const instruction = INSTRUCTIONS[operator];
  if (!instruction) return undefined;
  const width = (call.type.kind === 'float' ? f32 : f64) as typeof f64;
  return (code, left: F64, right: F64) => {
    if (operator === '/') rejecting(code, zeroDivisor, call)(width.eq(right, 0));
    return width[instruction](left, right);
  };
}

export function floatLanes({ operator, call }: Operation): LaneEmitter | undefined {
  const instruction = divides(operator) ? undefined : INSTRUCTIONS[operator];
  return instruction && (call.type.kind === 'float' ? f32x4 : f64x2)[instruction];
}

/** WebAssembly has no remainder of floats. */
export function floatRemainder({ operator, call }: Operation): RowFunction {
  const narrow = call.type.kind === 'float' ? Math.fround : Number;
  return (left: number, right: number) => {
    if (right === 0) return refuse(zeroDivisor, call, left, right);
    const rest = left % right;
    return operator === 'pmod' && rest < 0 ? narrow(rest + right) % right : rest;
  };
}
