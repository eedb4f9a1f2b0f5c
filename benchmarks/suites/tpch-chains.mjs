// Some of TPC-H's questions as DataFrame chains, by number. `F` is flintframe's `functions`.
const revenue = (F) => F.col('l_extendedprice').multiply(F.lit(1).minus(F.col('l_discount')));
const day = (F, text) => F.lit(text).cast('date');
const during = (F, name, from, to) =>
  F.col(name)
    .gte(day(F, from))
    .and(F.col(name).lt(day(F, to)));
const equal = (F, left, right) => F.col(left).eq(F.col(right));

export const TPCH_CHAINS = {
  1: (spark, F) =>
    spark
      .table('lineitem')
      .filter(F.col('l_shipdate').lte(day(F, '1998-09-02')))
      .groupBy('l_returnflag', 'l_linestatus')
      .agg(
        F.sum('l_quantity'),
        F.sum('l_extendedprice'),
        F.sum(revenue(F)),
        F.sum(revenue(F).multiply(F.lit(1).plus(F.col('l_tax')))),
        F.avg('l_quantity'),
        F.avg('l_extendedprice'),
        F.avg('l_discount'),
        F.count('*'),
      )
      .orderBy('l_returnflag', 'l_linestatus'),

  3: (spark, F) =>
    spark
      .table('customer')
      .filter(F.col('c_mktsegment').eq('BUILDING'))
      .join(spark.table('orders'), equal(F, 'c_custkey', 'o_custkey'))
      .join(spark.table('lineitem'), equal(F, 'l_orderkey', 'o_orderkey'))
      .filter(F.col('o_orderdate').lt(day(F, '1995-03-15')))
      .filter(F.col('l_shipdate').gt(day(F, '1995-03-15')))
      .groupBy('l_orderkey', 'o_orderdate', 'o_shippriority')
      .agg(F.sum(revenue(F)).alias('revenue'))
      .select('l_orderkey', 'revenue', 'o_orderdate', 'o_shippriority')
      .orderBy(F.desc('revenue'), 'o_orderdate')
      .limit(10),

  4: (spark, F) => {
    const late = spark.table('lineitem').filter(F.col('l_commitdate').lt(F.col('l_receiptdate')));
    return spark
      .table('orders')
      .filter(during(F, 'o_orderdate', '1993-07-01', '1993-10-01'))
      .join(late, equal(F, 'l_orderkey', 'o_orderkey'), 'semi')
      .groupBy('o_orderpriority')
      .count()
      .orderBy('o_orderpriority');
  },

  5: (spark, F) =>
    spark
      .table('customer')
      .join(spark.table('orders'), equal(F, 'c_custkey', 'o_custkey'))
      .join(spark.table('lineitem'), equal(F, 'l_orderkey', 'o_orderkey'))
      .join(spark.table('supplier'), [
        equal(F, 'l_suppkey', 's_suppkey'),
        equal(F, 'c_nationkey', 's_nationkey'),
      ])
      .join(spark.table('nation'), equal(F, 's_nationkey', 'n_nationkey'))
      .join(spark.table('region'), equal(F, 'n_regionkey', 'r_regionkey'))
      .filter(
        F.col('r_name')
          .eq('ASIA')
          .and(during(F, 'o_orderdate', '1994-01-01', '1995-01-01')),
      )
      .groupBy('n_name')
      .agg(F.sum(revenue(F)).alias('revenue'))
      .orderBy(F.desc('revenue')),

  13: (spark, F) => {
    const ordinary = spark
      .table('orders')
      .filter(F.col('o_comment').like('%special%requests%').not());
    return spark
      .table('customer')
      .join(ordinary, equal(F, 'c_custkey', 'o_custkey'), 'left')
      .groupBy('c_custkey')
      .agg(F.count('o_orderkey').alias('placed'))
      .groupBy('placed')
      .count()
      .orderBy(F.desc('count'), F.desc('placed'));
  },

  15: (spark, F) => {
    const totals = spark
      .table('lineitem')
      .filter(during(F, 'l_shipdate', '1996-01-01', '1996-04-01'))
      .groupBy('l_suppkey')
      .agg(F.sum(revenue(F)).alias('total'));
    return spark
      .table('supplier')
      .join(totals, equal(F, 's_suppkey', 'l_suppkey'))
      .filter(F.col('total').eq(totals.agg(F.max('total')).scalar()))
      .select('s_suppkey', 's_name', 's_address', 's_phone', 'total')
      .orderBy('s_suppkey');
  },
};
