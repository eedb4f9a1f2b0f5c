// What a query can ask about where it runs.
import { userInfo } from 'node:os';
import { intLiteral, literal } from '../../plan/expression';
import { BIGINT, INT, STRING, typeName } from '../../types/sql-type';
import type { ScalarFunction } from '../definition';
import { ANY, signature } from '../signature';
import { stringLiteral } from '../string/arguments';

const [CATALOG, SCHEMA] = ['spark_catalog', 'default'];
const SPARK_RELEASE = '4.3.0';

function fixedText(text: () => string): Pick<ScalarFunction, 'resolve' | 'rewrite'> {
  return { resolve: signature([], STRING), rewrite: () => stringLiteral(text()) };
}

/** A container may run under an id that has no account. */
function accountName(): string {
  try {
    return userInfo().username;
  } catch {
    return process.env.USER ?? String(process.getuid?.());
  }
}

export const environmentFunctions: readonly ScalarFunction[] = [
  {
    name: 'typeof',
    docs: {
      usage: 'typeof(expr)',
      summary: 'The name of the type of `expr`.',
      example: ['typeof(2.50)', 'decimal(3,2)'],
    },
    resolve: signature([ANY], STRING, { nullable: false }),
    rewrite: ({ args }) => stringLiteral(typeName(args[0].type)),
  },
  {
    name: 'version',
    docs: {
      usage: 'version()',
      summary: 'The release of Spark whose answers flintframe gives, then the word flintframe.',
      example: ['version()', `${SPARK_RELEASE} flintframe`],
    },
    ...fixedText(() => `${SPARK_RELEASE} flintframe`),
  },
  {
    name: 'current_catalog',
    docs: {
      usage: 'current_catalog()',
      summary: 'The name of the only catalog.',
      example: ['current_catalog()', CATALOG],
    },
    ...fixedText(() => CATALOG),
  },
  {
    name: 'current_schema',
    aliases: ['current_database'],
    docs: {
      usage: 'current_schema()',
      summary: 'The name of the only schema.',
      example: ['current_schema()', SCHEMA],
    },
    display: () => 'current_schema()',
    ...fixedText(() => SCHEMA),
  },
  {
    name: 'current_path',
    docs: {
      usage: 'current_path()',
      summary: 'The schemas in which names are looked up, in order.',
      example: ["split_part(current_path(), ',', 1)", 'system.builtin'],
    },
    ...fixedText(() => `system.builtin,system.session,${CATALOG}.${SCHEMA}`),
  },
  {
    name: 'current_user',
    aliases: ['user', 'session_user'],
    docs: {
      usage: 'current_user()',
      summary: 'The name of the account that the program runs under.',
      example: ['length(current_user()) > 0', 'true'],
    },
    ...fixedText(accountName),
  },
  {
    name: 'spark_partition_id',
    docs: {
      usage: 'spark_partition_id()',
      summary: 'Always 0, since a local DataFrame is one partition however many threads read it.',
      example: ['spark_partition_id()', '0'],
    },
    resolve: signature([], INT),
    display: () => 'SPARK_PARTITION_ID()',
    rewrite: () => intLiteral(0),
  },
  // Over a scan of files, the analyzer replaces these three with columns.
  {
    name: 'input_file_name',
    docs: {
      usage: 'input_file_name()',
      summary: 'The URL of the file that a row was read from, or an empty string.',
      example: ['input_file_name()', ''],
    },
    nondeterministic: true,
    resolve: signature([], STRING),
    rewrite: () => literal('', STRING),
  },
  {
    name: 'input_file_block_start',
    docs: {
      usage: 'input_file_block_start()',
      summary: '0 for a row that was read from a file, which is one block, or else -1.',
      example: ['input_file_block_start()', '-1'],
    },
    nondeterministic: true,
    resolve: signature([], BIGINT),
    rewrite: () => literal(-1n, BIGINT),
  },
  {
    name: 'input_file_block_length',
    docs: {
      usage: 'input_file_block_length()',
      summary: 'The size in bytes of the file that a row was read from, or -1.',
      example: ['input_file_block_length()', '-1'],
    },
    nondeterministic: true,
    resolve: signature([], BIGINT),
    rewrite: () => literal(-1n, BIGINT),
  },
  {
    name: 'monotonically_increasing_id',
    docs: {
      usage: 'monotonically_increasing_id()',
      summary: 'A different number for each row, rising from 0.',
      example: ['monotonically_increasing_id()', '0'],
    },
    resolve: signature([], BIGINT),
    nondeterministic: true,
    evaluate() {
      let next = 0n;
      return () => next++;
    },
  },
];
