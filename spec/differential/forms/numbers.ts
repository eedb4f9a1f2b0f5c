import { forms } from './form';

export const NUMBER_FORMS = forms({
  N: `? ({N} + {N}); ? ({N} - {N}); ? ({N} * {N}); ? ({N} % {N}); ? pmod({N}, {N}); ! (- {N}); ! abs({N});
    positive({N}); try_add({N}, {N}); try_subtract({N}, {N}); try_multiply({N}, {N}); try_mod({N}, {N});
    ! round({N}, {=small}); ! bround({N}, {=small}); ! round({N}); nullifzero({N})`,
  I: `({I} & {I}); ({I} | {I}); ({I} ^ {I}); (~ {I})`,
  tinyint: `? CAST({number} AS TINYINT); try_cast({number} AS TINYINT); ? CAST({numeral} AS TINYINT);
    ! bit_get({integral}, {small})`,
  smallint: `? CAST({number} AS SMALLINT); try_cast({numeral} AS SMALLINT); CAST({boolean} AS SMALLINT)`,
  int: `? CAST({number} AS INT); try_cast({number} AS INT); ? CAST({numeral} AS INT); ? CAST({timestamp} AS INT);
    bit_count({integral}); shiftleft({int}, {int}); shiftright({int}, {small}); shiftrightunsigned({int}, {small});
    hash({ordered}); hash({ordered}, {ordered}); ? ({int} + {tinyint}); zeroifnull({int})`,
  bigint: `? CAST({number} AS BIGINT); try_cast({number} AS BIGINT); ? CAST({numeral} AS BIGINT);
    CAST({timestamp} AS BIGINT); ? ({integral} div {integral}); ? ({decimal} div {exact}); ? ceil({floating});
    ? floor({floating}); factorial({small}); shiftleft({bigint}, {small}); shiftrightunsigned({bigint}, {int});
    xxhash64({ordered}, {ordered}); ({bigint} & {integral}); bitmap_bucket_number({bigint});
    bitmap_bit_position({bigint}); ? ({bigint} * {integral});
    width_bucket({double}, {double}, {double}, {small})`,
  float: `CAST({number} AS FLOAT); ? CAST({numeral} AS FLOAT); nanvl({float}, {float})`,
  double: `CAST({number} AS DOUBLE); ? CAST({numeral} AS DOUBLE); try_cast({numeral} AS DOUBLE);
    CAST({timestamp} AS DOUBLE); ? ({integral} / {integral}); ? ({double} / {number}); ({double} * {number});
    ({number} - {double}); try_divide({floating}, {number}); sqrt({number}); rint({number}); signum({number});
    nanvl({double}, {number}); degrees({number}); radians({number});
    ~ exp({number}); ~ expm1({number}); ~ ln({number}); ~ log10({number}); ~ log2({number}); ~ log1p({number});
    ~ log({number}, {number}); ~ pow({number}, {number}); ~ cbrt({number}); ~ hypot({number}, {number});
    ~ sin({number}); ~ cos({number}); ~ tan({number}); ~ cot({number}); ~ sec({number}); ~ csc({number});
    ~ asin({number}); ~ acos({number}); ~ atan({number}); ~ atan2({number}, {number}); ~ sinh({number});
    ~ cosh({number}); ~ tanh({number}); ~ asinh({number}); ~ acosh({number}); ~ atanh({number})`,
  decimal: `? ({decimal} + {exact}); ? ({exact} - {decimal}); ? ({decimal} * {exact}); ? ({decimal} / {exact});
    ? ({exact} / {decimal}); ? ({decimal} % {exact}); try_divide({decimal}, {exact});
    ? CAST({number} AS DECIMAL(10,3)); ? CAST({number} AS DECIMAL(38,10)); try_cast({number} AS DECIMAL(20,0));
    ? CAST({numeral} AS DECIMAL(5,1)); ! ceil({decimal}); ! floor({decimal}); ! ceil({exact}, {=small});
    ! floor({exact}, {=small}); try_to_number({numeral}, {=numberFormat}); ! to_number({numeral}, {=numberFormat})`,
  other: `? ({number} + {number}); ? ({number} * {number}); ? ({number} % {number}); ? ({numeral} + {=small});
    coalesce({number}, {number}); greatest({number}, {number}); if({boolean}, {number}, {number});
    array({number}, {number}); try_add({numeral}, {number})`,
});
