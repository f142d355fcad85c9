// Tests that only `deno task test:slow` runs. They stay in the file of their subject, and no other
// run registers them. That task passes `--slow`, and filters the names by "slow: ".

type Body = (test: Deno.TestContext) => void | Promise<void>;

export const SLOW = Deno.args.includes("--slow");

/** `Deno.test`, for a test that needs a kernel, a browser or an install, or takes over a second. */
export function slowTest(name: string, ...rest: [Body] | [{ ignore: boolean }, Body]): void {
  const [options, fn] = rest.length === 1 ? [{}, rest[0]] : rest;
  if (SLOW) Deno.test({ name: `slow: ${name}`, ...options, fn });
}

/** A test of many cases, which tries a few in the quick run and all in the slow one. */
export function sampledTest(
  name: string,
  cases: { quick: number; slow: number },
  body: (count: number) => void | Promise<void>,
): void {
  Deno.test(name, () => body(cases.quick));
  slowTest(name, () => body(cases.slow));
}
