/** Text with the name of where it came from, and errors that point into it. */
import { readFileSync, statSync } from 'node:fs';
import { InputError, LimitError, messageOf } from '../errors';
import { enforceLimit } from '../limits';

/** Text with a name, which errors in it start with. */
export interface Source {
  /** A path, or a phrase such as `<left>` for text given in line. */
  readonly name: string;
  readonly text: string;
  /** If the text holds several types, the one that is wanted: a role, a machine's number, a protocol or a state. */
  readonly part?: string;
}

/** An error at a place in a text. */
export class SourceError extends InputError {
  constructor(
    message: string,
    readonly offset: number,
    readonly reason: string,
  ) {
    super(message);
  }
}

/** An error of the form `name:line:column: cause`. */
export function errorAt({ name, text }: Source, offset: number, cause: string): SourceError {
  let line = 1;
  let column = 1;
  for (let index = 0; index < offset; index++) {
    const code = text.charCodeAt(index);
    if (code === 10 || (code === 13 && text[index + 1] !== '\n')) [line, column] = [line + 1, 1];
    else if (code < 0xdc00 || code > 0xdfff) column++;
  }
  return new SourceError(`${name}:${line}:${column}: ${cause}`, offset, cause);
}

/** Where the string that opens at `start` closes, past its escapes. It is beyond the text if it never does. */
export function closingQuote(text: string, start: number): number {
  let end = start + 1;
  while (end < text.length && text[end] !== '"') end += text[end] === '\\' ? 2 : 1;
  return end;
}

function encodingOf(bytes: Uint8Array): string {
  const [first, second] = bytes;
  if (first === 0xff && second === 0xfe) return 'utf-16le';
  if (first === 0xfe && second === 0xff) return 'utf-16be';
  // No reader accepts NUL, so one among the first bytes can only be half of a UTF-16 unit.
  const nul = bytes.subarray(0, 16).indexOf(0);
  if (nul < 0) return 'utf-8';
  return nul % 2 === 0 ? 'utf-16be' : 'utf-16le';
}

/** Decodes UTF-8 or UTF-16, with or without a byte-order mark. A code page cannot be told, so it is refused. */
export function decode(name: string, bytes: Uint8Array): Source {
  const encoding = encodingOf(bytes);
  let text: string;
  try {
    text = new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    const lossy = { name, text: new TextDecoder(encoding).decode(bytes) };
    throw errorAt(
      lossy,
      lossy.text.indexOf('\ufffd'),
      `this is not ${encoding.toUpperCase()}; save the file as UTF-8`,
    );
  }
  const nul = text.indexOf('\0');
  if (nul >= 0)
    throw errorAt({ name, text }, nul, 'a NUL character: this is binary or UTF-32; save it as UTF-8');
  return { name, text };
}

const FILE_PROBLEMS: Record<string, string> = {
  ENOENT: 'no such file',
  EISDIR: 'this is a folder, not a file',
  EACCES: 'permission denied',
};

/** Reads a file, or standard input for `-`. */
export function readSource(path: string): Source {
  const name = path === '-' ? '<stdin>' : path;
  try {
    if (path !== '-') enforceLimit('bytes of input', statSync(path).size);
    const bytes = readFileSync(path === '-' ? 0 : path);
    enforceLimit('bytes of input', bytes.length);
    return decode(name, bytes);
  } catch (error) {
    if (error instanceof LimitError) throw new LimitError(`${name}: ${error.message}`);
    if (error instanceof InputError) throw error;
    throw new InputError(
      `${name}: ${FILE_PROBLEMS[(error as NodeJS.ErrnoException).code ?? ''] ?? messageOf(error)}`,
    );
  }
}
