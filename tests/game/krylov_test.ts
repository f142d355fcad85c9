import assert from "node:assert/strict";
import { krylovStep } from "../../lib/numeric/krylov.ts";

Deno.test("a Krylov step solves a linear system, and stays finite where residuals overflow", () => {
  const point = Float64Array.of(0, 0);
  const linear = ([x, y]: Float64Array) => Float64Array.of(2 * x + y - 4, x + 3 * y - 7);
  const step = krylovStep(linear, point, linear(point));
  assert.ok(Math.hypot(step[0] + 1, step[1] + 2) < 1e-5, String(step));
  const overflowed = () => Float64Array.of(Infinity, 1);
  for (const residual of [overflowed(), Float64Array.of(1, 1)]) {
    assert.ok(krylovStep(overflowed, point, residual).every(Number.isFinite));
  }
});
