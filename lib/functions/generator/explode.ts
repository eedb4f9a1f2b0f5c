// Generators that give a row for each element. An `_outer` one differs only in the plan around it.
import {
  arrayType,
  INT,
  type ArrayType,
  type SqlType,
  type StructType,
} from '../../types/sql-type';
import { elementsOf, indicesOf, recordsOf, recordsType } from '../array/elements';
import { overVectors } from '../array/over-vectors';
import { TYPED_ARRAY, TYPED_MAP } from '../array/parameters';
import { spansOf } from '../array/spans';
import type { Documentation, ScalarFunction } from '../definition';
import { asRecords, entriesType } from '../map/parts';
import { oneOf, signature, typeClass } from '../signature';

const COLLECTION = oneOf(TYPED_ARRAY, TYPED_MAP);
const STRUCTS = typeClass(
  'an array of structs',
  (type) => type.kind === 'array' && type.element.kind === 'struct',
);

function explodedType(type: SqlType): ArrayType {
  if (type.kind === 'map') return entriesType(type);
  const { element, containsNull } = type as ArrayType;
  return recordsType([['col', element, containsNull]]);
}

function numberedType(type: SqlType): ArrayType {
  const { fields } = explodedType(type).element as StructType;
  const position = { name: 'pos', type: INT, nullable: false };
  return arrayType({ kind: 'struct', fields: [position, ...fields] }, false);
}

function withOuter(
  definition: ScalarFunction & { docs: Documentation },
  example: Documentation['example'],
): ScalarFunction[] {
  const { name, docs } = definition;
  const usage = docs.usage.replace(name, `${name}_outer`);
  const summary = `Like \`${name}\`, but gives one row of NULLs for an empty or NULL input.`;
  return [definition, { ...definition, name: `${name}_outer`, docs: { usage, summary, example } }];
}

export const explodeFunctions: readonly ScalarFunction[] = [
  ...withOuter(
    {
      name: 'explode',
      generator: true,
      docs: {
        usage: 'explode(collection)',
        summary: 'A row for each element of an array (`col`) or entry of a map (`key`, `value`).',
        example: ['SELECT sum(col) FROM explode(array(4, 7))', '11'],
      },
      parameters: [{ name: 'collection' }],
      resolve: signature([COLLECTION], explodedType),
      vectorize: overVectors(asRecords),
    },
    ['SELECT count(*) FROM explode_outer(array())', '1'],
  ),
  ...withOuter(
    {
      name: 'posexplode',
      generator: true,
      docs: {
        usage: 'posexplode(collection)',
        summary: 'Like `explode`, with a first column `pos` that counts from 0.',
        example: ["SELECT pos FROM posexplode(array('oak', 'elm')) WHERE col = 'elm'", '1'],
      },
      parameters: [{ name: 'collection' }],
      resolve: signature([COLLECTION], numberedType),
      vectorize: overVectors(([lists], { type }) => {
        const elements = elementsOf(spansOf(lists));
        return recordsOf(type, {
          ...elements,
          columns: [indicesOf(elements), ...elements.columns],
        });
      }),
    },
    ['SELECT pos FROM posexplode_outer(array())', 'NULL'],
  ),
  ...withOuter(
    {
      name: 'inline',
      generator: true,
      docs: {
        usage: 'inline(structs)',
        summary: 'A row for each struct in an array, with a column for each field.',
        example: ["SELECT col2 FROM inline(array(struct(3, 'oak')))", 'oak'],
      },
      parameters: [{ name: 'input' }],
      resolve: signature([STRUCTS], (type) => type),
      vectorize: ({ args }, compiler) => compiler.compile(args[0]),
    },
    ['SELECT id FROM inline_outer(CAST(NULL AS ARRAY<STRUCT<id: INT>>))', 'NULL'],
  ),
];
