"""A pyarrow table's values as JSON, in the form that `canonical` in spec/io/scanning.ts gives."""

import math
import struct

import pyarrow as pa

TICKS_PER_SECOND = {"s": 1, "ms": 10**3, "us": 10**6, "ns": 10**9}


def canonical(scalar):
    kind, types = scalar.type, pa.types
    if not scalar.is_valid:
        return None
    if types.is_dictionary(kind) or isinstance(kind, pa.BaseExtensionType):
        return canonical(scalar.value)
    if types.is_map(kind):
        return [[canonical(part) for part in scalar.values.field(side)] for side in (0, 1)]
    if types.is_struct(kind):
        return [canonical(scalar[index]) for index in range(kind.num_fields)]
    if types.is_nested(kind):
        return [canonical(element) for element in scalar.values]
    if types.is_timestamp(kind) or types.is_duration(kind):
        return str(scalar.value * 10**6 // TICKS_PER_SECOND[kind.unit])
    if types.is_date32(kind):
        return str(scalar.value)
    value = scalar.as_py()
    if types.is_interval(kind):
        return f"{value.months} {value.days} {value.nanoseconds // 1000}"
    if types.is_decimal(kind):
        return str(int(f"{value:.{kind.scale}f}".replace(".", "")))
    if types.is_floating(kind):
        return "NaN" if math.isnan(value) else struct.pack("<d", value).hex()
    if isinstance(value, (str, bytes)):
        return (value.encode() if isinstance(value, str) else value).hex()
    return value if isinstance(value, bool) else str(value)


def canonical_columns(table):
    return [[canonical(scalar) for scalar in column] for column in table.columns]
