/** One process a case, with the types as arguments or in files. No shell is involved. */
import { rmSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { trivialQuestions } from '../../relations/operations/trivial-questions';
import { truthOf } from '../../relations/operations/verdicts';
import { isUndecidable, sidesOf } from '../../relations/table';
import { InputError, messageOf } from '../../spec/errors';
import type { Question, Relation } from '../../spec/question';
import type { Settings } from '../settings';
import { filledIn, runFrom, shellCommand, wordsOf } from './command-line';
import type { Answer, Connection, Transport } from './connection';
import type { Dialect } from './dialect';
import { filledWith } from './dialect';
import type { Output, TrivialOutput } from './exec-verdict';
import { printedIn, VerdictReader } from './exec-verdict';
import { JobFolders, plainPathTo, privacyOf } from './job-folder';
import type { Child } from './processes';
import { deadline, describeEnding, DRAIN_MS, start, Transcript } from './processes';

const PLACEHOLDER = /\{(left|right|leftFile|rightFile|file|relation|equations|query)\}/g;
const KEPT_OUTPUT = 1 << 20;
/** For a checker that leaves a process behind, which holds its output open for good. */
const SHORT_DRAIN_MS = 25;
const THROUGH_A_SHELL = `pass the types to the shell as arguments: sh -c 'tool "$1" "$2" | tail -1' sh {left} {right}`;

function checkedWords(
  exec: string,
  fileTemplate: string | undefined,
  folder: string,
  relations: readonly Relation[],
): string[] {
  const words = wordsOf(exec, folder);
  if (!words)
    throw new InputError(
      `--exec runs no shell, so it takes no pipes, redirections or lists of commands; ${THROUGH_A_SHELL}`,
    );
  const script = words.findIndex(
    (word, at) => /^(ba|da|z|k)?sh$/.test(basename(word)) && /^-\w*c$/.test(words[at + 1]),
  );
  if (script >= 0 && /\{(left|right|equations|query)\}/.test(words[script + 2] ?? ''))
    throw new InputError(`a type inside a shell script would be run as code; ${THROUGH_A_SHELL}`);
  const has = (side: string): boolean =>
    new RegExp(`\\{(${side}|${side}File|file|query)\\}`).test(words.join(' '));
  if (!relations.every((relation) => sidesOf(relation).inputs.every(has)))
    throw new InputError(
      'the --exec command needs {left} and {right}, or {leftFile} and {rightFile}, or {file}',
    );
  if (exec.includes('{file}') && !fileTemplate)
    throw new InputError('{file} needs "file.template" or the template "query" in a config');
  if (relations.length > 1 && !exec.includes('{relation}'))
    throw new InputError('with several relations, the --exec command needs {relation} to tell them apart');
  return words;
}

export function execTransport(settings: Settings, dialect: Dialect, folder: string): Transport {
  const { target: typed, relations, timeout: timeoutMs, file } = settings;
  const folders = new JobFolders(folder, checkedWords(typed, file.template, folder, relations));
  const reader = new VerdictReader(settings.output);
  const trivialOutputs = new Map<string, Output>();
  const usedDirectories = new Set<string>();
  let drainMs = DRAIN_MS;

  /** What each placeholder stands for. The files that this needs are added to `files`. */
  function valuesFor(
    question: Question,
    directory: string,
    files: Map<string, string>,
  ): (name: string) => string {
    const inCommand = dialect.placeholders(question, typed);
    return (name) => {
      if (!/file$/i.test(name)) return inCommand(name);
      const side = name.replace('File', '');
      const template = name === 'file' ? (file.template as string) : `{${side}}\n`;
      const path = join(directory, `sessioncheck_${side}${file.extension}`);
      files.set(path, filledWith(template, dialect.placeholders(question, template)));
      return path;
    };
  }

  function connect(): Connection {
    const directory = folders.borrow();
    let child: Child | undefined;
    let isClosed = false;

    /** The output of one run, or the answer if there is none to read. */
    const run = (question: Question, waitMs: number): Promise<Output | Answer> =>
      new Promise((resolve, reject) => {
        const files = new Map<string, string>();
        const valueOf = valuesFor(question, plainPathTo(directory), files);
        const inputs: string[] = [];
        const command = folders.words.map((word) =>
          word.replace(PLACEHOLDER, (_, name: string) => {
            inputs.push(valueOf(name));
            return inputs[inputs.length - 1];
          }),
        );
        const printed = { stdout: new Transcript(KEPT_OUTPUT), stderr: new Transcript(KEPT_OUTPUT) };
        let timedOut = false;
        try {
          for (const [path, text] of files) {
            // It may be a link to a file of the user's.
            rmSync(path, { force: true });
            writeFileSync(path, text);
            inputs.push(text.trim());
          }
          child = start(command, {
            cwd: directory,
            drainMs,
            onOutput: (stream, chunk) => printed[stream].add(chunk),
            onEnd: (ending) => {
              cancel();
              if (ending.leftOutputOpen) drainMs = SHORT_DRAIN_MS;
              if (ending.error) reject(ending.error);
              else if (timedOut) resolve({ type: 'timeout', detail: `did not exit within ${waitMs} ms` });
              else resolve({ ...ending, stdout: printed.stdout.text, stderr: printed.stderr.text, inputs });
            },
          });
        } catch (error) {
          const isTooLong = ['E2BIG', 'ENAMETOOLONG'].includes((error as NodeJS.ErrnoException).code ?? '');
          if (!isTooLong) throw new InputError(`cannot start ${command[0]}: ${messageOf(error)}`);
          return resolve({
            type: 'unsent',
            detail: 'was not asked: the pair is too long for a command line',
          });
        }
        const cancel = deadline(waitMs, () => {
          timedOut = !child?.hasExited();
          if (timedOut) child?.kill();
        });
      });

    async function trivialOutput(relation: Relation, verdict: boolean): Promise<Output | undefined> {
      const key = `${relation} ${verdict}`;
      if (trivialOutputs.has(key) || isClosed) return trivialOutputs.get(key);
      const question = trivialQuestions(relation).find((each) => truthOf(each) === verdict) as Question;
      const output = await run(dialect.spell(question), timeoutMs);
      if ('stdout' in output && !isClosed) trivialOutputs.set(key, output);
      return trivialOutputs.get(key);
    }

    const answerTo = async (question: Question, waitMs: number): Promise<Answer> => {
      const { relation } = question;
      const output = await run(question, waitMs);
      if (!('stdout' in output)) return output;
      const trivial: TrivialOutput = (verdict) => trivialOutput(relation, verdict);
      const answer = await reader.read(output, trivial, isUndecidable(relation));
      return { ...answer, output: { printed: printedIn(output), ending: describeEnding(output) } };
    };
    const ask: Connection['ask'] = async ({ question }, waitMs) => {
      const isFirstHere = !usedDirectories.has(directory);
      usedDirectories.add(directory);
      const answer = await answerTo(question, waitMs);
      // A tool that builds itself says so once in each job's folder. A crash comes again.
      return isFirstHere && answer.type === 'error' && answer.mayMean && !isClosed
        ? answerTo(question, waitMs)
        : answer;
    };
    const close = (): void => {
      isClosed = true;
      child?.kill();
      folders.release(directory);
    };
    return { ask, asked: 0, close };
  }

  function reproduction(questions: readonly Question[]): string {
    const files = new Map<string, string>();
    const command = filledIn(typed, PLACEHOLDER, valuesFor(questions[questions.length - 1], '.', files));
    const writes = [...files].map(
      ([path, text]) => `${shellCommand(['printf', '%s\\n', text.trimEnd()])} > ${path}`,
    );
    return runFrom(folder, [...writes, command].join(' && '));
  }

  return { keepsState: false, connect, reproduction, ...privacyOf(typed, folders) };
}
