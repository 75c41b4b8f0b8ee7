/** One process that answers JSON lines. One question is in flight at a time, so the blame is never in doubt. */
import { InputError } from '../../spec/errors';
import type { Question } from '../../spec/question';
import type { Dialect } from '../dialect';
import { anchored, runFrom, shellCommand, wordsOf } from './command-line';
import type { Answer, Connection, Transport } from './connection';
import { excerpt } from './connection';
import type { Child, Ending } from './processes';
import { deadline, describeEnding, killTree, start, Transcript } from './processes';
import { replyOn, requestLine } from './protocol';
import type { Scratch } from './scratch';
import { borrowScratch } from './scratch';

const FLOOD_CHARACTERS = 16 << 20;
/** The first answer of a process may take this much longer. */
const START_UP_MS = 5000;
/** How long the right id may follow a wrong one. */
const WRONG_ID_GRACE_MS = 250;

/** What the connections to one checker have learnt of it. */
interface Habits {
  /** How lines begin that it prints beside good answers. */
  readonly chatter: Set<string>;
  startUpMs?: number;
}

const openingOf = (line: string): string => line.replace(/\d+/g, '').slice(0, 6);

interface Waiting {
  readonly settle: (answer: Answer) => void;
  readonly fail: (error: Error) => void;
  readonly noise: string[];
  readonly stderr: Transcript;
  characters: number;
}

class ServedConnection implements Connection {
  age = 0;
  private child?: Child;
  private waiting?: Waiting;
  private partial = '';
  private readonly scratch: Scratch;

  constructor(
    private readonly command: readonly string[],
    private readonly dialect: Dialect,
    private readonly habits: Habits,
    folder: string,
  ) {
    this.scratch = borrowScratch(folder);
  }

  ask(question: Question, patienceMs: number): Promise<Answer> {
    const began = performance.now();
    const isFirst = !this.child;
    const child = (this.child ??= this.launch());
    const allowed = patienceMs + (isFirst ? (this.habits.startUpMs ?? START_UP_MS) : 0);
    return new Promise((resolve, fail) => {
      const cancel = deadline(allowed, () => this.giveUp(this.silence(patienceMs)));
      const settle = (answer: Answer): void => {
        cancel();
        this.waiting = undefined;
        if (isFirst && answer.type === 'verdict')
          this.habits.startUpMs ??= 300 + 3 * (performance.now() - began);
        resolve(answer);
      };
      this.waiting = { settle, fail, noise: [], stderr: new Transcript(4000), characters: 0 };
      child.stdin.write(`${requestLine(++this.age, question, this.dialect)}\n`);
    });
  }

  close(): void {
    this.giveUp({ type: 'crash', detail: 'stopped by sessioncheck' });
    this.scratch.release();
  }

  private launch(): Child {
    const child = start(
      this.command,
      this.scratch.path,
      (ending) => child === this.child && this.ended(ending),
    );
    child.stdout.on('data', (chunk: string) => child === this.child && this.read(chunk));
    child.stderr.on('data', (chunk: string) => child === this.child && this.waiting?.stderr.add(chunk));
    return child;
  }

  private giveUp(answer: Answer): void {
    if (this.child) killTree(this.child);
    [this.child, this.age, this.partial] = [undefined, 0, ''];
    this.waiting?.settle(answer);
  }

  private ended(ending: Ending): void {
    if (ending.error) this.waiting?.fail(ending.error);
    this.readLine(this.partial);
    const said = excerpt([this.waiting?.stderr.text, ...(this.waiting?.noise ?? [])].join('\n'));
    this.giveUp({
      type: 'crash',
      detail: `${describeEnding(ending)} before it answered${said && `: ${said}`}`,
    });
  }

  private silence(patienceMs: number): Answer {
    const stray = this.waiting?.noise.find((line) => !this.habits.chatter.has(openingOf(line)));
    if (this.partial.trim() && !this.habits.chatter.has(openingOf(this.partial)))
      return {
        type: 'garbled',
        detail: `printed a line with no newline after it: ${excerpt(this.partial, 200)}`,
      };
    if (stray)
      return { type: 'garbled', detail: `printed no JSON reply with its id, but: ${excerpt(stray, 200)}` };
    return { type: 'timeout', detail: `gave no answer within ${patienceMs} ms` };
  }

  private read(chunk: string): void {
    const lines = chunk.split('\n');
    lines[0] = this.partial + lines[0];
    this.partial = lines.pop() as string;
    for (const line of lines) this.readLine(line);
    const printed = this.waiting ? (this.waiting.characters += chunk.length) : this.partial.length;
    if (printed > FLOOD_CHARACTERS)
      this.giveUp({ type: 'garbled', detail: 'flooded its output with no answer' });
  }

  private readLine(line: string): void {
    const { waiting } = this;
    if (!waiting || !line.trim()) return;
    const reply = replyOn(line);
    // A checker that could not parse the request cannot know its id.
    if (reply && (reply.id === `${this.age}` || (reply.id === undefined && reply.answer.type === 'error'))) {
      for (const harmless of [...waiting.noise, line.split('{')[0]])
        this.habits.chatter.add(openingOf(harmless));
      return waiting.settle(reply.answer);
    }
    const isRepeat = Number(reply?.id) >= 1 && Number(reply?.id) < this.age;
    if (waiting.noise.length < 50) waiting.noise.push(line.slice(0, 1000));
    if (!reply || isRepeat || waiting.noise.length > 1) return;
    const detail = `replied under the wrong id: expected ${this.age} in ${excerpt(line, 200)}`;
    setTimeout(
      () => waiting === this.waiting && this.giveUp({ type: 'unreadable', detail }),
      WRONG_ID_GRACE_MS,
    );
  }
}

export function servedBy(command: readonly string[], dialect: Dialect, folder: string): Transport['connect'] {
  const habits: Habits = { chatter: new Set() };
  return () => new ServedConnection(command, dialect, habits, folder);
}

export function serveTransport(command: string, dialect: Dialect, folder: string): Transport {
  if (/\{(left|right)(File)?\}/.test(command))
    throw new InputError(
      '{left} and {right} belong to --exec; with --serve the types come as JSON lines on standard input',
    );
  // Types go to standard input, so a shell is harmless here.
  const words = wordsOf(command)?.map((word) => anchored(word, folder));
  const shell = ['sh', '-c', `cd "$0" && ${command}`, folder];
  return {
    keepsState: true,
    connect: servedBy(words ?? shell, dialect, folder),
    reproduction: (questions) => {
      const lines = questions.map((question, index) => requestLine(index + 1, question, dialect));
      return runFrom(
        folder,
        `${shellCommand(['printf', '%s\\n', ...lines])} | ${words ? command : `(${command})`}`,
      );
    },
  };
}
