# Runs cells on the real kernel, and presses Stop in each one that shows something while it works.
# Prints what each cell sent, as JSON.
import json
import sys
import time

from jupyter_client.manager import start_new_kernel

manager, client = start_new_kernel(kernel_name="deno")
cells = []
try:
    for code in sys.argv[1:]:
        client.execute(code, stop_on_error=False)
        messages, stopped = [], False
        # Each cell here ends in a result or an error.
        while not messages or messages[-1]["type"] not in ("execute_result", "error"):
            message = client.get_iopub_msg(timeout=30)
            messages.append({"type": message["msg_type"], **message["content"]})
            if message["msg_type"] == "display_data" and not stopped:
                time.sleep(0.5)
                manager.interrupt_kernel()
                stopped = True
        cells.append(messages)
finally:
    client.stop_channels()
    manager.shutdown_kernel(now=True)
json.dump(cells, sys.stdout)
