/** Whether the run has all these permissions, so that a test that needs them can be skipped. */
export function granted(...names: Deno.PermissionName[]): boolean {
  return names.every((name) => Deno.permissions.querySync({ name }).state === "granted");
}
