// Lets a user's Stop end synchronous work, which cannot take a signal. Only Jupyter's kernel sets it.

let check = (): void => {};

/** Throws if the user has pressed Stop. */
export function throwIfStopped(): void {
  check();
}

export function setStopCheck(given: () => void): void {
  check = given;
}
