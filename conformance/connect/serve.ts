/** One process that answers JSON lines. One question is in flight at a time, so the blame is never in doubt. */
import { InputError } from '../../spec/errors';
import type { Settings } from '../settings';
import { runFrom, shellCommand, wordsOf } from './command-line';
import type { Answer, Asked, Connection, Transport } from './connection';
import { isLate, patternOf } from './connection';
import type { Dialect } from './dialect';
import { JobFolders, privacyOf } from './job-folder';
import type { Child, Ending } from './processes';
import { deadline, describeEnding, start, Transcript } from './processes';
import { replyOn, requestLine } from './protocol';

const FLOOD_CHARACTERS = 16 << 20;
const LONGEST_PROMPT = 200;
/** The first answer of a process may take this much longer, until it is known how long the checker takes to start. */
const START_UP_MS = 5000;

/** What the connections to one checker share. */
export interface Server {
  readonly folders: JobFolders;
  readonly dialect: Dialect;
  /** Lines that are no reply, whatever they look like. */
  readonly log?: RegExp;
  /** Present if sessioncheck's own host speaks for the checker. Its replies, and the lines that it takes, are not the checker's output. */
  readonly host?: { takesLine(line: string): boolean };
  /** How much longer the first answer of a process may take. */
  startUpMs?: number;
}

interface Waiting {
  readonly settle: (answer: Answer) => void;
  readonly fail: (error: Error) => void;
  readonly otherLines: Transcript;
  readonly stderr: Transcript;
  lineWithWrongId?: string;
  characters: number;
}

/** Room for a busy machine, beside the time that the first process took. */
const startUpAllowance = (tookMs: number): number => tookMs + Math.min(START_UP_MS, 300 + 2 * tookMs);

export class ServedConnection implements Connection {
  asked = 0;
  private child?: Child;
  private waiting?: Waiting;
  private partial = '';
  private readonly directory: string;

  constructor(private readonly server: Server) {
    this.directory = server.folders.borrow();
  }

  ask(asked: Asked, waitMs: number): Promise<Answer> {
    const { server } = this;
    const began = performance.now();
    const isFirst = !this.child;
    const child = (this.child ??= this.launch());
    const allowed = waitMs + (isFirst ? (server.startUpMs ?? START_UP_MS) : 0);
    return new Promise((resolve, fail) => {
      const cancel = deadline(allowed, () => this.giveUp(this.silence(waitMs)));
      const settle = (answer: Answer): void => {
        cancel();
        this.waiting = undefined;
        if (isFirst && !isLate(answer) && answer.type !== 'crash')
          server.startUpMs ??= startUpAllowance(performance.now() - began);
        resolve(answer);
      };
      const [otherLines, stderr] = [new Transcript(4000), new Transcript(4000)];
      this.waiting = { settle, fail, otherLines, stderr, characters: 0 };
      child.write(`${requestLine(++this.asked, asked, server.dialect)}\n`);
    });
  }

  close(): void {
    this.giveUp({ type: 'crash', detail: 'stopped by sessioncheck' });
    this.server.folders.release(this.directory);
  }

  private launch(): Child {
    const child: Child = start(this.server.folders.words, {
      cwd: this.directory,
      takesInput: true,
      onOutput: (stream, chunk) => {
        if (child !== this.child) return;
        if (stream === 'stdout') this.read(chunk);
        else this.waiting?.stderr.add(chunk);
      },
      onEnd: (ending) => child === this.child && this.ended(ending),
    });
    return child;
  }

  private giveUp(answer: Answer): void {
    this.child?.kill();
    [this.child, this.asked, this.partial] = [undefined, 0, ''];
    this.waiting?.settle(answer);
  }

  private ended(ending: Ending): void {
    if (ending.error) this.waiting?.fail(ending.error);
    this.readLine(this.partial);
    const said = [this.waiting?.stderr.text, this.waiting?.otherLines.text].join('\n').trim();
    this.giveUp({
      type: 'crash',
      detail: `${describeEnding(ending)} before it answered${said && `: ${said}`}`,
      output: { printed: said, ending: describeEnding(ending) },
    });
  }

  /** What to make of a wait that ran out. */
  private silence(waitMs: number): Answer {
    const { lineWithWrongId, otherLines } = this.waiting as Waiting;
    if (lineWithWrongId)
      return {
        type: 'garbled',
        detail: `replied under the wrong id: expected ${this.asked} in ${lineWithWrongId}`,
      };
    if (this.partial.includes('{') || this.partial.length > LONGEST_PROMPT)
      return { type: 'garbled', detail: `printed a line with no newline after it: ${this.partial}` };
    const printed = (otherLines.text + this.partial).trim();
    const remark = printed && `, and printed no JSON reply with its id, but: ${printed}`;
    return { type: 'timeout', detail: `gave no answer within ${waitMs} ms${remark}` };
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
    const { waiting, server } = this;
    if (!waiting || !line.trim() || server.host?.takesLine(line)) return;
    const reply = server.log?.test(line) ? 'log' : replyOn(line, this.asked);
    if (typeof reply === 'object')
      return waiting.settle(server.host ? reply : { ...reply, output: { printed: line } });
    if (reply === 'wrong id') waiting.lineWithWrongId = line;
    waiting.otherLines.add(`${line}\n`);
  }
}

export function serveTransport(
  { target: command, output }: Settings,
  dialect: Dialect,
  folder: string,
): Transport {
  if (/\{(left|right)(File)?\}/.test(command))
    throw new InputError(
      '{left} and {right} belong to --exec; with --serve the types come as JSON lines on standard input',
    );
  // Types go to standard input, so a shell is harmless here.
  const words = wordsOf(command, folder);
  const folders = new JobFolders(folder, words ?? ['sh', '-c', command]);
  const server: Server = { folders, dialect, log: patternOf(output.log) };
  return {
    keepsState: true,
    connect: () => new ServedConnection(server),
    reproduction: (questions) => {
      const lines = questions.map((question, index) => requestLine(index + 1, { question }, dialect));
      return runFrom(
        folder,
        `${shellCommand(['printf', '%s\\n', ...lines])} | ${words ? command : `(${command})`}`,
      );
    },
    ...privacyOf(command, folders),
  };
}
