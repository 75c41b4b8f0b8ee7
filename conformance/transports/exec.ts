/** One process a case, with the types as arguments or in files. No shell is involved. */
import { writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { InputError } from '../../spec/errors';
import type { Question, Relation } from '../../spec/question';
import type { CheckerConfig } from '../config';
import type { Dialect } from '../dialect';
import { anchored, runFrom, shellCommand, wordsOf } from './command-line';
import type { Answer, Connection, Transport } from './connection';
import type { Output } from './exec-verdict';
import { verdictReader } from './exec-verdict';
import type { Child } from './processes';
import { deadline, killTree, start, Transcript } from './processes';
import { borrowScratch } from './scratch';

const PLACEHOLDER = /\{(left|right|leftFile|rightFile|file|relation)\}/g;
const KEPT_OUTPUT = 1 << 20;
const THROUGH_A_SHELL = `pass the types to the shell as arguments: sh -c 'tool "$1" "$2" | tail -1' sh {left} {right}`;

function checkedWords({ exec = '', file }: CheckerConfig, relations: readonly Relation[]): string[] {
  const words = wordsOf(exec);
  if (!words)
    throw new InputError(`--exec runs no shell, so it takes no pipes or redirections; ${THROUGH_A_SHELL}`);
  const script = words.findIndex(
    (word, at) => /^(ba|da|z|k)?sh$/.test(basename(word)) && /^-\w*c$/.test(words[at + 1]),
  );
  if (script >= 0 && /\{(left|right)\}/.test(words[script + 2] ?? ''))
    throw new InputError(`a type inside a shell script would be run as code; ${THROUGH_A_SHELL}`);
  const has = (side: string): boolean => new RegExp(`\\{(${side}|${side}File|file)\\}`).test(exec);
  if (!has('left') || (!has('right') && relations.some((relation) => relation !== 'well-formed')))
    throw new InputError(
      'the --exec command needs {left} and {right}, or {leftFile} and {rightFile}, or {file}',
    );
  if (exec.includes('{file}') && !file?.template)
    throw new InputError('{file} needs "file.template" in a config');
  if (relations.length > 1 && !exec.includes('{relation}'))
    throw new InputError('with several relations, the --exec command needs {relation} to tell them apart');
  return words;
}

export function execTransport(
  config: CheckerConfig,
  dialect: Dialect,
  folder: string,
  relations: readonly Relation[],
): Transport {
  const words = checkedWords(config, relations);
  const anchoredWords = words.map((word) => anchored(word, folder));
  const readVerdict = verdictReader(config);

  function invocation(
    question: Question,
    command: string[],
    directory: string,
  ): [string[], Map<string, string>] {
    const texts = dialect.texts(question);
    const files = new Map<string, string>();
    function value(_: string, name: string): string {
      if (name === 'left' || name === 'right') return texts[name];
      if (name === 'relation') return question.relation;
      const template =
        name === 'file' ? (config.file?.template as string) : `{${name.replace('File', '')}}\n`;
      const path = join(
        directory,
        `sessioncheck_${name.replace('File', '')}${config.file?.extension ?? '.txt'}`,
      );
      files.set(path, template.replace(/\{(left|right|relation)\}/g, value));
      return path;
    }
    return [command.map((word) => word.replace(PLACEHOLDER, value)), files];
  }

  function connect(): Connection {
    const scratch = borrowScratch(folder);
    let child: Child | undefined;
    const ask: Connection['ask'] = (question, patienceMs) =>
      new Promise<Answer>((resolve, reject) => {
        const [command, files] = invocation(question, anchoredWords, scratch.path);
        for (const [path, text] of files) writeFileSync(path, text);
        const [stdout, stderr] = [new Transcript(KEPT_OUTPUT), new Transcript(KEPT_OUTPUT)];
        let isLate = false;
        try {
          child = start(command, scratch.path, (ending) => {
            cancel();
            const output: Output = { ...ending, stdout: stdout.text, stderr: stderr.text };
            if (ending.error) reject(ending.error);
            else if (isLate) resolve({ type: 'timeout', detail: `did not exit within ${patienceMs} ms` });
            else resolve(readVerdict(output, question.relation === 'well-formed'));
          });
        } catch (error) {
          const isTooLong = ['E2BIG', 'ENAMETOOLONG'].includes((error as NodeJS.ErrnoException).code ?? '');
          if (!isTooLong) throw new InputError(`cannot start ${command[0]}: ${(error as Error).message}`);
          return resolve({ type: 'limit', detail: 'the pair is too long for a command line' });
        }
        const own = child;
        const cancel = deadline(patienceMs, () => {
          isLate = own.exitCode === null;
          killTree(own);
        });
        own.stdin.end();
        own.stdout.on('data', (chunk: string) => stdout.add(chunk));
        own.stderr.on('data', (chunk: string) => stderr.add(chunk));
      });
    const close = (): void => {
      if (child) killTree(child);
      scratch.release();
    };
    return { ask, age: 0, close };
  }

  function reproduction(questions: readonly Question[]): string {
    const [command, files] = invocation(questions[questions.length - 1], words, '.');
    const writes = [...files].map(
      ([path, text]) => `${shellCommand(['printf', '%s\\n', text.trimEnd()])} > ${path}`,
    );
    return runFrom(folder, [...writes, shellCommand(command)].join(' && '));
  }

  return { keepsState: false, connect, reproduction };
}
