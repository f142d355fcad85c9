/**
 * How many answers workers sent during `use`. A worker that cannot start leaves its work to the main
 * thread, so the result alone does not show that any ran.
 */
export async function answersOfWorkers(use: () => Promise<void>): Promise<number> {
  const Original = Worker;
  let answers = 0;
  globalThis.Worker = class extends Original {
    constructor(...parts: ConstructorParameters<typeof Worker>) {
      super(...parts);
      this.addEventListener("message", ({ data }) => answers += Number("answer" in data));
    }
  };
  try {
    await use();
    return answers;
  } finally {
    globalThis.Worker = Original;
  }
}
