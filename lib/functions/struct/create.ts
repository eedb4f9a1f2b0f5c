import type { Expression } from '../../plan/expression';
import { field, structType, type SqlType } from '../../types/sql-type';
import { flatten } from '../../vector/gather';
import { flatVector } from '../../vector/vector';
import type { Resolution, ScalarFunction } from '../definition';
import { mismatch } from '../signature';
import { checkPairs, unzipPairs } from '../map/pairs';

function structOf(names: readonly string[], values: readonly Expression[]): SqlType {
  return structType(values.map(({ type, nullable }, at) => field(names[at], type, nullable)));
}

function gatherFields(
  valuesOf: (args: readonly Expression[]) => readonly Expression[],
): ScalarFunction['vectorize'] {
  return ({ args, type }, compiler) => {
    const fields = valuesOf(args).map((arg) => compiler.compile(arg));
    return (batch) =>
      flatVector(type, batch.length, { children: fields.map((each) => flatten(each(batch))) });
  };
}

export const struct: ScalarFunction = {
  name: 'struct',
  docs: {
    usage: 'struct(expr, ...)',
    summary: 'A struct of the arguments. A field takes the name of its column, or else `colN`.',
    example: ["struct(7 AS id, 'oak' AS tree).tree", 'oak'],
  },
  resolve(args, context): Resolution {
    const names = args.map((_, at) => context.nameOf?.(at) ?? `col${at + 1}`);
    // The type alone does not tell two calls apart where the names hold its punctuation.
    return { args, type: structOf(names, args), nullable: false, options: names };
  },
  vectorize: gatherFields((args) => args),
};

export const namedStruct: ScalarFunction = {
  name: 'named_struct',
  docs: {
    usage: 'named_struct(name, value, ...)',
    summary: 'A struct from pairs of a constant name and a value.',
    example: ["named_struct('id', 7, 'tree', 'oak')", '{7, oak}'],
  },
  resolve(args, context) {
    const [keys, values] = checkPairs(args, context);
    const names = keys.map((key) =>
      key.type.kind === 'string' ? context.constant(key) : undefined,
    );
    if (names.includes(undefined)) {
      const why = 'needs a constant string as the name of each field';
      throw mismatch(context, 'CREATE_NAMED_STRUCT_WITHOUT_FOLDABLE_STRING', why);
    }
    if (names.includes(null))
      throw mismatch(context, 'UNEXPECTED_NULL', 'cannot name a field NULL');
    return { args, type: structOf(names as string[], values), nullable: false };
  },
  vectorize: gatherFields((args) => unzipPairs(args)[1]),
};
