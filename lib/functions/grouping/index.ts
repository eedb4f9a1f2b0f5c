// The analyzer turns these into reads of the grouping id, so they need no implementation.
import { BIGINT, TINYINT } from '../../types/sql-type';
import type { FunctionDefinition } from '../definition';
import { ANY, signature } from '../signature';

export const groupingFunctions: readonly FunctionDefinition[] = [
  {
    kind: 'aggregate',
    name: 'grouping',
    docs: {
      usage: 'grouping(key)',
      summary: 'Gives 1 in the rows of a grouping set that leaves the key out, and else 0.',
      example: [
        'SELECT grouping(k) FROM VALUES (7) t(k) GROUP BY ROLLUP (k) HAVING k IS NULL',
        '1',
      ],
    },
    resolve: signature([ANY], TINYINT, { nullable: false }),
  },
  {
    kind: 'aggregate',
    name: 'grouping_id',
    docs: {
      usage: 'grouping_id([key, ...])',
      summary: 'Packs the `grouping` of every key into one number, with the last key as bit 0.',
      example: [
        'SELECT grouping_id() FROM VALUES (7, 8) t(a, b) GROUP BY a, b GROUPING SETS (b)',
        '2',
      ],
    },
    resolve: signature([], BIGINT, { rest: ANY, nullable: false }),
  },
];
