"""Prints a digest of what pyarrow reads from each Parquet file in a folder.

python spec/files/record-parquet.py ../shared/files/parquet > spec/files/parquet-digests.json
"""

import hashlib
import json
import sys
from pathlib import Path

import pyarrow.parquet as pq

sys.dont_write_bytecode = True
sys.path.append(str(Path(__file__).parent.parent / "spark"))
from canonical import canonical_columns  # noqa: E402


def digest(path):
    table = pq.ParquetFile(path, coerce_int96_timestamp_unit="us").read()
    text = json.dumps(canonical_columns(table), separators=(",", ":"))
    return hashlib.sha256(text.encode()).hexdigest()[:32]


paths = sorted(Path(sys.argv[1]).glob("*.parquet"))
print(json.dumps({path.name: digest(path) for path in paths}, indent=2))
