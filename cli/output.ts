import { toJson } from '../spec/syntax/render';

export const EXIT = { yes: 0, no: 1, badInput: 2, interrupted: 130 } as const;

export function print(text: string): void {
  // A reader such as `head` may stop early, which is no error.
  if (process.stdout.listenerCount('error') === 0) process.stdout.on('error', () => process.exit());
  process.stdout.write(text.endsWith('\n') ? text : `${text}\n`);
}

export const printJson = (document: object): void => print(toJson(document));

/** Goes to standard error, so that it never gets into JSON or a pipe. */
export const remark = (text: string): void => void process.stderr.write(`${text}\n`);

/** Prints the result in the form that was asked for, and sets the exit code. */
export function conclude(
  options: { json?: boolean },
  document: object,
  text: () => string,
  isYes = true,
): void {
  process.exitCode = isYes ? EXIT.yes : EXIT.no;
  if (options.json) printJson(document);
  else print(text());
}
