"""Runs the notebook that is named in its kernel, and prints it with its outputs.

Deno can send a cell's result after it has reported itself idle, and nbclient would drop that result.
"""

import json
import sys

from jupyter_client.manager import start_new_kernel

QUIET_SECONDS = 300
OUTPUT_TYPES = {"execute_result", "display_data", "stream", "error"}

with open(sys.argv[1], encoding="utf-8") as file:
    notebook = json.load(file)
cells = [cell for cell in notebook["cells"] if cell["cell_type"] == "code"]
manager, client = start_new_kernel(kernel_name=notebook["metadata"]["kernelspec"]["name"])
try:
    # Every cell of the notebook ends in a value, so each is over when its result or error comes.
    for count, cell in enumerate(cells, start=1):
        cell.update(execution_count=count, outputs=[])
        client.execute("".join(cell["source"]))
        kind = None
        while kind not in ("execute_result", "error"):
            message = client.get_iopub_msg(timeout=QUIET_SECONDS)
            kind, content = message["msg_type"], message["content"]
            if kind in OUTPUT_TYPES:
                content.pop("transient", None)
                cell["outputs"].append({"output_type": kind, **content})
        if kind == "error":
            sys.exit(f"The cell {cell['id']} failed: {content['evalue']}")
finally:
    manager.shutdown_kernel()
json.dump(notebook, sys.stdout)
