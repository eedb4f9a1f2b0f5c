import { forms } from './form';

export const TEXT_FORMS = forms({
  string: `CAST({number} AS STRING); CAST({time} AS STRING); CAST({interval} AS STRING); CAST({array} AS STRING);
    CAST({map} AS STRING); CAST({struct} AS STRING); ! CAST({binary} AS STRING); upper({string}); lower({string});
    initcap({string}); reverse({string}); trim({string}); ltrim({string}); rtrim({string});
    btrim({string}, {string}); trim(LEADING {string} FROM {string}); ({string} || {string});
    concat({string}, {number}, {string}); concat_ws({string}, {string}, {strings}); substring({string}, {int});
    substring({string}, {small}, {small}); substr({string}, {int}, {int}); left({string}, {small});
    right({string}, {small}); lpad({string}, {small}, {string}); rpad({string}, {small}, {string});
    repeat({string}, {small}); space({small}); replace({string}, {string}, {string});
    translate({string}, {string}, {string}); overlay({string}, {string}, {small}, {small});
    substring_index({string}, {string}, {small}); ! split_part({string}, {string}, {small});
    ? elt({small}, {string}, {string}); chr({integral}); soundex({string}); mask({string}); quote({string});
    regexp_replace({string}, {regex}, '<$1>'); regexp_extract({string}, {regex}, 1);
    ! regexp_extract({string}, {=regex}, {small}); regexp_substr({string}, {regex}); hex({integral}); hex({string});
    hex({binary}); bin({integral}); ? conv({numeral}, {radix}, {radix}); base64({binary}); md5({binary});
    sha1({string}); sha2({string}, 256); ! decode({binary}, {=charset}); format_number({number}, {small});
    format_string('%s|%5d|%x', {string}, {int}, {bigint}); format_string('%.2f %e', {double}, {double});
    to_char({decimal}, {=numberFormat}); url_encode({string}); ! url_decode({url}); try_url_decode({url});
    ? parse_url({url}, {urlPart}); try_parse_url({url}, 'QUERY', 'q'); get_json_object({json}, {path});
    to_json({struct}); to_json({map}); to_json(named_struct('v', {any})); typeof({any});
    make_valid_utf8(CAST({binary} AS STRING))`,
  binary: `CAST({string} AS BINARY); unhex({numeral}); ! encode({string}, {=charset}); concat({binary}, {binary});
    substring({binary}, {small}, {small}); lpad({binary}, {small}, {binary}); try_to_binary({string}, 'base64');
    ! to_binary({numeral}, 'hex'); overlay({binary}, {binary}, {small})`,
  int: `length({string}); length({binary}); octet_length({string}); bit_length({string}); ascii({string});
    instr({string}, {string}); locate({string}, {string}, {small}); find_in_set({string}, {string});
    levenshtein({string}, {string}); regexp_count({string}, {regex}); regexp_instr({string}, {regex});
    json_array_length({json})`,
  bigint: `crc32({binary})`,
  boolean: `({string} LIKE {like}); ({string} LIKE {=like}); ({string} ILIKE {like}); ({string} RLIKE {regex});
    ({string} LIKE ANY ({=like}, {=like})); ({string} NOT LIKE ALL ({=like}, {=like}));
    startswith({string}, {string}); endswith({string}, {string}); contains({string}, {string});
    contains({binary}, {binary}); luhn_check({numeral}); is_valid_utf8(CAST({binary} AS STRING))`,
  strings: `split({string}, {regex}); split({string}, {regex}, {small}); regexp_extract_all({string}, {regex}, 1);
    json_object_keys({json})`,
  struct: `from_json({json}, 'n INT, s STRING')`,
  other: `! str_to_map({string}); ! unbase64({string}); to_base32({binary}); ! from_base32({string});
    ! validate_utf8(CAST({binary} AS STRING)); try_validate_utf8(CAST({binary} AS STRING)); sentences({string});
    ~ jaro_winkler_similarity({string}, {string}); hmac(concat(X'01', {binary}), {binary}); ! assert_true({boolean});
    aes_encrypt({string}, 'sixteen byte key', 'ECB'); try_aes_decrypt({binary}, 'sixteen byte key', 'ECB');
    to_csv(named_struct('a', {ordered}, 'b', {string})); from_csv(concat_ws(',', {numeral}, {datetime}), 'n DOUBLE, t TIMESTAMP');
    regexp_replace({=numeral}, {emptyRegex}, '<$1>'); split({=datetime}, {emptyRegex}); instr({string}, {string}, {small}); levenshtein({string}, {string}, {positive})`,
});
