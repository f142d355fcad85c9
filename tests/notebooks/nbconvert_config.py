# Makes nbconvert wait for every output of Deno's kernel.
#
# The kernel can report "idle" before a cell's last output has left it, and nbconvert then drops
# that output. Outputs do keep their order, though. So after each cell we have the kernel send a
# marker, and give the cell whatever arrives before it. No guess at a delay is needed.
from nbclient.util import ensure_async, run_sync
from nbconvert.preprocessors import ExecutePreprocessor

MARKER = "portgame/flushed"
FLUSH = (
    'void Deno.jupyter.broadcast("display_data", '
    '{ data: {}, metadata: { "%s": true }, transient: {} })' % MARKER
)
OUTPUTS = {"stream", "display_data", "update_display_data", "execute_result", "error"}


class FlushingExecutor(ExecutePreprocessor):
    failed = False

    async def flush(self, cell, index):
        await ensure_async(self.kc.execute(FLUSH, store_history=False))
        while True:
            message = await ensure_async(self.kc.get_iopub_msg(timeout=self.timeout))
            if MARKER in (message["content"].get("metadata") or {}):
                return
            if message["msg_type"] in OUTPUTS:
                self.process_message(message, cell, index)

    def preprocess_cell(self, cell, resources, index):
        # An error stays in its cell for the runner to report, and ends the run.
        if cell.cell_type == "code" and not self.failed:
            cell, resources = super().preprocess_cell(cell, resources, index)
            run_sync(self.flush)(cell, index)
            self.failed = any(output.output_type == "error" for output in cell.outputs)
        return cell, resources


c = get_config()
c.Exporter.preprocessors = [
    FlushingExecutor(enabled=True, allow_errors=True, timeout=300, iopub_timeout=60)
]
