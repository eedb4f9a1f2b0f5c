import { AnalysisException } from '../../errors/spark-error';
import { literal, type AggregateCall, type Expression } from '../../plan/expression';
import { BIGINT, BINARY, DOUBLE } from '../../types/sql-type';
import type { Builder, FunctionDefinition, ResolveContext } from '../definition';
import { checkArity, signature } from '../signature';
import {
  estimateDistinct,
  fillRegisters,
  MAX_PRECISION,
  MIN_PRECISION,
  precisionFor,
} from './hyper-log-log';

const DEFAULT_ERROR = 0.05;

function precisionOf(written: Expression | undefined, context: ResolveContext): number {
  if (!written) return precisionFor(DEFAULT_ERROR);
  if (written.kind !== 'literal' || !['double', 'decimal'].includes(written.type.kind)) {
    const message = 'The relative error of `approx_count_distinct` must be a literal such as 0.05.';
    throw new AnalysisException('_LEGACY_ERROR_TEMP_1104', message);
  }
  const error = context.constant(context.cast(written, DOUBLE)) as number;
  const precision = precisionFor(error);
  if (precision >= MIN_PRECISION && precision <= MAX_PRECISION) return precision;
  const message = `The relative error of \`approx_count_distinct\` must be from 0.0011 to 0.39, but is ${error}.`;
  throw new AnalysisException('FAILED_FUNCTION_CALL', message);
}

function rewrite(call: AggregateCall, build: Builder): Expression {
  const [value] = call.args;
  const conf = { ...call.settings.conf, 'spark.sql.legacy.allowHashOnMapType': 'true' };
  const hash = build.with({ conf }).call('xxhash64', value);
  const present = value.nullable
    ? build.call('if', build.call('isnull', value), literal(null, BIGINT), hash)
    : hash;
  const registers = { ...call, name: 'hll_registers', args: [present], type: BINARY };
  return build.call('hll_estimate', registers);
}

export const approximateCountFunctions: readonly FunctionDefinition[] = [
  {
    kind: 'aggregate',
    name: 'approx_count_distinct',
    docs: {
      usage: 'approx_count_distinct(x[, relativeError])',
      summary: 'An estimate of the number of distinct values, by default good to about 5%.',
      example: ['SELECT approx_count_distinct(id % 100) FROM range(1000)', '103'],
    },
    resolve(written, context) {
      checkArity(written, context, 1, 2);
      const options = precisionOf(written[1], context);
      return { args: [written[0]], type: BIGINT, nullable: false, options };
    },
    ignoresDuplicates: true,
    rewrite,
  },
  {
    kind: 'aggregate',
    name: 'hll_registers',
    resolve: signature([BIGINT], BINARY, { nullable: false }),
    ignoresDuplicates: true,
    emit: ({ options }) => fillRegisters(options as number),
  },
  { name: 'hll_estimate', resolve: signature([BINARY], BIGINT), evaluate: () => estimateDistinct },
];
