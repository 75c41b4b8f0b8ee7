/** Commands as lists of words, and back. */
import { spawnSync } from 'node:child_process';
import { relative } from 'node:path';
import { parse } from 'shell-quote';
import { InputError } from '../../spec/errors';
import { sum } from '../../spec/lists';

const QUOTED = String.raw`\\[^]|'[^']*'|"(?:\\[^]|[^"\\])*"`;
const ASSIGNMENT = new RegExp(
  String.raw`\s*([A-Za-z_]\w*)=((?:${QUOTED}|\$\{[^}]*\}|\$\([^)]*\)|[^\s'"\\;&|<>()])*)(?=\s)`,
  'gy',
);

/**
 * The words of a command as `sh` expands them in `folder`, or undefined if it is more than one plain command.
 * In the word list of a `for`, a pipe or a redirection is a syntax error, so the command itself never runs.
 */
export function wordsOf(command: string, folder: string): string[] | undefined {
  const assignments = [...command.matchAll(ASSIGNMENT)];
  const rest = command.slice(sum(assignments, ([text]) => text.length));
  const script = [
    ...assignments.map(([, name, value]) => `${name}=${value}; printf '%s\\0' "${name}=$${name}"`),
    `for word in ${rest}`,
    `do printf '%s\\0' "$word"; done`,
  ].join('\n');
  const { error, status, stdout, stderr } = spawnSync('sh', ['-c', script], {
    cwd: folder,
    encoding: 'utf8',
  });
  if (error) {
    // There is no sh, as on Windows.
    const words = parse(command, process.env);
    return words.every((word) => typeof word === 'string') ? words : undefined;
  }
  if (status !== 0 && /syntax error.*(unexpected|expecting)/i.test(stderr) && !/EOF/.test(stderr))
    return undefined;
  const words = stdout.split('\0').slice(0, -1);
  if (status !== 0 || words.length === assignments.length)
    throw new InputError(
      `the shell cannot read the command ${command}: ${stderr.replace(/^sh: (-c: )?(line )?\d+: /, '').trim() || 'it comes to nothing'}`,
    );
  return assignments.length > 0 ? ['env', ...words] : words;
}

/** Shorter values are too common in other text to be told from it. */
const SHORTEST_HIDDEN = 4;

/** Puts `$NAME` back wherever a text has the value of a variable that the command uses. */
export function hidingVariablesOf(command: string): (text: string) => string {
  const values = [...command.matchAll(/\$\{?([A-Za-z_]\w*)/g)].flatMap(([, name]) => {
    const value = process.env[name] ?? '';
    return [value, ...value.split(/\s+/)]
      .filter((part) => part.length >= SHORTEST_HIDDEN)
      .map((part) => [part, `$${name}`]);
  });
  return (text) => values.reduce((replaced, [value, name]) => replaced.split(value).join(name), text);
}

/** For a POSIX shell. Single quotes, because an interactive one expands `!` inside double ones. */
export function shellCommand(words: readonly string[]): string {
  const quoted = (word: string): string =>
    /^[\w@%+=:,./-]+$/.test(word) ? word : `'${word.replaceAll("'", `'\\''`)}'`;
  return words.map(quoted).join(' ');
}

/** The command as it was typed, with nothing expanded but its placeholders, each quoted for where it stands. */
export function filledIn(command: string, placeholder: RegExp, valueOf: (name: string) => string): string {
  return command.replace(new RegExp(`${QUOTED}|[^\\\\'"]+`, 'g'), (part) => {
    const quote = /^['"]/.test(part) ? part[0] : '';
    return part.replace(placeholder, (_, name: string) => quote + shellCommand([valueOf(name)]) + quote);
  });
}

/** The command as it must be typed in the current folder. */
export const runFrom = (folder: string, command: string): string =>
  folder === process.cwd()
    ? command
    : `(cd ${shellCommand([relative(process.cwd(), folder)])} && ${command})`;
