import { expect } from 'chai';
import { itAnswers, session } from '../support/answers';

describe('the tables that tell of the engine', () => {
  itAnswers([
    ['SELECT * FROM sql_keywords() LIMIT 1', [['ADD', 'false']]],
    ['SELECT count_if(reserved) FROM sql_keywords()', '0'],
    ['SELECT * FROM sql_keywords(1)', { error: 'WRONG_NUM_ARGS' }],
    ['SELECT * FROM python_worker_logs()', { error: 'FEATURE_NOT_ENABLED' }],
    ['sql_keywords()', { error: 'NOT_A_SCALAR_FUNCTION' }],
    ['range(1)', { error: 'NOT_A_SCALAR_FUNCTION' }],
    ['SELECT measure(id) FROM range(1)', { error: 'NOT_IMPLEMENTED' }],
  ]);

  it('have no logs of Python workers', async () => {
    const logs = session({
      'spark.sql.pyspark.worker.logging.enabled': 'true',
    }).tvf.python_worker_logs();
    expect(await logs.columns()).to.eql(['ts', 'level', 'msg', 'context', 'exception', 'logger']);
    expect(await logs.collect()).to.eql([]);
  });
});
