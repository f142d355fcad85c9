// A worker of sweeps and Monte Carlo. It is JavaScript because packing leaves workers untranspiled.
import { finish } from "../game/task.ts";
import { solveRuns } from "./sensitivity/runs.ts";

self.onmessage = ({ data: { job, batch } }) => self.postMessage(finish(solveRuns(job, batch)));
