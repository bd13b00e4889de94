"""Runs a notebook in the kernel that it names, and prints the outputs of each code cell as JSON."""

import json
import sys

import nbformat
from jupyter_client.manager import run_kernel

TIMEOUT = 120
OUTPUTS = ("stream", "display_data", "execute_result")

notebook = nbformat.read(sys.argv[1], as_version=4)
nbformat.validate(notebook)
sources = [cell.source for cell in notebook.cells if cell.cell_type == "code"]
outputs = {}

with run_kernel(kernel_name=notebook.metadata.kernelspec.name) as kernel:
    # On a busy machine Deno's kernel says that it is idle before it sends a cell's value, and nbclient would lose that
    # value. So messages are read until a last cell of our own has given its value.
    for source in [*sources, "'end'"]:
        reply = kernel.execute(source, reply=True, timeout=TIMEOUT)
        if reply["content"]["status"] != "ok":
            sys.exit(f"{source}\n{reply['content']}")
        last = outputs[reply["parent_header"]["msg_id"]] = []
    while not last:
        message = kernel.get_iopub_msg(timeout=TIMEOUT)
        if message["msg_type"] in OUTPUTS:
            outputs[message["parent_header"]["msg_id"]].append(message["content"])

json.dump(list(outputs.values())[:-1], sys.stdout)
