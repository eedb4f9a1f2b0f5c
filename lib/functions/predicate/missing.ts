import { BOOLEAN, DOUBLE, FLOAT } from '../../types/sql-type';
import { vectorOf } from '../../vector/build';
import { presence } from '../../vector/read';
import { f32, f64, i32 } from '../../wasm/instructions';
import type { F32, F64, I32 } from '../../wasm/node';
import type { Documentation, ScalarFunction } from '../definition';
import { ANY, oneOf, signature } from '../signature';

function nullTest(name: string, wanted: boolean, docs: Documentation): ScalarFunction {
  return {
    name,
    docs,
    resolve: signature([ANY], BOOLEAN, { nullable: false }),
    display: ([value]) => `(${value} IS ${wanted ? 'NOT ' : ''}NULL)`,
    emitBranches: () => (_code, value) => {
      const { valid = i32.const(1) } = value();
      return { value: wanted ? valid : i32.eqz(valid) };
    },
    emitMasks:
      () =>
      ({ valid }) => ({ bits: wanted ? valid : i32.xor(valid, -1), valid: i32.const(-1) }),
    vectorize(call, compiler) {
      const value = compiler.compile(call.args[0]);
      return (batch) => {
        const present = presence(value(batch));
        const answers = Array.from({ length: batch.length }, (_, row) => present(row) === wanted);
        return vectorOf(BOOLEAN, answers);
      };
    },
  };
}

export function isNaN(value: F32 | F64): I32 {
  return value.type === 'f32' ? f32.ne(value, value) : f64.ne(value, value);
}

export const missingValueTests: readonly ScalarFunction[] = [
  nullTest('isnull', false, {
    usage: 'isnull(x)',
    summary: 'Whether a value is NULL.',
    example: ["isnull('')", 'false'],
  }),
  nullTest('isnotnull', true, {
    usage: 'isnotnull(x)',
    summary: 'Whether a value is anything but NULL.',
    example: ['isnotnull(0)', 'true'],
  }),
  {
    name: 'isnan',
    docs: {
      usage: 'isnan(x)',
      summary: 'Whether a number is NaN. False for NULL.',
      example: ['isnan(sqrt(-1))', 'true'],
    },
    resolve: signature([oneOf(DOUBLE, FLOAT)], BOOLEAN, { nullable: false }),
    emitBranches: () => (_code, number) => {
      const { value, valid = i32.const(1) } = number();
      return { value: i32.and(valid, isNaN(value as F32 | F64)) };
    },
  },
];
