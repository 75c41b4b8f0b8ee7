/** One process that answers JSON lines. One question is in flight at a time, so the blame is never in doubt. */
import { InputError } from '../../spec/errors';
import { runFrom, shellCommand, wordsOf } from './command-line';
import type { Answer, Asked, Connection, Transport } from './connection';
import type { Dialect } from './dialect';
import { JobFolders, privacyOf } from './job-folder';
import type { Child, Ending } from './processes';
import { deadline, describeEnding, killTree, start, Transcript } from './processes';
import { replyOn, requestLine } from './protocol';

const FLOOD_CHARACTERS = 16 << 20;
/** The first answer of a process may take this much longer. */
const START_UP_MS = 5000;

/** What the connections to one checker share. */
interface Server {
  readonly folders: JobFolders;
  readonly dialect: Dialect;
  readonly timeoutMs: number;
  /** A doubtful line is a log if a reply has followed one like it, and a reply if the whole timeout has. */
  readonly shapes: Map<string, 'log' | 'reply'>;
  /** Whether it prints other lines beside its replies. */
  logs?: boolean;
  startUpMs?: number;
}

interface Waiting {
  readonly settle: (answer: Answer) => void;
  readonly fail: (error: Error) => void;
  readonly doubtful: Map<string, Answer>;
  readonly otherLines: Transcript;
  readonly stderr: Transcript;
  characters: number;
}

class ServedConnection implements Connection {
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
    const isWholeWait = waitMs >= server.timeoutMs;
    const allowed = waitMs + (isFirst ? (server.startUpMs ?? START_UP_MS) : 0);
    return new Promise((resolve, fail) => {
      const cancel = deadline(allowed, () => this.giveUp(this.silence(waitMs, isWholeWait)));
      const settle = (answer: Answer): void => {
        cancel();
        this.waiting = undefined;
        if (isFirst && answer.type === 'verdict')
          server.startUpMs ??= Math.min(START_UP_MS, 300 + 3 * (performance.now() - began));
        resolve(answer);
      };
      const [otherLines, stderr] = [new Transcript(4000), new Transcript(4000)];
      this.waiting = { settle, fail, doubtful: new Map(), otherLines, stderr, characters: 0 };
      child.stdin.write(`${requestLine(++this.asked, asked, server.dialect)}\n`);
    });
  }

  close(): void {
    this.giveUp({ type: 'crash', detail: 'stopped by sessioncheck' });
    this.server.folders.release(this.directory);
  }

  private launch(): Child {
    const child = start(
      this.server.folders.words,
      this.directory,
      (ending) => child === this.child && this.ended(ending),
    );
    child.stdout.on('data', (chunk: string) => child === this.child && this.read(chunk));
    child.stderr.on('data', (chunk: string) => child === this.child && this.waiting?.stderr.add(chunk));
    return child;
  }

  private giveUp(answer: Answer): void {
    if (this.child) killTree(this.child);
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
    });
  }

  /** What to make of a wait that ran out. */
  private silence(waitMs: number, isWholeWait: boolean): Answer {
    const { shapes, logs } = this.server;
    const { doubtful, otherLines } = this.waiting as Waiting;
    const last = [...doubtful].findLast(([shape]) => !shapes.has(shape));
    if (last && isWholeWait) shapes.set(last[0], 'reply');
    if (last) return last[1];
    const printed = otherLines.text.trim();
    if (this.partial.includes('{') || (this.partial.trim() && !logs))
      return { type: 'garbled', detail: `printed a line with no newline after it: ${this.partial}` };
    if (printed && !logs)
      return { type: 'garbled', detail: `printed no JSON reply with its id, but: ${printed}` };
    return { type: 'timeout', detail: `gave no answer within ${waitMs} ms` };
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
    if (!waiting || !line.trim()) return;
    const reply = replyOn(line, this.asked);
    const shape = reply?.doubtfulShape;
    if (reply && (shape === undefined || server.shapes.get(shape) === 'reply')) {
      for (const earlier of waiting.doubtful.keys()) server.shapes.set(earlier, 'log');
      // What comes before the first reply is a banner.
      server.logs ||= !line.startsWith('{') || (this.asked > 1 && waiting.otherLines.text !== '');
      return waiting.settle(reply.answer);
    }
    if (reply && shape) waiting.doubtful.set(shape, reply.answer);
    waiting.otherLines.add(`${line}\n`);
  }
}

export function servedBy(folders: JobFolders, dialect: Dialect, timeoutMs: number): Transport['connect'] {
  const server: Server = { folders, dialect, timeoutMs, shapes: new Map() };
  return () => new ServedConnection(server);
}

export function serveTransport(
  command: string,
  dialect: Dialect,
  folder: string,
  timeoutMs: number,
): Transport {
  if (/\{(left|right)(File)?\}/.test(command))
    throw new InputError(
      '{left} and {right} belong to --exec; with --serve the types come as JSON lines on standard input',
    );
  // Types go to standard input, so a shell is harmless here.
  const words = wordsOf(command, folder);
  const folders = new JobFolders(folder, words ?? ['sh', '-c', command]);
  return {
    keepsState: true,
    connect: servedBy(folders, dialect, timeoutMs),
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
