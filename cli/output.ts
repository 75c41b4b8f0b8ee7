import { fstatSync, writeFileSync } from 'node:fs';
import { InputError, messageOf } from '../spec/errors';
import { escapeControls, toJson } from '../spec/syntax/render';

export const EXIT = { yes: 0, no: 1, badInput: 2, unknown: 3, interrupted: 130 } as const;

// eslint-disable-next-line no-control-regex
const OWN_COLOUR = /(\x1b\[(?:1|2|22|3[1239])m)/;

/** On a terminal, the colours of the reports are let through. */
const withoutControls = (text: string, { isTTY }: NodeJS.WriteStream): string =>
  isTTY
    ? text
        .split(OWN_COLOUR)
        .map((part, index) => (index % 2 ? part : escapeControls(part)))
        .join('')
    : escapeControls(text);

let stdout: { isFile: boolean; isOpen: boolean; failure?: InputError } | undefined;

function openStdout(): NonNullable<typeof stdout> {
  const state = {
    isFile: !process.stdout.isTTY && !fstatSync(1).isFIFO() && !fstatSync(1).isSocket(),
    isOpen: true,
  };
  // A reader such as `head` may stop early. That is no error, and the reports must still be written.
  process.stdout.on('error', () => (state.isOpen = false));
  return state;
}

/** Whether anything still reads standard output. */
export const isRead = (): boolean => stdout?.isOpen ?? true;

/** A failed write does not stop the command, which may have files to write too. See `outputFailure`. */
export function print(text: string): void {
  stdout ??= openStdout();
  if (!stdout.isOpen) return;
  const whole = withoutControls(text.endsWith('\n') ? text : `${text}\n`, process.stdout);
  try {
    // Node's stream for a file takes a short write for a whole one.
    if (stdout.isFile) writeFileSync(1, whole);
    else process.stdout.write(whole);
  } catch (error) {
    stdout.isOpen = false;
    stdout.failure = new InputError(`standard output cannot be written: ${messageOf(error)}`);
  }
}

export const outputFailure = (): InputError | undefined => stdout?.failure;

export const hasPrinted = (): boolean => stdout !== undefined;

export const printJson = (document: object): void => print(toJson(document));

/** Goes to standard error, so that it never gets into JSON or a pipe. */
export function remark(text: string): void {
  if (process.stderr.listenerCount('error') === 0) process.stderr.on('error', () => undefined);
  process.stderr.write(`${withoutControls(text, process.stderr)}\n`);
}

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
