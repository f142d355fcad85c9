// Where work that never pauses can still be ended. Only Jupyter's kernel gives it a reason to.

let check = (): void => {};

/** Throws if the user has pressed Stop. */
export function throwIfStopped(): void {
  check();
}

export function setStopCheck(given: () => void): void {
  check = given;
}
