/** Whether the run has all these permissions, so that a test that needs them can be skipped. */
export function granted(...names: Deno.PermissionName[]): boolean {
  return names.every((name) => Deno.permissions.querySync({ name }).state === "granted");
}

/** Tests that need symbolic links, file modes or signals are skipped there. */
export const WINDOWS = Deno.build.os === "windows";
