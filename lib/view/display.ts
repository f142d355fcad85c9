export function displayed<Result>(result: Result, _subject?: unknown): Result {
  return result;
}
