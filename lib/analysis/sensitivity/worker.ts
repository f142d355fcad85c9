// A worker of sweeps and Monte Carlo. The pool imports this file for its address, because packing
// transpiles only what is imported.
import { finish } from "../../core/task.ts";
import { type Batch, type Job, solveRuns } from "./runs.ts";

export const WORKER: URL = new URL(import.meta.url);
export const WORKER_NAME = "portgame runs";

export interface Request {
  job: Job;
  batch: number[][];
}

interface WorkerScope {
  name?: string;
  onmessage: (event: { data: Request }) => void;
  postMessage(batch: Batch): void;
}

const scope = globalThis as unknown as WorkerScope;
if (scope.name === WORKER_NAME) {
  scope.onmessage = ({ data }) => scope.postMessage(finish(solveRuns(data.job, data.batch)));
}
