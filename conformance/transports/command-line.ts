/** Commands as lists of words, and back. */
import { existsSync } from 'node:fs';
import { relative, resolve } from 'node:path';
import { parse } from 'shell-quote';

/** The words of a command, or undefined if it needs a shell for a pipe, a redirection or the like. */
export function wordsOf(command: string): string[] | undefined {
  const words = parse(command, process.env).map((entry) =>
    typeof entry === 'string' ? entry : 'pattern' in entry ? entry.pattern : undefined,
  );
  if (words.length === 0 || words.includes(undefined)) return undefined;
  return (/^\w+=/.test(words[0] as string) ? ['env', ...words] : words) as string[];
}

/** Checkers run in a scratch folder, so a word that is a path from `folder` is made absolute. */
export const anchored = (word: string, folder: string): string =>
  /^[^-].*[./]|^\./.test(word) && existsSync(resolve(folder, word)) ? resolve(folder, word) : word;

/** For a POSIX shell. Single quotes, because an interactive one expands `!` inside double ones. */
export function shellCommand(words: readonly string[]): string {
  const quoted = (word: string): string =>
    /^[\w@%+=:,./-]+$/.test(word) ? word : `'${word.replaceAll("'", `'\\''`)}'`;
  return words.map(quoted).join(' ');
}

/** The command as it must be typed in the current folder. */
export const runFrom = (folder: string, command: string): string =>
  folder === process.cwd()
    ? command
    : `(cd ${shellCommand([relative(process.cwd(), folder)])} && ${command})`;
