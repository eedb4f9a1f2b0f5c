import { forms } from './form';

export const DATETIME_FORMS = forms({
  date: `CAST({instant} AS DATE); ? CAST({datetime} AS DATE); try_cast({datetime} AS DATE);
    ! to_date({datetime}, {=parsing}); date_add({date}, {small}); date_sub({date}, {tinyint}); ({date} + {small});
    ! date_add({date}, {int}); add_months({date}, {small}); ({date} - {months}); last_day({time});
    ? next_day({date}, {weekday}); trunc({date}, {unit}); ? make_date({year}, {small}, {small});
    date_from_unix_date({smallint})`,
  timestamp: `CAST({time} AS TIMESTAMP); ? CAST({datetime} AS TIMESTAMP); try_to_timestamp({datetime});
    ! to_timestamp({datetime}, {=parsing}); ! CAST({number} AS TIMESTAMP); date_trunc({unit}, {time});
    from_utc_timestamp({timestamp}, {zone}); to_utc_timestamp({timestamp}, {zone}); timestamp_seconds({int});
    ! timestamp_seconds({number}); ! timestamp_millis({bigint}); timestamp_micros({int}); ({date} + {span});
    ? make_timestamp({year}, {small}, {small}, {small}, {small}, {seconds});
    try_make_timestamp({year}, {small}, {small}, {small}, {small}, {seconds}, {zone})`,
  ntz: `CAST({time} AS TIMESTAMP_NTZ); ? CAST({datetime} AS TIMESTAMP_NTZ); convert_timezone({zone}, {zone}, {ntz});
    try_make_timestamp_ntz({year}, {small}, {small}, {small}, {small}, {seconds})`,
  S: `({S} + {interval}); ({S} - {interval}); try_add({S}, {interval}); timestampadd(HOUR, {small}, {S});
    timestampadd(DAY, {small}, {S}); timestampadd(MONTH, {small}, {S}); ! timestampadd(WEEK, {int}, {S});
    ({S} + make_interval(0, {small}, 0, {small}, {small}))`,
  V: `({V} + {V}); ({V} - {V}); (- {V}); abs({V}); ({V} * {small}); ! ({V} * {number}); ! ({V} / {number});
    try_divide({V}, {small})`,
  span: `({instant} - {time}); make_dt_interval({small}, {small}, {small}, {seconds});
    ! CAST({exact} AS INTERVAL DAY TO SECOND)`,
  months: `make_ym_interval({small}, {small}); ! make_ym_interval({int}, {int})`,
  int: `year({time}); quarter({time}); month({time}); day({time}); dayofyear({time}); dayofweek({time});
    weekday({time}); weekofyear({time}); hour({time}); minute({instant}); second({instant});
    datediff({time}, {time}); unix_date({date}); extract(YEAROFWEEK FROM {time}); extract(DAY FROM {span});
    ! CAST({interval} AS INT)`,
  bigint: `unix_seconds({timestamp}); unix_millis({timestamp}); unix_micros({timestamp}); unix_timestamp({time});
    ! unix_timestamp({datetime}, {=parsing}); timestampdiff(HOUR, {S}, {S}); timestampdiff(DAY, {time}, {time});
    timestampdiff(MONTH, {S}, {S}); ! ({V} div {V})`,
  double: `months_between({time}, {time}); months_between({timestamp}, {timestamp}, false)`,
  decimal: `extract(SECOND FROM {instant}); extract(SECOND FROM {span})`,
  string: `date_format({time}, {printing}); date_format({timestamp}, {=printing}); from_unixtime({int});
    from_unixtime({int}, {printing}); dayname({date}); monthname({date})`,
  other: `({date} - {date}); CAST({span} AS INTERVAL HOUR TO MINUTE); CAST({months} AS INTERVAL YEAR);
    extract(MONTH FROM {months}); try_to_date({datetime}); ? to_timestamp_ntz({datetime}); ? to_timestamp_ltz({datetime});
    ? make_timestamp_ntz({year}, {small}, {small}, {small}, {small}, {seconds}); time_bucket(INTERVAL 90 MINUTES, {instant});
    CAST(try_make_interval({int}, {small}, {int}, {small}) AS STRING); coalesce({time}, {time})`,
});
