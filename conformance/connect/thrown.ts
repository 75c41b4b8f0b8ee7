/** What JavaScript itself throws. By name, since a test runner has classes of its own. */
const CAUSES = new Map([
  ['TypeError', 'bug'],
  ['ReferenceError', 'bug'],
  ['RangeError', 'overflow'],
]);

/** The reply that stands for what a checker's function threw. */
export function replyToThrow(thrown: unknown): { error: string; cause?: string } {
  const name = (thrown as Error | undefined)?.name ?? '';
  return { error: String(thrown) || 'it threw an empty text', cause: CAUSES.get(name) };
}
