import { forms } from './form';

export const COLLECTION_FORMS = forms({
  A: `concat({A}, array({E}, {E})); concat({A}, {A}); reverse({A}); sort_array({A}); sort_array({A}, false); array_sort({A});
    array_distinct({A}); array_union({A}, {A}); array_intersect({A}, {A}); array_except({A}, {A});
    array_remove({A}, {E}); array_compact({A}); array_append({A}, {E}); array_prepend({A}, {E});
    ! array_insert({A}, {small}, {E}); ! slice({A}, {small}, {small}); slice({A}, {positive}, {positive});
    flatten(array({A}, {A})); filter({A}, x -> x > {E}); filter({A}, (x, i) -> i < {small});
    transform({A}, x -> coalesce(x, {E})); zip_with({A}, {A}, (x, y) -> greatest(x, y))`,
  E: `? element_at({A}, {positive}); ! element_at({A}, {small}); ! try_element_at({A}, {small}); get({A}, {small});
    ? {A}[{small}]; array_max({A}); array_min({A})`,
  ints: `array({int}, {int}); array_repeat({int}, {small}); sequence({small}, {small});
    ! sequence({small}, {small}, {small}); map_values({map}); ? transform({ints}, x -> x * {=int})`,
  doubles: `array({double}, {number}); CAST({ints} AS ARRAY<DOUBLE>)`,
  strings: `array({string}, {string}); map_keys({map}); CAST({array} AS ARRAY<STRING>)`,
  map: `! map({string}, {int}, {string}, {int}); map('a', {int}, 'é', {int}); ! map_from_arrays({strings}, {ints});
    ! map_concat({map}, {map}); map_filter({map}, (k, v) -> v > {int}); map_from_entries(map_entries({map}));
    transform_values({map}, (k, v) -> v ^ {int}); map_zip_with({map}, {map}, (k, x, y) -> coalesce(x, y))`,
  struct: `named_struct('n', {int}, 's', {string})`,
  boolean: `array_contains({A}, {E}); arrays_overlap({A}, {A}); exists({A}, x -> x = {E}); forall({A}, x -> x <= {E});
    map_contains_key({map}, {string})`,
  int: `size({array}); size({map}); array_size({array}); {map}[{string}]; try_element_at({map}, {string}); {struct}.n;
    ? aggregate({ints}, 0, (total, x) -> total + x)`,
  bigint: `array_position({A}, {E})`,
  string: `array_join({strings}, {string}); array_join({strings}, {string}, {string}); {struct}.s`,
  other: `! transform_keys({map}, (k, v) -> v); arrays_zip({array}, {array}); map_entries({map}); struct({any}, {any}); array({T}, {T})`,
});
