// Every form here has one answer whatever the order of its rows.
import { forms } from './form';

/** Quarters below a million, and infinities and NaN, have the same sum in any order. */
const summable = (hole: string) =>
  `element_at(transform(array(${hole}), x -> if(abs(x) < 1E6 OR isnan(x * 0), rint(x * 4) / 4, 1)), 1)`;

/** `DISTINCT?` is where that word may go, and `#` is where FILTER or OVER does. */
export const AGGREGATE_FORMS = forms({
  bigint: `count(*)#; count(DISTINCT? {ordered})#; count(DISTINCT? {ordered}, {ordered})#; count_if({boolean})#;
    sum(DISTINCT? {int})#; sum(DISTINCT? {tinyint})#; sum(DISTINCT? {bigint} >> 8)#; ? sum({bigint} & 9223372036854775807)#;
    try_sum({bigint} | -9223372036854775808)#; approx_count_distinct({D})#; regr_count({number}, {number})#`,
  I: `bit_and({I})#; bit_or({I})#; bit_xor(DISTINCT? {I})#`,
  D: `min({D})#; max({D})#; max(DISTINCT? {D})#`,
  boolean: `bool_and({boolean})#; bool_or({boolean})#`,
  double: `min({double} + 0D)#; max({double} + 0D)#; sum(DISTINCT? ${summable('{double}')})#; avg(${summable('{double}')})#;
    avg(DISTINCT? {int})#; try_avg({smallint})#; percentile({int}, 0.5)#; percentile({smallint}, 0.25)#;
    ~ var_samp(DISTINCT? {tinyint})#; ~ var_pop({tinyint})#; ~ stddev({tinyint})#; ~ stddev_pop({tinyint})#;
    ~ covar_pop({tinyint}, {tinyint})#; ~ covar_samp({tinyint}, {tinyint})#; ~ kurtosis({tinyint})#;
    ~ corr({tinyint}, {tinyint})#; ~ skewness({tinyint})#; ~ regr_sxy({tinyint}, {tinyint})#; ~ regr_r2({tinyint}, {tinyint})#;
    ~ regr_slope({tinyint}, {tinyint})#; ~ regr_avgx({tinyint}, {tinyint})#`,
  decimal: `sum(DISTINCT? try_cast({decimal} AS DECIMAL(20,4)))#; avg(DISTINCT? try_cast({decimal} AS DECIMAL(9,2)))#;
    ? sum(greatest({decimal}, 0))#; try_sum(least({decimal}, 0))#; ? avg(greatest({decimal}, 0))#`,
  V: `sum(DISTINCT? {V})#; avg({V})#`,
  int: `mode({int}, true)#; percentile_approx({int}, 0.5)#`,
  other: `bitmap_count(bitmap_construct_agg(bitmap_bit_position({bigint}))#); length(listagg({string}, ',')#);
    sort_array(collect_list(DISTINCT? {D})#); sort_array(collect_set({D})#)`,
});

/** These give rows that tie in a window's order the same value. */
export const RANKING_FORMS = forms({
  int: `rank()#; dense_rank()#`,
  double: `percent_rank()#; cume_dist()#`,
});

/** These need an order with no ties. */
export const POSITION_FORMS = forms({
  int: `row_number()#; ntile({=positive})#`,
  T: `lag({T})#; lead({T}, {=small})#; lag({T}, {=small}, {=T})#; lead({T}, {=positive}) IGNORE NULLS#`,
});

/** These need an order with no ties, and take a frame. */
export const FRAME_POSITION_FORMS = forms({
  T: `first({T})#; last({T})#; first({T}, true)#; last({T}) IGNORE NULLS#; nth_value({T}, {=positive})#;
    nth_value({T}, {=positive}) IGNORE NULLS#`,
  other: `collect_list({any})#`,
});
